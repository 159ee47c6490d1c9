using LoadProfiles.Datasets.Meters;
using LoadProfiles.Datasets.Tables;
using NodaTime;

namespace LoadProfiles.Tests.Reading;

public sealed class ClockTests : FileTest
{
    [Theory]
    [InlineData("01:00,5|02:00,1|02:00,7|03:00,2", StampPosition.Start, "2023-10-28T23:00 60: 5 1 7 2")]
    [InlineData("03:00,2|02:00,7|02:00,1|01:00,5", StampPosition.Start, "2023-10-28T23:00 60: 5 1 7 2")]
    [InlineData("01:00,5|02:00,1|03:00,2|04:00,1", StampPosition.Start, "2023-10-28T23:00 60: 5 1 NaN 2 1")]
    [InlineData("01:30,9|02:00,1|02:30,2|02:00,3|02:30,4|03:00,0", StampPosition.Start, "2023-10-28T23:30 30: 9 1 2 3 4 0")]
    [InlineData("01:30,9|02:00,1|02:00,3|02:30,2|02:30,4|03:00,0", StampPosition.Start, "2023-10-28T23:30 30: 9 1 2 3 4 0")]
    [InlineData("01:30,9|02:00,1|02:30,2|02:00,3|03:00,0", StampPosition.Start, "2023-10-28T23:30 30: 9 1 2 3 NaN 0")]
    [InlineData("01:00,5|02:00,1|02:00,7|03:00,2|04:00,3", StampPosition.End, "2023-10-28T22:00 60: 5 1 7 2 3")]
    [InlineData("01:00,5|02:00,1|03:00,7|03:00,2|04:00,3", StampPosition.End, "2023-10-28T22:00 60: 5 1 7 2 3")]
    public void The_doubled_hour_follows_the_order_of_the_rows(string rows, StampPosition stamps, string expected) =>
        Assert.Equal(
            $"meter/import {expected}",
            Summary(MeterFile.Read(Day("2023-10-29", rows), In("Europe/Berlin") with { Stamps = stamps }))
        );

    [Theory]
    [InlineData("00:00,5|01:00,1|03:00,2", StampPosition.Start, "2023-03-25T23:00 60: 5 1 2")]
    [InlineData("00:00,5|01:00,1|02:00,0|03:00,2", StampPosition.Start, "2023-03-25T23:00 60: 5 1 2")]
    [InlineData("01:00,5|02:00,1|04:00,2", StampPosition.End, "2023-03-25T23:00 60: 5 1 2")]
    [InlineData("01:00,5|03:00,1|04:00,2", StampPosition.End, "2023-03-25T23:00 60: 5 1 2")]
    public void The_missing_hour_leaves_no_gap(string rows, StampPosition stamps, string expected) =>
        Assert.Equal(
            $"meter/import {expected}",
            Summary(MeterFile.Read(Day("2023-03-26", rows), In("Europe/Berlin") with { Stamps = stamps }))
        );

    [Fact]
    public void A_file_without_summer_time_is_refused_in_a_zone_with_it() =>
        Refused(
            () => MeterFile.Read(Day("2023-03-26", "01:00,1|02:00,3|03:00,2"), In("Europe/Berlin")),
            "line 3",
            "does not exist",
            "--zone UTC"
        );

    [Fact]
    public void A_file_with_summer_time_is_refused_on_a_fixed_clock() =>
        Refused(() => MeterFile.Read(Day("2023-10-29", "01:00,5|02:00,1|02:00,7|03:00,2"), In("UTC")), "line 4", "summer time");

    [Fact]
    public void A_zone_that_cannot_act_is_refused_but_a_fallback_is_not()
    {
        string path = Csv("time,kwh|2024-01-01T00:00Z,2|2024-01-01T01:00Z,1");

        Refused(() => MeterFile.Read(path, In("Europe/Berlin")), "--zone has no effect");
        Assert.Empty(MeterFile.Read(path, new ReadOptions { FallbackZone = DateTimeZoneProviders.Tzdb["Europe/Berlin"] }).Notes);
        Noted(
            MeterFile.Read(Day("2024-01-01", "05:00,2|06:00,1"), new ReadOptions { FallbackZone = DateTimeZone.Utc }).Notes,
            "read as UTC"
        );
    }

    [Theory]
    [InlineData("25/10/2020", 25, 0, "2020-10-24T22:00")]
    [InlineData("29/03/2020", 23, 0, "2020-03-28T23:00")]
    [InlineData("29/03/2020", 24, 3, "2020-03-28T23:00")]
    public void Numbered_hours_fill_a_day_of_23_or_25(string date, int last, int skipped, string start)
    {
        int[] hours = [.. Enumerable.Range(1, last).Where(hour => hour != skipped)];
        var file = MeterFile.Read(
            Work.Write("cnmc.csv", ["CUPS;Fecha;Hora;Consumo_kWh", .. hours.Select(hour => Invariant($"ES1;{date};{hour};{hour}"))])
        );

        Assert.Equal($"ES1/import {start} 60: {string.Join(' ', hours)}", Summary(file));
    }

