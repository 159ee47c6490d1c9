using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Processes;
using MathNet.Numerics.Distributions;

namespace LoadProfiles.Inference.Processes;

/// <summary>How long processes last and how much they draw, which are independent. The defaults are truncated F-distributions.</summary>
public sealed record ProcessKind
{
    private const double QuarterH = 0.25,
        PowerBinKw = 0.01;
    private static readonly Histogram StandardDurations = TruncatedF(scale: 0.36, most: 24, QuarterH, placeInBin: 1),
        StandardPowers = TruncatedF(scale: 0.2, most: 3.68, PowerBinKw, placeInBin: 0.5);

    /// <summary>By default 0.36 h × F(10, 5) up to 24 h, rounded up to quarter hours.</summary>
    public Histogram DurationsH { get; init; } = StandardDurations;

    /// <summary>By default 0.2 kW × F(10, 5) up to 3.68 kW, in bins of 10 W.</summary>
    public Histogram PowersKw { get; init; } = StandardPowers;

    /// <summary>The expected energy of one process.</summary>
    public double MeanKwh => DurationsH.Mean * PowersKw.Mean;

    internal IEnumerable<DataSource> Sources => new[] { DurationsH.Source, PowersKw.Source }.OfType<DataSource>();

    internal IEnumerable<KeyValuePair<string, string>> Describe() =>
        [
            new("durations", DurationsH == StandardDurations ? "0.36 h x F(10,5) up to 24 h" : DurationsH.Source?.Name ?? "a histogram"),
            new("powers", PowersKw == StandardPowers ? "0.2 kW x F(10,5) up to 3.68 kW" : PowersKw.Source?.Name ?? "a histogram"),
        ];

    internal void Validate()
    {
        Require.Within(DurationsH.Values.Span[^1], 0, Histogram.MostHours, "The longest duration in hours");
        Require.Within(PowersKw.Values.Span[^1], 0, Histogram.MostKw, "The highest power in kW");
    }

    private static Histogram TruncatedF(double scale, double most, double width, double placeInBin)
    {
        double Below(int edge) => FisherSnedecor.CDF(10, 5, edge * width / scale);
        return new(
            Enumerable.Range(0, (int)Math.Round(most / width)).Select(bin => ((bin + placeInBin) * width, Below(bin + 1) - Below(bin)))
        );
    }
}
