using LoadProfiles.Datasets.Communities;

namespace LoadProfiles.Training.Communities;

/// <summary>The three rules of section 3.2. Only sound readings are copied, and where a rule has none the next one applies.</summary>
internal static class GapFilling
{
    /// <summary>The report's rules are for "fewer than 5" and "greater than 5" hours. Five goes with the shorter gaps.</summary>
    private const int LongestShortGap = 5;

    public static (float[] Kwh, Treatment[] Treatments) Fill(Track track, PlaceClock clock, IEnumerable<MonthSpan> months)
    {
        float[] kwh = new float[track.Count];
        var treatments = new Treatment[track.Count];
        Array.Fill(kwh, float.NaN);
        Array.Fill(treatments, Treatment.Dropped);
        double At(int hour) => hour >= 0 && hour < track.Count ? track[hour] : double.NaN;

        // The same time on the clock, which is 23 or 25 hours away across a clock change.
        int DaysAway(int hour, int days)
        {
            int other = hour + (24 * days);
            return other < 0 || other >= track.Count ? -1 : other + ((clock.Hour(hour) - clock.Hour(other) + 36) % 24) - 12;
        }

        double LastLikeDay(int hour)
        {
            const int Reach = 31;
            foreach (int days in Enumerable.Range(1, Reach).Select(back => -back).Concat(Enumerable.Range(1, Reach)))
            {
                if (DaysAway(hour, days) is int other && !double.IsNaN(At(other)) && clock.IsWeekend(other) == clock.IsWeekend(hour))
                {
                    return At(other);
                }
            }

            return double.NaN;
        }

        (double, Treatment) Estimate(int hour, int gap)
        {
            if (gap == 1 && (At(hour - 1) + At(hour + 1)) / 2 is double between and not double.NaN)
            {
                return (between, Treatment.FilledFromAdjacentHours);
            }

            return gap <= LongestShortGap && (At(DaysAway(hour, -1)) + At(DaysAway(hour, 1))) / 2 is double around and not double.NaN
                    ? (around, Treatment.FilledFromAdjacentDays)
                : LastLikeDay(hour) is double last and not double.NaN ? (last, Treatment.FilledFromLastLikeDay)
                : (double.NaN, Treatment.Dropped);
        }

        int[] gaps = new int[track.Count];
        Run.Where(track.Count, hour => track.Faults[hour] is not (Fault.None or Fault.IneligibleMonth))
            .ForEach(gap => Array.Fill(gaps, gap.Count, gap.Start, gap.Count));
        foreach (MonthSpan month in months)
        {
            for (int hour = month.Start; hour < month.End; hour++)
            {
                (double value, treatments[hour]) = gaps[hour] == 0 ? (track.Kwh[hour], Treatment.Kept) : Estimate(hour, gaps[hour]);
                kwh[hour] = (float)value;
            }
        }

        return (kwh, treatments);
    }
}
