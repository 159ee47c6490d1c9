using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Processes;
using NodaTime;

namespace LoadProfiles.Inference.Processes;

/// <summary>What electricity costs, with taxes and surcharges. The defaults are the paper's.</summary>
public sealed record MarketPrices
{
    // Low enough to catch a price in cents or per MWh.
    private const double MostEurKwh = 10;

    /// <summary>The supplier's tariff.</summary>
    public double RetailEurKwh { get; init; } = 0.22;

    /// <summary>The price of what is bought the day before.</summary>
    public double DayAheadEurKwh { get; init; } = 0.15;

    /// <summary>The price of what is needed beyond that.</summary>
    public double BalancingEurKwh { get; init; } = 1.5;

    /// <summary>Prices over time, which replace the flat ones of the markets that they cover.</summary>
    public PriceSeries? Series { get; init; }

    internal void Validate() =>
        Array.ForEach(Enum.GetValues<Market>(), market =>
            Require.Within(Flat(market), 0, MostEurKwh, $"The {NameOf(market)} price in EUR per kWh")
        );

    internal IEnumerable<KeyValuePair<string, string>> Describe() =>
        Enum.GetValues<Market>()
            .Select(market =>
                KeyValuePair.Create(
                    $"{market.Key()}_eur_kwh",
                    Varies(market) ? Series!.Source?.Name ?? "a series" : Invariant($"{Flat(market)}")
                )
            );

    /// <summary>The terms of a day whose steps take their prices from these times of the series.</summary>
    internal Settlement For(Instant[] times, Duration step)
    {
        double[] Of(Market market) => Array.ConvertAll(times, time => Varies(market) ? Series!.MeanOver(market, time, step) : Flat(market));
        return new Settlement(step.TotalHours, Of(Market.Retail), Of(Market.DayAhead), Of(Market.Balancing));
    }

    private static string NameOf(Market market) => market.Label().Replace(' ', '-');

    private bool Varies(Market market) => Series?.Markets.Contains(market) == true;

    private double Flat(Market market) =>
        market switch
        {
            Market.Retail => RetailEurKwh,
            Market.DayAhead => DayAheadEurKwh,
            _ => BalancingEurKwh,
        };
}
