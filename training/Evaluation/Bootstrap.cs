using LoadProfiles.Datasets;
using MathNet.Numerics.Statistics;

namespace LoadProfiles.Training.Evaluation;

/// <summary>The errors of one independent unit, such as a user or a country: their sum and their number.</summary>
internal sealed record UnitErrors(string Unit, double Sum, double Count = 1)
{
    public static double Mean(IReadOnlyList<UnitErrors> units) => units.Sum(unit => unit.Sum) / units.Sum(unit => unit.Count);
}

/// <summary>A figure with its 95% interval.</summary>
/// <param name="Value">The figure.</param>
/// <param name="Low">The interval's lower edge.</param>
/// <param name="High">Its upper edge.</param>
public readonly record struct Estimate(double Value, double Low, double High)
{
    /// <summary>The interval in words, to two decimals.</summary>
    public string Interval => Invariant($"{Low:F2} to {High:F2}");
}

/// <summary>Percentile intervals from resampling whole units.</summary>
internal static class Bootstrap
{
    private const int Resamples = 2000;

    public static Estimate Mean(IReadOnlyList<UnitErrors> units, int seed)
    {
        Random random = RandomStreams.For(seed, "bootstrap");
        double[] means = new double[Resamples];
        for (int resample = 0; resample < Resamples; resample++)
        {
            double sum = 0,
                count = 0;
            for (int draw = 0; draw < units.Count; draw++)
            {
                UnitErrors unit = units[random.Next(units.Count)];
                (sum, count) = (sum + unit.Sum, count + unit.Count);
            }

            means[resample] = sum / count;
        }

        return new Estimate(UnitErrors.Mean(units), means.Quantile(0.025), means.Quantile(0.975));
    }

    /// <summary>The first mean minus the second, over the units that both have. Each draw takes the same unit from both.</summary>
    public static Estimate Difference(IReadOnlyList<UnitErrors> first, IReadOnlyList<UnitErrors> second, int seed) =>
        Mean(
            [.. first.Join(second, unit => unit.Unit, unit => unit.Unit, (a, b) => a with { Sum = a.Sum - (b.Sum * (a.Count / b.Count)) })],
            seed
        );
}
