using LoadProfiles.Datasets.Processes;
using LoadProfiles.Inference.Processes;
using NodaTime;

namespace LoadProfiles.Tests.Processes;

/// <summary>Small profiles and processes for tests.</summary>
internal static class Given
{
    /// <summary>A smooth day of quarter hours with an evening peak.</summary>
    public static DemandProfile Day { get; } =
        Profile(15, [.. Enumerable.Range(0, 96).Select(step => 2 - Math.Sin(2 * Math.PI * step / 96))]);

    public static DemandProfile Profile(int minutes, params double[] load) =>
        new(Timeline.WithoutDates(Duration.FromMinutes(minutes), load.Length), load);

    /// <summary>Processes of 1 kW whose durations are equally likely.</summary>
    public static ProcessKind Lasting(params double[] hours) =>
        new() { DurationsH = new Histogram(hours.Select(value => (value, 1.0))), PowersKw = new Histogram([(1, 1)]) };

    public static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-9) =>
        Assert.Equal(expected, actual, (first, second) => Math.Abs(first - second) <= tolerance);
}
