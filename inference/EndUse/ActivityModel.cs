using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.TimeUse;
using LoadProfiles.Inference.Bundles;

namespace LoadProfiles.Inference.EndUse;

/// <summary>Whose time-use curves a country uses.</summary>
/// <param name="Survey">The surveyed country, which may be itself.</param>
/// <param name="ShiftHours">How much later on its own clock it keeps those habits.</param>
/// <param name="Basis">How that survey's curves were derived.</param>
public sealed record ActivityOrigin(Country Survey, int ShiftHours, string Basis);

/// <summary>Time-use curves for all 29 countries: their own, or a neighbour's.</summary>
public sealed class ActivityModel
{
    internal const string Kind = "activity";
    internal const string CurvesFile = "curves.csv";
    internal const string OriginsFile = "countries.csv";

    private readonly Dictionary<Country, ActivityOrigin> origins = [];

    /// <summary>Loads a bundle from <c>train activity</c>.</summary>
    public ActivityModel(Bundle bundle)
    {
        Bundle = bundle.Expect(Kind);
        using Table curves = bundle.OpenTable(CurvesFile);
        Surveyed = ShareTable.Read(curves, null);
        using Table table = bundle.OpenTable(OriginsFile);
        while (table.Read())
        {
            origins[table.Country(0)] = new ActivityOrigin(table.Country(1), table.Integer(2, -12, 12), table.Text(3));
        }

        if (
            Country.All.FirstOrDefault(country =>
                !origins.TryGetValue(country, out ActivityOrigin? origin) || !Surveyed.ContainsKey(origin.Survey)
            )
            is Country lacking
        )
        {
            throw bundle.Damaged($"it has no curves for {lacking}");
        }
    }

    /// <summary>The curves of twelve surveyed countries.</summary>
    public static Bundle ShippedBundle => Bundle.Shipped(Kind);

    /// <summary>The files behind these curves.</summary>
    public Bundle Bundle { get; }

    internal IReadOnlyDictionary<Country, ActivityCurves> Surveyed { get; }

    /// <summary>Whose curves a country uses.</summary>
    public ActivityOrigin OriginOf(Country country) => origins[country];

    /// <summary>A country's curves.</summary>
    public ActivityCurves For(Country country) =>
        origins[country].ShiftHours == 0
            ? Surveyed[origins[country].Survey]
            : Surveyed[origins[country].Survey].Shifted(origins[country].ShiftHours);

    internal static byte[] OriginsTable(Func<Country, ActivityOrigin> origin) =>
        CsvWriter.ToBytes(
            ["country", "curves_of", "shift_hours", "basis"],
            Country.All.Select(country =>
                new object?[] { country.Code, origin(country).Survey.Code, origin(country).ShiftHours, origin(country).Basis }
            )
        );

    /// <summary>A country's origin in a few words, for reports.</summary>
    internal string Describe(Country country) =>
        origins[country] switch
        {
            { } own when own.Survey == country => "own",
            { ShiftHours: 0 } borrowed => $"from {borrowed.Survey}",
            { } borrowed => Invariant(
                $"from {borrowed.Survey}, {Math.Abs(borrowed.ShiftHours)} h {(borrowed.ShiftHours < 0 ? "earlier" : "later")}"
            ),
        };
}
