using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace LoadProfiles.Inference.Processes;

/// <summary>The kinds of flexibility.</summary>
public enum Flexibility
{
    /// <summary>Every shortage is bought at the balancing price.</summary>
    None,

    /// <summary>Lossless netting of excess and shortage within the day, up to a share of the day's consumption.</summary>
    Storage,

    /// <summary>A share of the processes can start at any time.</summary>
    Shifting,

    /// <summary>The same netting, and a reserve of the same size that is refilled the next day, with a loss.</summary>
    BetweenDays,
}

/// <summary>What one sampled day consumed and cost.</summary>
internal readonly record struct DayCost(double Kwh, double Eur, double RetailEur, double DayAheadEurKwh);

/// <summary>What buying wholesale costs at one scale, over the sampled days.</summary>
/// <param name="Processes">The processes in a mean day.</param>
/// <param name="MeanEurKwh">The mean of the days' cost over their consumption.</param>
/// <param name="MarginEurKwh">Half the width of the mean's 95% confidence interval.</param>
/// <param name="DayLowEurKwh">The price that 2.5% of the days lie below.</param>
/// <param name="DayHighEurKwh">The price that 2.5% of the days lie above.</param>
/// <param name="PooledEurKwh">The cost of all days over the consumption of all days.</param>
/// <param name="RetailEurKwh">The mean price of the same load at the retail tariff.</param>
/// <param name="DayAheadEurKwh">The mean price of what is bought ahead, which is what an endless scale would pay.</param>
/// <param name="CheaperDaysPct">The days that cost no more than at the retail tariff.</param>
public sealed record PricePoint(
    int Processes,
    double MeanEurKwh,
    double MarginEurKwh,
    double DayLowEurKwh,
    double DayHighEurKwh,
    double PooledEurKwh,
    double RetailEurKwh,
    double DayAheadEurKwh,
    double CheaperDaysPct
)
{
    internal static PricePoint Of(int processes, DayCost[] days)
    {
        double[] prices = Array.ConvertAll(days, day => day.Eur / day.Kwh);
        return new PricePoint(
            processes,
            prices.Average(),
            StudentT.InvCDF(0, 1, days.Length - 1, 0.975) * prices.StandardDeviation() / Math.Sqrt(days.Length),
            prices.QuantileCustom(0.025, QuantileDefinition.R7),
            prices.QuantileCustom(0.975, QuantileDefinition.R7),
            days.Sum(day => day.Eur) / days.Sum(day => day.Kwh),
            days.Average(day => day.RetailEur / day.Kwh),
            days.Average(day => day.DayAheadEurKwh),
            100.0 * days.Count(day => day.Eur <= day.RetailEur) / days.Length
        );
    }
}

/// <summary>Price against scale for one level of flexibility.</summary>
/// <param name="Flexibility">Its kind.</param>
/// <param name="LevelPct">The share of the day's consumption that can be stored, or of the processes that can be shifted.</param>
/// <param name="Points">The scales, from the smallest.</param>
public sealed record PriceCurve(Flexibility Flexibility, double LevelPct, IReadOnlyList<PricePoint> Points)
{
    /// <summary>
    /// The smallest of the scales from which on the mean price is no more than the retail price, or null if the largest is dearer.
    /// </summary>
    public int? ViableProcesses => SmallestFrom(point => point.MeanEurKwh <= point.RetailEurKwh);

    /// <summary>The smallest of the scales from which on at least 95% of the days cost no more than at the retail price.</summary>
    public int? SafeProcesses => SmallestFrom(point => point.CheaperDaysPct >= 95);

    /// <summary>
    /// Where the mean price crosses the retail price, interpolated in the logarithm of the scale; null if outside the scales.
    /// </summary>
    public double? BreakEvenProcesses
    {
        get
        {
            if (ViableProcesses is not int viable || Points.LastOrDefault(point => point.Processes < viable) is not PricePoint dear)
            {
                return null;
            }

            PricePoint cheap = Points.First(point => point.Processes == viable);
            (double above, double below) = (dear.MeanEurKwh - dear.RetailEurKwh, cheap.RetailEurKwh - cheap.MeanEurKwh);
            return dear.Processes * Math.Pow((double)viable / dear.Processes, above / (above + below));
        }
    }

    /// <summary>The level in words, such as <c>10% storage</c>.</summary>
    public string Name =>
        Flexibility switch
        {
            Flexibility.None => "no flexibility",
            Flexibility.Storage => Invariant($"{LevelPct}% storage"),
            Flexibility.Shifting => Invariant($"{LevelPct}% shiftable"),
            _ => Invariant($"{LevelPct}% between days"),
        };

    private int? SmallestFrom(Func<PricePoint, bool> holds) => Points.Reverse().TakeWhile(holds).LastOrDefault()?.Processes;
}
