using System.Globalization;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Time;

namespace LoadProfiles.Cli.Commands;

/// <summary>Option values that list several things.</summary>
internal static class Lists
{
    public static IReadOnlyList<Country> Countries(string text) =>
        text.Equals("all", StringComparison.OrdinalIgnoreCase) ? Country.All : [.. Items(text).Select(Country.Parse).Distinct()];

    /// <summary>Years and ranges of years, such as <c>2011-2014,2019</c>, in order.</summary>
    public static IReadOnlyList<int> Years(string text) =>
        [
            .. Items(text)
                .SelectMany(item =>
                {
                    int?[] ends = [.. item.Split(['-', '–'], StringSplitOptions.TrimEntries).Select(Whole)];
                    if (ends is not ([not null] or [not null, not null]) || ends[0] > ends[^1])
                    {
                        throw new InputException(
                            $"'{item}' is not a year or a range of years.",
                            "Write it like 2019, 2016,2019 or 2011-2014."
                        );
                    }

                    Array.ForEach(ends, year => HourRange.OfYear(year!.Value));
                    return Enumerable.Range(ends[0]!.Value, ends[^1]!.Value - ends[0]!.Value + 1);
                })
                .Distinct()
                .Order(),
        ];

    public static IReadOnlyList<int> Sizes(string text) =>
        [
            .. Items(text)
                .Select(item =>
                    Whole(item)
                    ?? throw new InputException($"'{item}' is not a whole number.", "Write digits only, and commas between the numbers.")
                ),
        ];

    private static int? Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    public static string[] Items(string text) => text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
