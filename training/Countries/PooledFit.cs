using System.Collections.Concurrent;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Training.Evaluation;

namespace LoadProfiles.Training.Countries;

internal readonly record struct Penalties(double Mix, double Effects)
{
    public static readonly Penalties[] Grid =
    [
        new(1e-4, 0.1),
        new(1e-4, 0.01),
        new(1e-3, 0.1),
        new(1e-3, 0.01),
        new(1e-5, 0.1),
        new(1e-5, 0.01),
    ];

    public override string ToString() => Invariant($"mix {Mix:0.#####} and effects {Effects}");
}

/// <summary>Fits weights on several countries at once. The penalties are chosen by leaving out each of those same countries in turn.</summary>
internal sealed class PooledFit(IReadOnlyList<FitSeries> all)
{
    // Leaving out A and then B is the same fit as leaving out B and then A.
    private readonly ConcurrentDictionary<(string Countries, Penalties), Lazy<Weights>> fits = [];

    public IReadOnlyList<FitSeries> Series => all;

    /// <summary>Neither the weights nor their penalties have seen anything of <paramref name="without"/>.</summary>
    public (Weights Weights, Penalties Penalties) Fit(Country? without)
    {
        FitSeries[] pool = [.. all.Where(series => series.Country != without)];
        double ErrorPct(FitSeries series, Penalties penalties)
        {
            double[] truth = series.Series.Aligned.Load.At(series.Rows);
            return Metrics.NmaePct(
                truth,
                Metrics.ScaledTo(
                    truth,
                    series.Total(Fit([.. pool.Where(other => other.Country != series.Country)], penalties)).At(series.Rows)
                )
            );
        }

        Penalties best = Penalties.Grid.MinBy(penalties =>
            pool.GroupBy(series => series.Country).Average(country => country.Average(series => ErrorPct(series, penalties)))
        );
        return (Fit(pool, best), best);
    }

    public Weights Fit(FitSeries[] pool, Penalties penalties) =>
        fits.GetOrAdd((string.Join(',', pool.Select(series => series.Country)), penalties), _ => new Lazy<Weights>(() =>
            penalties.Effects == 0
                ? CalibrationFit.Mix(pool, penalties.Mix)
                : CalibrationFit.Adjust(pool, Fit(pool, penalties with { Effects = 0 }), penalties.Effects, _ => true).Rounded()
        )).Value;
}
