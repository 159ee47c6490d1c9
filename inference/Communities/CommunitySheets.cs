using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Communities;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Time;
using static LoadProfiles.Datasets.Output.Sheet;

namespace LoadProfiles.Inference.Communities;

/// <summary>The tables that <c>community</c> writes.</summary>
internal static class CommunitySheets
{
    public static Sheet Summary(IReadOnlyList<Score> scores)
    {
        string[] models = [.. scores.Select(score => score.Model).Distinct()];
        return new Sheet(
            "summary",
            "Energy, peaks and their local hours, and any errors against the feeder.",
            [Text("metric"), Text("period"), .. models.Select(Number)],
            scores
                .GroupBy(score => (score.Metric, score.Subset))
                .Select(row =>
                    (object?[])
                        [
                            row.Key.Metric,
                            row.Key.Subset,
                            .. models.Select(model => (object?)row.FirstOrDefault(score => score.Model == model)?.Value),
                        ]
                )
        );
    }

    public static Sheet Description(string name, CommunityDescription description) =>
        new(
            name,
            "The description that was used. Shares are percentages of all homes.",
            [Text("setting"), Text("value")],
            description.Settings.Select(setting => new object?[] { setting.Key.ToString(), setting.Value })
        );

    public static Sheet Hourly(string name, CommunityYear year) =>
        OfHours(name, "The mean kW of each hour. Stamps mark its start.", year.Hours, Series(year));

    public static Sheet BySeason(string name, CommunityYear year)
    {
        (string Name, IReadOnlyList<double>? Kw)[] series = Series(year);
        double[][] days = [.. series.Select(one => year.Clock.SeasonalDays(hour => one.Kw?[hour] ?? double.NaN))];
        return new Sheet(
            name,
            "The mean day of each season, by the local clock.",
            [Text("season"), Count("hour"), .. series.Select(one => Number(one.Name))],
            Enumerable
                .Range(0, 4 * 24)
                .Select(slot => (object?[])[((Season)(slot / 24)).Key(), slot % 24, .. days.Select(day => (object)day[slot])])
        );
    }

    public static Sheet Feeder(FeederCheck check) =>
        OfHours(
            "feeder-check",
            "The feeder's meters, its gross load by each estimate of solar, and the scaled profiles.",
            check.Feeder.Hours,
            [
                ("main_load_kw", check.Feeder.MainKw),
                ("controlled_load_kw", check.Feeder.ControlledKw),
                ("export_kw", check.Feeder.ExportKw),
                .. check.Estimates.Select(estimate => ($"gross_{estimate.Method}_kw", estimate.GrossKw)),
                ("modelled_gross_kw", check.Model.Gross),
            ]
        );

    /// <summary>People who work in a spreadsheet think in local time, and need it as a date that they can filter and chart.</summary>
    public static Sheet WithLocalTime(Sheet hourly, PlaceClock clock) =>
        hourly with
        {
            Columns = [new Column("local_time", "datetime"), .. hourly.Columns],
            Rows = hourly.Rows.Select((row, hour) => (object?[])[clock.Local(hour).ToDateTimeUnspecified(), .. row]),
        };

    private static (string Name, IReadOnlyList<double>? Kw)[] Series(CommunityYear year) =>
        [
            .. Enum.GetValues<SubLoad>().Select(part => ($"{part.Key()}_kw", year.Kw(part))),
            ("gross_kw", year.GrossKw),
            ("solar_kw", year.SolarKw),
            ("net_kw", year.NetKw),
        ];

    private static Sheet OfHours(string name, string purpose, HourRange hours, (string Name, IReadOnlyList<double>? Kw)[] series) =>
        new(
            name,
            purpose,
            [LoadTable.Time, .. series.Select(one => Number(one.Name))],
            Enumerable
                .Range(0, hours.Count)
                .Select(hour => (object?[])[HourRange.Stamp(hours[hour]), .. series.Select(one => (object?)one.Kw?[hour])])
        );
}
