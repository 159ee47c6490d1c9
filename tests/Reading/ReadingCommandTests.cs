namespace LoadProfiles.Tests.Reading;

public sealed class ReadingCommandTests : FileTest
{
    private const string Local = "Zeit;Zähler;Wert|01.07.2024 00:00;=cmd();1000|01.07.2024 00:30;=cmd();3000|01.07.2024 01:30;=cmd();500";

    [Fact]
    public void Inspect_says_what_was_understood()
    {
        string output = Work.Run("datasets", "inspect", Csv(Local), "--zone", "europe/berlin", "--unit", "W").Succeeded().Output;

        Assert.All(
            [
                "CSV table",
                "Europe/Berlin; stamps mark the start",
                "30 min",
                "W, mean power",
                "2024-06-30T22:00:00Z",
                "1, first 2024-06-30T23:00:00Z",
                "import 2.250 kWh",
            ],
            phrase => Assert.Contains(phrase, output, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Convert_writes_the_tidy_form_in_which_a_name_stays_text()
    {
        string[] convert =
        [
            "datasets",
            "convert",
            Csv(Local),
            "--kind",
            "meter",
            "--zone",
            "+02:00",
            "--unit",
            "W",
            "--out",
            Work["tidy.csv"],
        ];
        Work.Run(convert).Succeeded();
        Assert.Equal(
            [
                "time_utc,meter,channel,energy_kwh",
                "2024-06-30T22:00:00Z,'=cmd(),import,0.5",
                "2024-06-30T22:30:00Z,'=cmd(),import,1.5",
                "2024-06-30T23:30:00Z,'=cmd(),import,0.25",
            ],
            File.ReadAllLines(Work["tidy.csv"])
        );

        Assert.Contains("0.25 kWh", Work.Run([.. convert, "--step", "1h"]).Succeeded().Errors, StringComparison.Ordinal);
        Assert.Equal(["2024-06-30T22:00:00Z,'=cmd(),import,2"], File.ReadAllLines(Work["tidy.csv"])[1..]);
    }

    [Fact]
    public void Convert_lays_a_typical_year_on_a_country_and_a_year()
    {
        Work.Run(
                "datasets",
                "convert",
                Work.Write("town.epw", WeatherSamples.Epw(8760)),
                "--country",
                "DE",
                "--year",
                "2024",
                "--out",
                Work["tidy.csv"]
            )
            .Succeeded();
        string[] lines = File.ReadAllLines(Work["tidy.csv"]);

        Assert.Equal(
            (8785, "time_utc,region,temperature_c,ghi_w_m2,wind_m_s", "2024-01-01T11:00:00Z,DE,11,500,3"),
            (lines.Length, lines[0], lines[12])
        );
    }

    [Theory]
    [InlineData("--step 7min", "divide an hour")]
    [InlineData("--year 2019", "--year has no effect")]
    [InlineData("--temperature-unit K", "--temperature-unit has no effect")]
    [InlineData("--sheet A", "--sheet has no effect")]
    [InlineData("--zone Berlin", "not a time zone")]
    [InlineData("--unit kVA", "--unit")]
    [InlineData("--stamps middle", "start or end")]
    public void An_option_that_cannot_act_is_refused_and_nothing_is_written(string option, string phrase)
    {
        Work.Run([
                "datasets",
                "convert",
                Csv("time_utc,kwh|2024-01-01 00:00,2|2024-01-01 01:00,1"),
                "--out",
                Work["tidy.csv"],
                .. option.Split(' '),
            ])
            .Refused(phrase);
        Assert.False(File.Exists(Work["tidy.csv"]));
    }

    [Fact]
    public void Export_takes_one_place_for_one_country_only()
    {
        string[] export = ["export", "--weather", Work.Write("town.epw", WeatherSamples.Epw(8760)), "--year", "2024", "--out", Work["out"]];

        Work.Run(export).Refused("one place", "--countries");
        Assert.Contains(
            "stands for all of Germany",
            Work.Run([.. export, "--countries", "DE"]).Succeeded().Errors,
            StringComparison.Ordinal
        );
        Work.Run([.. export, "--countries", "DE", "--api-key", "k"]).Refused("--api-key has no effect");
        Work.Run("export", "--zone", "UTC", "--out", Work["out"]).Refused("--zone has no effect");
    }

    [Fact]
    public void Training_reads_load_and_weather_each_by_its_own_options_and_repeats_their_notes()
    {
        string load = Work.Write(
            "load.csv",
            WeatherSamples.Lines("when;kW", 8760, time => Invariant($"{time:dd.MM.yyyy HH:mm};{1 + (time.Hour / 8)},5")) + "\nTotal;1"
        );
        string weather = Work.Write(
            "station.csv",
            WeatherSamples.Lines("time,temp,ghi", 8760, time => Invariant($"{time:s},{time.Month},{WeatherSamples.SunStarting(time)}"))
        );
        string[] compare =
        [
            "compare",
            "countries",
            "--input",
            load,
            "--country",
            "DE",
            "--weather",
            weather,
            "--zone",
            "+01:00",
            "--out",
            Work["out"],
        ];

        Work.Run(compare).Refused("station.csv", "with --weather-zone");
        string notes = Work.Run([.. compare, "--weather-zone", "UTC"]).Succeeded().Errors;
        Assert.All(["load.csv: Rows of totals", "station.csv: The weather of one place"], note =>
            Assert.Contains(note, notes, StringComparison.Ordinal)
        );
        Work.Run("train", "heat", "--sample", "--unit", "kW", "--out", Work["out"]).Refused("--unit has no effect");
    }

    [Fact]
    public void A_name_from_a_file_stays_text_in_the_report()
    {
        string weather = Work.Write("place.csv", WeatherSamples.Tidy(8760, "<script>x</script>"));
        Work.Run("export", "--weather", weather, "--countries", "DE", "--out", Work["out"]).Succeeded();
        string report = File.ReadAllText(Work["out/report.html"]);

        Assert.Contains("&lt;script&gt;x", report, StringComparison.Ordinal);
        Assert.DoesNotContain("<script>x", report, StringComparison.Ordinal);
    }
}
