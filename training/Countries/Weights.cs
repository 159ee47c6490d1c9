using LoadProfiles.Datasets.Tables;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Inference.Countries;
using LoadProfiles.Training.Fitting;

namespace LoadProfiles.Training.Countries;

/// <summary>One coefficient of the adjustment: a driver times a pattern over the local hours.</summary>
internal sealed record Term(int Driver, string Key, double[] ByHour)
{
    public static readonly Term[] All = [.. Drivers.All.SelectMany(Of)];

    private static IEnumerable<Term> Of(Driver driver, int index)
    {
        Term Pattern(string name, Func<int, double> value) =>
            new(index, $"{driver.Name}_{name}", [.. Enumerable.Range(0, 24).Select(value)]);
        return driver.Harmonics == 12
            ? Enumerable.Range(0, 24).Select(only => Pattern(Invariant($"h{only:00}"), hour => hour == only ? 1 : 0))
            : Enumerable
                .Range(1, driver.Harmonics)
                .SelectMany(k =>
                    new[]
                    {
                        Pattern(Invariant($"cos{k}"), hour => Math.Cos(Math.Tau * k * hour / 24)),
                        Pattern(Invariant($"sin{k}"), hour => Math.Sin(Math.Tau * k * hour / 24)),
                    }
                )
                .Prepend(Pattern("level", _ => 1));
    }
}

/// <summary>One variant of the calibration.</summary>
/// <param name="Mix">Each candidate's share of its part.</param>
/// <param name="Effects">The coefficient of each <see cref="Term"/>.</param>
internal sealed record Weights(double[] Mix, double[] Effects)
{
    private static readonly string[] Keys = [.. Candidates.All.Select(candidate => candidate.Key), .. Term.All.Select(term => term.Key)];

    public static Dictionary<string, Weights> Read(Bundle bundle)
    {
        using Table table = bundle.OpenTable(Calibration.WeightsFile);
        Dictionary<string, double[]> rows = [];
        while (table.Read())
        {
            rows[table.Text(0)] = [.. Enumerable.Range(1, table.Columns.Count - 1).Select(table.Number)];
        }

        // A bundle from before a candidate or term existed gives it no weight.
        Weights Column(int variant)
        {
            double[] all = [.. Keys.Select(key => rows.GetValueOrDefault(key)?[variant] ?? 0)];
            return new Weights(all[..Candidates.All.Length], all[Candidates.All.Length..]);
        }

        return table.Columns.Skip(1).Index().ToDictionary(variant => variant.Item, variant => Column(variant.Index));
    }

    public static byte[] ToTable(IReadOnlyList<KeyValuePair<string, Weights>> variants) =>
        CsvWriter.ToBytes(
            ["weight", .. variants.Select(variant => variant.Key)],
            Keys.Select(
                (key, index) =>
                    (object?[])
                        [key, .. variants.Select(variant => (object)variant.Value.Mix.Concat(variant.Value.Effects).ElementAt(index))]
            )
        );

    /// <summary>The graph of all variants. Its output has a column per <see cref="Part"/>, not yet scaled.</summary>
    public static byte[] ToOnnx(IReadOnlyList<Weights> variants, GraphCard card)
    {
        const long Int64 = 7;
        var graph = new OnnxGraph(card);
        string Rows(string table, string index) =>
            graph.Node("Flatten", ("axis", 1), graph.Node("Gather", table, graph.Node("Cast", ("to", Int64), index)));
        string Columns(IEnumerable<string> names) => graph.Node("Concat", ("axis", 1), names);

        string mix = Rows(
            graph.Constant(variants.SelectMany(variant => variant.Mix), variants.Count, Candidates.All.Length),
            Calibration.VariantInput
        );
        string membership = graph.Constant(
            Candidates.All.SelectMany(candidate => Candidates.Parts.Select(part => candidate.Part == part ? 1.0 : 0)),
            Candidates.All.Length,
            Candidates.Parts.Length
        );
        string parts = graph.Node("MatMul", graph.Node("Mul", Columns(Candidates.All.Select(candidate => candidate.Key)), mix), membership);

        string row = graph.Node("Add", graph.Node("Mul", Calibration.VariantInput, graph.Row(24)), Calibration.HourInput);
        string effects = Rows(
            graph.Constant(variants.SelectMany(variant => variant.EffectsByHour()), 24 * variants.Count, Drivers.All.Length),
            row
        );
        string adjusted = graph.Constant(
            Drivers.All.SelectMany(_ => Candidates.Parts.Select(part => part == Part.Fridges ? 0.0 : 1)),
            Drivers.All.Length,
            Candidates.Parts.Length
        );
        string logFactor = graph.Node("MatMul", graph.Node("Mul", Columns(Drivers.All.Select(driver => driver.Name)), effects), adjusted);
        return graph.ToFile(graph.Node("Mul", parts, graph.Node("Exp", logFactor)), Candidates.Parts.Length);
    }

    /// <summary>Rounded as they are stored, so that the table and the graph agree.</summary>
    public Weights Rounded() => new([.. Mix.Select(Round)], [.. Effects.Select(Round)]);

    private static double Round(double weight) => Math.Round(weight, 6) + 0.0;

    private IEnumerable<double> EffectsByHour() =>
        from hour in Enumerable.Range(0, 24)
        from driver in Enumerable.Range(0, Drivers.All.Length)
        select Term.All.Zip(Effects).Where(term => term.First.Driver == driver).Sum(term => term.Second * term.First.ByHour[hour]);
}
