using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.Time;

namespace LoadProfiles.Datasets.Samples;

/// <summary>A made-up standard profile, histograms of processes and a week of prices.</summary>
internal static class SampleProcesses
{
    public static byte[] Generate(SampleKind kind, int seed) =>
        kind switch
        {
            SampleKind.StandardProfile => CsvWriter.ToBytes(
                ["time", "load_kw"],
                Enumerable
                    .Range(0, 96)
                    .Select(quarter =>
                        new object?[]
                        {
                            Invariant($"{quarter / 4:00}:{quarter % 4 * 15:00}"),
                            Math.Round(0.2 + (0.55 * Busyness((quarter + 0.5) / 4)), 4),
                        }
                    )
            ),
            SampleKind.Durations => CsvWriter.ToBytes(
                ["from_min", "to_min", "count"],
                [
                    [1, 10, 380],
                    [10, 30, 310],
                    [30, 60, 170],
                    [60, 120, 90],
                    [120, 360, 50],
                ]
            ),
            SampleKind.Powers => CsvWriter.ToBytes(
                ["power_w", "count"],
                [
                    [20, 300],
                    [80, 350],
                    [200, 200],
                    [800, 80],
                    [2000, 70],
                ]
            ),
            _ => Prices(seed),
        };

    private static byte[] Prices(int seed)
    {
        Random random = RandomStreams.For(seed, "sample prices");

        // A week from a Monday's midnight in central Europe.
        var week = new HourRange(HourRange.OfYear(SampleSeries.Year)[(13 * 24) - 1], 7 * 24);
        return CsvWriter.ToBytes(
            ["time_utc", "retail_eur_kwh", "day_ahead_eur_kwh", "balancing_eur_kwh"],
            from hour in Enumerable.Range(0, week.Count)
            let dayAhead = 0.11 + (0.07 * Busyness((hour % 24) + 0.5)) + (0.02 * random.NextDouble())
            select new object?[]
            {
                HourRange.Stamp(week[hour]),
                hour % 24 is >= 6 and < 22 ? 0.24 : 0.18,
                Math.Round(dayAhead, 4),
                Math.Round(dayAhead * (4 + (8 * random.NextDouble())), 4),
            }
        );
    }

    /// <summary>From about 0 at night to about 1 in the evening.</summary>
    private static double Busyness(double hour)
    {
        double Bump(double centre, double width) => Math.Exp(-0.5 * Math.Pow(Math.IEEERemainder(hour - centre, 24) / width, 2));
        return (0.45 * Bump(7.5, 1.2)) + (0.4 * Bump(12.5, 2.2)) + Bump(19.5, 2.2);
    }
}
