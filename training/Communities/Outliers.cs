using LoadProfiles.Datasets.Communities;

namespace LoadProfiles.Training.Communities;

/// <summary>Section 3.2: a reading far above the mean of its hour, month and group of homes is taken for an error.</summary>
internal static class Outliers
{
    /// <param name="group">The same load of similar homes.</param>
    /// <param name="deviations">How many standard deviations are far.</param>
    /// <param name="strict">
    /// Whether the rule holds for an appliance at its ordinary power too. One that runs in fewer than a tenth of the
    /// hours is more than three deviations above its mean whenever it runs, and so would lose most of its energy.
    /// </param>
    public static void Drop(IReadOnlyList<SiteLoad> group, double deviations, bool strict)
    {
        (int[] counts, double[] sums, double[] squares) = (new int[12 * 24], new double[12 * 24], new double[12 * 24]);
        Visit(group, (track, hour, slot) =>
        {
            counts[slot]++;
            sums[slot] += track[hour];
            squares[slot] += track[hour] * track[hour];
        });

        // Where all readings are equal, rounding must not put them above their own mean.
        const double RoundingKwh = 1e-5;
        double[] limits =
        [
            .. counts.Select(
                (count, slot) =>
                    (sums[slot] / count)
                    + (deviations * Math.Sqrt(Math.Max(0, squares[slot] - (sums[slot] * sums[slot] / count)) / (count - 1)))
                    + RoundingKwh
            ),
        ];
        foreach (SiteLoad load in group)
        {
            double ordinaryKwh = load.Switches && !strict ? 1.2 * load.Track.SizeQuantile(0.98, SiteCircuits.ActiveKwh) : 0;
            Visit([load], (track, hour, slot) =>
                track.Drop(hour, track[hour] > limits[slot] && track[hour] > ordinaryKwh ? Fault.Outlier : Fault.None)
            );
        }
    }

    private static void Visit(IReadOnlyList<SiteLoad> group, Action<Track, int, int> visit)
    {
        foreach (SiteLoad load in group)
        {
            foreach (MonthSpan month in load.Eligible)
            {
                for (int hour = month.Start; hour < month.End; hour++)
                {
                    if (load.Track.Faults[hour] == Fault.None)
                    {
                        visit(load.Track, hour, load.Clock.Slot(hour));
                    }
                }
            }
        }
    }
}
