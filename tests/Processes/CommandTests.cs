using System.Globalization;
using LoadProfiles.Datasets.Processes;
using LoadProfiles.Datasets.Samples;
using LoadProfiles.Inference.Processes;
using LoadProfiles.Tests.Support;

namespace LoadProfiles.Tests.Processes;

public sealed class CommandTests : IDisposable
{
    private readonly Workspace work = new();
    private readonly SampleFiles samples = new();

    private string Day => samples.PathOf(SampleKind.StandardProfile);

    public void Dispose()
    {
        work.Dispose();
        samples.Dispose();
    }

    [Fact]
    public void With_no_input_a_shipped_day_is_drawn_and_reported()
    {
        Run("synthesize").Succeeded();

        string[] lines = File.ReadAllLines(work["out/profiles.csv"]);
        Assert.Equal(("time_utc,series,load_kw", 97), (lines[0], lines.Length));
        Assert.StartsWith("2019-01-15T23:00:00Z,1,", lines[1], StringComparison.Ordinal);
        Assert.Equal(3500 / 365.0, Column("model.csv", "expected_kw").Sum() / 4, 6);
        Holds("report.html", "Figure 3", "Figure 4", "Figure 5", "Peak per home");
        Holds("datapackage.json", "\"calibrated\"", "synthetic");

        double[] peaks = Column("peaks.csv", "peak_per_home_kw");
        Assert.Equal(peaks.OrderDescending(), peaks);
        Assert.InRange(peaks[^1] / Column("model.csv", "expected_kw").Max(), 1, 1.1);
    }

    [Fact]
    public void A_year_of_an_export_at_quarter_hours_meets_its_annual_energy()
    {
        work.Run("export", "--countries", "DE,UK", "--year", "2020", "--out", work["export"]).Succeeded();
        Run("synthesize --region UK --step 15min --annual-kwh 2700 --series 2 --home-kwh 100", work["export/profiles.parquet"]).Succeeded();

        Given.Close([2700, 2700], Column("profiles.csv", "load_kw").Chunk(366 * 96).Select(kw => kw.Sum() / 4), 0.01);
    }

    [Theory]
    [InlineData("--processes 1000", 228.854)]
    [InlineData("--homes 10 --home-kwh 365", 10)]
    [InlineData("--annual-kwh 730", 2)]
    [InlineData("--own-energy", 12)]
    public void The_scale_sets_the_expected_energy(string scale, double kwh)
    {
        Run($"synthesize {scale}", work.Write("day.csv", "time,load_w", "00:00,400", "12:00,600")).Succeeded();

        Assert.Equal(kwh, Column("model.csv", "expected_kw").Sum() * 12, 3);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("parquet")]
    public void The_written_series_are_those_of_the_api(string format)
    {
        string durations = samples.PathOf(SampleKind.Durations),
            powers = samples.PathOf(SampleKind.Powers);
        Run($"synthesize --processes 50 --series 3 --seed 4 --format {format}", Day, "--durations", durations, "--powers", powers)
            .Succeeded();
        var model = new ProcessModel(
            DemandProfile.Read(Day),
            new() { DurationsH = Histogram.ReadDurations(durations), PowersKw = Histogram.ReadPowers(powers) }
        );

        Given.Close(model.DrawKw(50, 4, 3), DemandProfile.Read(work[$"out/profiles.{format}"], ["3"]).Load.ToArray(), 1e-6);
    }

    [Theory]
    [InlineData("synthesize --series 5000")]
    [InlineData("market --scales 10,100 --samples 20")]
    public void The_same_command_gives_the_same_bytes(string command)
    {
        Run(command, Day).Succeeded();
        string[] first = work.Snapshot("out");
        Run(command, Day).Succeeded();

        Assert.Equal(first, work.Snapshot("out"));
    }

    [Fact]
    public void A_sharp_profile_has_its_residual_reported()
    {
        ToolRun run = Run(
                "synthesize --step 15min",
                work.Write("sharp.csv", ["load", .. Enumerable.Range(0, 24).Select(hour => hour == 18 ? "1" : "0")])
            )
            .Succeeded();

        Assert.Contains("cannot follow the profile exactly", run.Errors, StringComparison.Ordinal);
        Assert.InRange(Column("metrics.csv", "value")[0], 10, 100);
    }

