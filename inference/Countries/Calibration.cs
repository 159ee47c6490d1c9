using System.Collections.Concurrent;
using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Inference.Bundles;

namespace LoadProfiles.Inference.Countries;

/// <summary>
/// How today's homes depart from the paper's. One graph holds several variants of the weights: <c>pooled</c>,
/// a country's own (<c>ES</c>), and for scoring, the pooled ones fitted without a country (<c>without-ES</c>).
/// </summary>
internal sealed class Calibration : IDisposable
{
    public const string Kind = "countries";
    public const string GraphFile = "calibration.onnx";
    public const string WeightsFile = "weights.csv";
    public const string Pooled = "pooled";
    public const string VariantInput = "variant",
        HourInput = "local_hour";

    private readonly OnnxModel graph;
    private readonly Func<Conditions, double[]>[] inputs;
    private readonly ConcurrentDictionary<string, VariantWeights> weights = [];

    public Calibration(Bundle bundle)
    {
        Bundle = bundle;
        using Table table = bundle.OpenTable(WeightsFile);
        Variants = [.. table.Columns.Skip(1)];
        graph = new OnnxModel(bundle, GraphFile);
        inputs =
        [
            .. graph.Card.Inputs.Skip(2).Select(input => Input(input.Name) ?? throw bundle.Damaged($"its input '{input.Name}' is unknown")),
        ];
    }

    public Bundle Bundle { get; }

    public GraphCard Card => graph.Card;

    public IReadOnlyList<string> Variants { get; }

    public static string Without(Country country) => $"without-{country}";

    /// <summary>The variant for a country: its best, or with <paramref name="unseen"/> one that knows nothing of its measurements.</summary>
    public string VariantFor(Country country, bool unseen) =>
        (unseen ? Without(country) : country.Code) is string own && Variants.Contains(own) ? own : Pooled;

    public string Describe(Country country) => Variants.Contains(country.Code) ? "own" : Pooled;

    /// <summary>The shape of each end use.</summary>
    public double[][] EndUseShapes(Conditions conditions, bool unseen) =>
        Join(PartShapes(conditions, VariantFor(conditions.Year.Calendar.Country, unseen)), conditions);

    /// <summary>The weights of a country's best variant.</summary>
    public VariantWeights WeightsFor(Country country) => weights.GetOrAdd(VariantFor(country, unseen: false), ReadWeights);

    /// <summary>The shape of each end use, from those of the parts.</summary>
    public static double[][] Join(double[][] parts, Conditions conditions)
    {
        double[] gwh = Candidates.PartsGwh(conditions.Year.Consumption);
        double[] Joined(Part first, Part second) =>
            Shapes.Mix(conditions.Scratch.Take(), (gwh[(int)first], parts[(int)first]), (gwh[(int)second], parts[(int)second]));
        return
        [
            .. AnnualConsumption.EndUses.Select(endUse =>
                endUse switch
                {
                    EndUseKind.SpaceHeating or EndUseKind.HotWater when conditions.Year.Heat.Shape is not null => conditions.Published(
                        endUse
                    ),
                    EndUseKind.SpaceHeating => Joined(Part.RoomHeaters, Part.MainHeating),
                    EndUseKind.Cooling => Joined(Part.Fridges, Part.AirConditioning),
                    _ => parts[(int)endUse],
                }
            ),
        ];
    }

    public void Dispose() => graph.Dispose();

    private static Func<Conditions, double[]>? Input(string name) =>
        Candidates.All.FirstOrDefault(candidate => candidate.Key == name) is Candidate known
            ? conditions => Candidates.ShapeOf(known, conditions)
            : Drivers.All.FirstOrDefault(driver => driver.Name == name)?.Values;

    private double[][] PartShapes(Conditions conditions, string variant)
    {
        double[] rows = graph.Run([
            conditions.Habits.Constant(Variants.ToList().IndexOf(variant)),
            conditions.Year.Calendar.Select(hour => (double)hour.Hour),
            .. inputs.Select(input => input(conditions)),
        ]);
        return [.. Candidates.Parts.Select(part => Shapes.Normalise(Column(rows, part)))];
    }

    private static double[] Column(double[] rows, Part part)
    {
        double[] column = new double[rows.Length / Candidates.Parts.Length];
        for (int row = 0; row < column.Length; row++)
        {
            column[row] = rows[(row * Candidates.Parts.Length) + (int)part];
        }

        return column;
    }

    /// <summary>
    /// The graph is a weighted sum of candidates times the exponential of a weighted sum of drivers, so each weight can be read
    /// from its answer to one input. That keeps the ONNX file the only source of the model.
    /// </summary>
    private VariantWeights ReadWeights(string variant)
    {
        string[] names = [.. Card.Inputs.Skip(2).Select(input => input.Name)];
        static double[] Day(Func<int, double> value) => [.. Enumerable.Range(0, 24).Select(value)];
        (double[] zeros, double[] ones) = (Day(_ => 0), Day(_ => 1));
        double[] Answer(Part part, Func<string, bool> isOne) =>
            Column(
                graph.Run([
                    Day(_ => Variants.ToList().IndexOf(variant)),
                    Day(hour => hour),
                    .. names.Select(name => (ReadOnlyMemory<double>)(isOne(name) ? ones : zeros)),
                ]),
                part
            );

        (Candidate Candidate, double Weight)[] mix =
        [
            .. Candidates
                .All.Select(candidate => (candidate, Weight: Answer(candidate.Part, name => name == candidate.Key)[0]))
                .Where(term => term.Weight > 0),
        ];
        (Candidate lamp, double plain) = mix.First(term => term.Candidate.Part == Part.Lighting);
        double[] Effect(Driver driver) =>
            Array.ConvertAll(Answer(lamp.Part, name => name == lamp.Key || name == driver.Name), load => Math.Log(load / plain));
        return new VariantWeights(mix, [.. Drivers.All.Select(driver => (driver, Effect(driver)))]);
    }
}
