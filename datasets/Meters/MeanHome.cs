using LoadProfiles.Datasets.Time;

namespace LoadProfiles.Datasets.Meters;

internal static class MeanHome
{
    /// <summary>Adds up each home's channels, then averages the homes relative to their own means, so that one leaving causes no step.</summary>
    public static (HourRange Hours, double[] Kw) Of(HourlySeries[] channels)
    {
        var hours = new HourRange(channels.Min(series => series.Hours.Start), 0);
        hours = hours with { Count = hours.IndexOf(channels.Max(series => series.Hours.End)) };
        double[][] homes =
        [
            .. channels.GroupBy(series => series.Meter).Select(home => home
                .Select(series => series.Hours.Align(series.EnergyKwh.Span, hours))
                .Aggregate((sum, next) => [.. sum.Zip(next, (a, b) => a + b)])),
        ];
        double[] means = [.. homes.Select(home => home.Where(double.IsFinite).DefaultIfEmpty().Average())];
        double level = means.Average();
        return (hours, [.. Enumerable.Range(0, hours.Count).Select(hour =>
        {
            int[] present = [.. Enumerable.Range(0, homes.Length).Where(home => double.IsFinite(homes[home][hour]))];
            double expected = present.Sum(home => means[home]);
            return expected != 0 ? present.Sum(home => homes[home][hour]) * (level / expected) : present.Length > 0 && level == 0 ? 0 : double.NaN;
        })]);
    }
}