    [Theory]
    [InlineData("27/10/2024", 100, 100)]
    [InlineData("31/03/2024", 92, 92)]
    [InlineData("27/10/2024", 96, 100)]
    public void A_row_per_day_fills_a_day_of_23_or_25_hours(string date, int values, int intervals)
    {
        string header = string.Join(
            ';',
            Enumerable
                .Range(0, 96)
                .Select(slot => Invariant($"{slot / 4:00}:{slot % 4 * 15:00}-{(slot + 1) / 4 % 24:00}:{(slot + 1) % 4 * 15:00}"))
        );
        MeterSeries series = MeterFile
            .Read(Csv($"Giorno;{header}|\"{date}\";{string.Concat(Enumerable.Repeat("\"0,5\";", values))}"))
            .Series[0];

        Assert.Equal((intervals, 0.5 * values), (series.EnergyKwh.Length, series.TotalKwh));
    }

    [Fact]
    public void A_change_of_step_is_no_gap()
    {
        int[] minutes = [.. Enumerable.Range(0, 24).Select(hour => 60 * hour), .. Enumerable.Range(96, 96).Select(quarter => 15 * quarter)];
        var file = MeterFile.Read(
            Work.Write(
                "steps.csv",
                ["timestamp,kwh", .. minutes.Select(minute => Invariant($"{1_704_067_200 + (60 * minute)},{(minute < 1440 ? 2 : 0.25)}"))]
            )
        );

        Assert.Equal([.. Enumerable.Repeat(2.0, 24), .. Enumerable.Repeat(1.0, 24)], file.Hourly()[0].EnergyKwh.ToArray());
        Noted(file.Notes, "The step changes");
    }

    [Fact]
    public void An_hour_with_a_gap_is_missing_and_its_energy_is_reported()
    {
        MeterFile file = MeterFile
            .Read(Day("2024-01-01", "00:00,1|00:30,2|01:00,4|02:00,1|02:30,1"), In("UTC"))
            .Resample(Duration.FromHours(1));

        Assert.Equal("meter/import 2024-01-01T00:00 60: 3 NaN 2", Summary(file));
        Noted(file.Notes, "4 kWh");
    }

    [Theory]
    [InlineData("00:00,100|01:00,101|02:00,103|03:00,103", "1 2 0")]
    [InlineData("00:00,100|01:00,101|03:00,105|04:00,106|05:00,107", "1 2 2 1 1")]
    [InlineData("00:00,100|01:00,101|02:00,0|03:00,105|04:00,106|05:00,108|06:00,109", "1 2 2 1 2 1")]
    [InlineData("00:00,100|01:00,102|02:00,1|03:00,3|04:00,4|05:00,5", "2 1 2 1 1")]
    [InlineData("00:00,100|01:00,101|02:00,40|03:00,42|04:00,43|05:00,44", "1 NaN 2 1 1")]
    [InlineData("00:00,100|01:00,101|02:00,102|06:00,110|07:00,111", "1 1 NaN NaN NaN NaN 1")]
    public void A_counter_survives_gaps_dropouts_and_resets(string rows, string expected) =>
        Assert.Equal(
            $"meter/import 2024-01-01T00:00 60: {expected}",
            Summary(MeterFile.Read(Day("2024-01-01", rows, "Zählerstand (kWh)"), In("UTC")))
        );

    [Fact]
    public void A_counter_is_known_by_its_values_and_a_rising_load_is_not_taken_for_one()
    {
        string counter = Day("2024-01-01", "00:00,5000.0|01:00,5000.5|02:00,5001.5|03:00,5001.75");
        Assert.EndsWith(": 0.5 1 0.25", Summary(MeterFile.Read(counter, In("UTC"))), StringComparison.Ordinal);
        Assert.EndsWith(
            " 5001.75",
            Summary(MeterFile.Read(counter, In("UTC") with { Values = MeterValues.Interval })),
            StringComparison.Ordinal
        );
        Assert.EndsWith(
            ": 1 2 3 4",
            Summary(MeterFile.Read(Day("2024-01-01", "00:00,1|01:00,2|02:00,3|03:00,4"), In("UTC"))),
            StringComparison.Ordinal
        );
    }

    private string Day(string date, string rows, string name = "kwh") =>
        Work.Write("day.csv", [$"time,{name}", .. rows.Split('|').Select(row => $"{date} {row}")]);
}
