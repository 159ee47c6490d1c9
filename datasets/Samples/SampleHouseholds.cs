using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.Time;
using MathNet.Numerics.Distributions;

namespace LoadProfiles.Datasets.Samples;

/// <summary>Made-up homes whose load grows with their size, and a made-up town.</summary>
internal static class SampleHouseholds
{
    private static readonly (int Occupants, int Bedrooms)[] Sizes = [(1, 1), (1, 2), (2, 2), (2, 4), (3, 3), (4, 3), (5, 4)];

    // Two homes of each size, so that a home that is left out has a neighbour.
    private static readonly (string Name, int Occupants, int Bedrooms)[] Homes =
    [
        .. Sizes.Concat(Sizes).Select((size, index) => (Invariant($"synthetic-{index + 1:00}"), size.Occupants, size.Bedrooms)),
    ];

    public static byte[] Generate(SampleKind kind, int seed) =>
        kind switch
        {
            SampleKind.HouseholdGroups => Groups(seed),
            SampleKind.HomeReadings => Readings(seed),
            SampleKind.Homes => CsvWriter.ToBytes(
                ["meter", "occupants", "bedrooms"],
                Homes.Select(home => new object?[] { home.Name, home.Occupants, home.Bedrooms })
            ),
            SampleKind.Region => CsvWriter.ToBytes(
                ["occupants", "bedrooms", "homes"],
                Sizes.Zip([12, 9, 30, 8, 21, 15, 5], (size, homes) => new object?[] { size.Occupants, size.Bedrooms, homes })
            ),
            _ => Census(),
        };

    private static byte[] Groups(int seed)
    {
        Random random = RandomStreams.For(seed, "sample/household groups");
        return CsvWriter.ToBytes(
            ["occupants", "bedrooms", "homes", "time", "load_kw"],
            from size in Sizes
            let level = LogNormal.Sample(random, 0, 0.03)
            from hour in Enumerable.Range(0, 24)
            let kw = level * LoadKw(size.Occupants, size.Bedrooms, hour, 0, 0.5) * LogNormal.Sample(random, 0, 0.01)
            select new object?[] { size.Occupants, size.Bedrooms, 200, Invariant($"{hour:00}:00"), Math.Round(kw, 4) }
        );
    }

    /// <summary>Eight weeks of February and March, which span two seasons.</summary>
    private static byte[] Readings(int seed)
    {
        var calendar = new LocalCalendar(Country.Parse("UK"), new HourRange(HourRange.OfYear(SampleSeries.Year)[31 * 24], 8 * 168));
        return CsvWriter.ToBytes(
            ["time_utc", "meter", "energy_kwh"],
            from home in Homes
            let random = RandomStreams.For(seed, $"sample/{home.Name}")
            let level = LogNormal.Sample(random, 0, 0.1)
            from hour in Enumerable.Range(0, calendar.Count)
            let local = calendar[hour]
            let dayOff = local.DayType == DayType.Weekday ? 0 : 1
            let kw = level * LoadKw(home.Occupants, home.Bedrooms, local.Hour, dayOff, local.Season == Season.Winter ? 1 : 0.5)
            select new object?[] { HourRange.Stamp(calendar.Range[hour]), home.Name, Math.Round(kw * LogNormal.Sample(random, 0, 0.2), 3) }
        );
    }

    private static double LoadKw(int occupants, int bedrooms, int hour, double dayOff, double darkness) =>
        0.06
        + (0.025 * bedrooms)
        + (
            Math.Sqrt(occupants)
            * (
                (0.1 * SampleSeries.Bump(hour, 7.5 + (1.5 * dayOff), 2))
                + ((0.1 + (0.06 * dayOff)) * SampleSeries.Bump(hour, 12.5, 3.5))
                + ((0.1 + (0.12 * darkness)) * SampleSeries.Bump(hour, 18, 2))
                + (0.14 * SampleSeries.Bump(hour, 21, 2.5))
            )
        );

    private static byte[] Census() =>
        CsvWriter.ToBytes(
            ["occupants", "tenure", "bedrooms", "share_pct", "homes"],
            [
                [null, null, null, null, 5000],
                [1, null, null, 30, null],
                [2, null, null, 40, null],
                [4, null, null, 30, null],
                [null, "owned", null, 60, null],
                [null, "rented", null, 40, null],
                .. from occupants in (int[])[1, 2, 4]
                from tenure in (string[])["owned", "rented"]
                let smallPct = (tenure == "owned" ? 70 : 95) - (15 * occupants)
                from part in ((int Bedrooms, int Pct)[])[(2, smallPct), (3, 100 - smallPct)]
                select new object?[] { occupants, tenure, part.Bedrooms, part.Pct, null },
            ]
        );
}