    [Fact]
    public void The_market_study_writes_every_level_with_its_interval()
    {
        ToolRun run = Run(
                "market --scales 100,10000 --samples 30 --storage 10 --shiftable 25% --between-days 100",
                Day,
                "--prices",
                samples.PathOf(SampleKind.Prices)
            )
            .Succeeded();

        Assert.Equal(
            ["none,0", "storage,10", "shifting,25", "between_days,100"],
            File.ReadLines(work["out/viable.csv"]).Skip(1).Select(line => string.Join(',', line.Split(',')[..2]))
        );
        Assert.Equal([10_000, 10_000, 10_000, 100], Column("viable.csv", "viable_processes"));
        Assert.All(
            Column("prices.csv", "low_eur_kwh").Zip(Column("prices.csv", "mean_eur_kwh"), Column("prices.csv", "high_eur_kwh")),
            row => Assert.True(row.First < row.Second && row.Second < row.Third)
        );
        Assert.Contains("Pricing samples: 30 of 30", run.Errors, StringComparison.Ordinal);
        Holds("report.html", "Figure 6", "Figure 7", "(c) Storage between days", "synthetic-prices.csv (synthetic)");
    }

    [Theory]
    [InlineData("synthesize --homes 0", "number of homes is 0")]
    [InlineData("synthesize --homes 2 --processes 5", "--processes has no effect")]
    [InlineData("synthesize --series 0", "number of series")]
    [InlineData("synthesize --processes 1000000000000 --series 2", "limit")]
    [InlineData("synthesize --step 7min", "does not fit")]
    [InlineData("synthesize --step soon", "not a step")]
    [InlineData("synthesize --country FR", "--country has no effect")]
    [InlineData("synthesize --days 2", "--days has no effect")]
    [InlineData("synthesize --date 2019-01-01", "no dates")]
    [InlineData("synthesize --region DE", "No column names a region")]
    [InlineData("market --storage 120", "percentage of storage is 120")]
    [InlineData("market --shiftable=-5", "percentage of shiftable")]
    [InlineData("market --between-days lots", "takes percentages")]
    [InlineData("market --loss 100", "loss in percent")]
    [InlineData("market --loss 10 --between-days none", "--loss has no effect")]
    [InlineData("market --retail 22", "retail price in EUR per kWh is 22")]
    [InlineData("market --day-ahead=-1", "day-ahead price")]
    [InlineData("market --balancing NaN", "balancing price")]
    [InlineData("market --samples 1", "number of samples")]
    [InlineData("market --scales 0", "scale")]
    [InlineData("market --prices-zone UTC", "without --prices")]
    public void Bad_options_are_refused_and_nothing_is_written(string command, string phrase)
    {
        Run(command, Day).Refused(phrase);

        Assert.False(Directory.Exists(work["out"]));
    }

    [Fact]
    public void A_file_of_prices_has_options_of_its_own_and_excludes_the_flat_price()
    {
        string prices = work.Write("prices.csv", "time,retail_eur_kwh", "2024-05-01 00:00,0.3", "2024-05-01 12:00,0.3");

        Run("market", Day, "--prices", prices).Refused("--prices-zone Europe/Berlin");
        Run("market --prices-zone UTC --retail 0.2", Day, "--prices", prices).Refused("--retail has no effect");
    }

    private ToolRun Run(string command, string? input = null, params string[] more) =>
        work.Run([.. command.Split(' '), .. input is null ? [] : new[] { "--input", input }, .. more, "--out", work["out"]]);

    private double[] Column(string file, string name)
    {
        string[][] rows = [.. File.ReadLines(work[$"out/{file}"]).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture))];
    }

    private void Holds(string file, params string[] phrases) =>
        Assert.All(phrases, phrase => Assert.Contains(phrase, File.ReadAllText(work[$"out/{file}"]), StringComparison.Ordinal));
}
