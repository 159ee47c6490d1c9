using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Output;

namespace LoadProfiles.Inference.Processes;

/// <summary>What a market study found.</summary>
public sealed class MarketResult
{
    /// <summary>The paper's Figure 6 shows 200 processes, of which 40 are shifted.</summary>
    internal const int ExampleProcesses = 200,
        ExampleShifted = 40;

    internal MarketResult(IReadOnlyList<PriceCurve> curves, double processesPerHome, SampledDay example, Provenance provenance) =>
        (Curves, ProcessesPerHome, Example, Provenance) = (curves, processesPerHome, example, provenance);

    /// <summary>Price against scale for each level of flexibility, the first of them without any.</summary>
    public IReadOnlyList<PriceCurve> Curves { get; }

    /// <summary>The processes of one home in a mean day.</summary>
    public double ProcessesPerHome { get; }

    /// <summary>The data, settings and notes behind it.</summary>
    public Provenance Provenance { get; }

    internal SampledDay Example { get; }

    /// <summary>The whole homes that it takes to reach a scale.</summary>
    public long HomesFor(double processes) => (long)Math.Ceiling(processes / ProcessesPerHome);

    /// <summary>Adds <c>prices.csv</c> and <c>viable.csv</c> to an output.</summary>
    public void WriteTo(OutputFolder folder)
    {
        Column[] level = [new("flexibility", "string"), new("level_pct", "number", "%")];
        string[] prices = ["mean", "low", "high", "day_low", "day_high", "pooled", "retail", "day_ahead"];
        static object Rounded(double price) => Math.Round(price, 6) + 0.0;
        folder.WriteTable(
            "prices.csv",
            [
                .. level,
                new("processes", "integer"),
                .. prices.Select(price => new Column($"{price}_eur_kwh", "number", "EUR/kWh")),
                new("cheaper_days_pct", "number", "%"),
            ],
            from curve in Curves
            from point in curve.Points
            select new object?[]
            {
                curve.Flexibility.Key(),
                curve.LevelPct,
                point.Processes,
                Rounded(point.MeanEurKwh),
                Rounded(point.MeanEurKwh - point.MarginEurKwh),
                Rounded(point.MeanEurKwh + point.MarginEurKwh),
                Rounded(point.DayLowEurKwh),
                Rounded(point.DayHighEurKwh),
                Rounded(point.PooledEurKwh),
                Rounded(point.RetailEurKwh),
                Rounded(point.DayAheadEurKwh),
                Rounded(point.CheaperDaysPct),
            }
        );
        folder.WriteTable(
            "viable.csv",
            [
                .. level,
                new("viable_processes", "integer"),
                new("viable_homes", "integer"),
                new("break_even_processes", "integer"),
                new("safe_processes", "integer"),
            ],
            Curves.Select(curve =>
                new object?[]
                {
                    curve.Flexibility.Key(),
                    curve.LevelPct,
                    curve.ViableProcesses,
                    curve.ViableProcesses is int viable ? HomesFor(viable) : null,
                    curve.BreakEvenProcesses is double even ? Math.Round(even) : null,
                    curve.SafeProcesses,
                }
            )
        );
    }
}
