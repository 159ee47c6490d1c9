using LoadProfiles.Datasets.Communities;

namespace LoadProfiles.Training.Communities;

/// <summary>The report's two measures of a group's peaks, both from 0 to 1.</summary>
/// <param name="Diversity">The group's peak over the sum of its homes' own peaks: 1 when all peak together. NaN for one home.</param>
/// <param name="Load">The group's mean over its peak.</param>
/// <param name="PeakKw">The group's peak, per home.</param>
internal sealed record Factors(double Diversity, double Load, double PeakKw)
{
    /// <summary>
    /// Homes come and go, so the group's load is the mean of those present, in the hours that have more than half of the most
    /// ever present.
    /// </summary>
    public static Factors Of(IReadOnlyList<Member> members, PlaceClock fleetClock)
    {
        (double[] sums, double[] ownPeaks, int[] present) = (
            new double[fleetClock.Count],
            new double[fleetClock.Count],
            new int[fleetClock.Count]
        );
        Visit(members, fleetClock, (_, hour, kw) => (sums[hour], present[hour]) = (sums[hour] + kw, present[hour] + 1));
        int most = present.Max();
        double[] peaks = new double[members.Count];
        Visit(members, fleetClock, (member, hour, kw) =>
            peaks[member] = 2 * present[hour] > most ? Math.Max(peaks[member], kw) : peaks[member]
        );
        Visit(members, fleetClock, (member, hour, _) => ownPeaks[hour] += peaks[member]);

        int[] hours = [.. Enumerable.Range(0, fleetClock.Count).Where(hour => 2 * present[hour] > most)];
        int peak = hours.MaxBy(hour => sums[hour] / present[hour]);
        double peakKw = sums[peak] / present[peak];
        return new Factors(
            most > 1 ? sums[peak] / ownPeaks[peak] : double.NaN,
            hours.Average(hour => sums[hour] / present[hour]) / peakKw,
            peakKw
        );
    }

    private static void Visit(IReadOnlyList<Member> members, PlaceClock fleetClock, Action<int, int, double> visit)
    {
        foreach ((int member, (SiteLoad load, double divisor)) in members.Index())
        {
            int offset = fleetClock.Range.IndexOf(load.Clock.Range.Start);
            float[] kwh = load.Track.Kwh;
            for (int hour = 0; hour < kwh.Length; hour++)
            {
                if (!float.IsNaN(kwh[hour]))
                {
                    visit(member, offset + hour, kwh[hour] / divisor);
                }
            }
        }
    }
}
