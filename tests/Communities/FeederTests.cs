using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Communities;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Inference.Communities;
using LoadProfiles.Tests.Support;
using LoadProfiles.Training.Communities;
using Xunit.Abstractions;

namespace LoadProfiles.Tests.Communities;

public sealed class FeederTests(ITestOutputHelper output) : IDisposable
{
    private static readonly PlaceClock Clock = Homes.Generator.Clock;
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void The_three_ways_find_the_solar_of_a_generated_feeder()
    {
        // 40 of its 120 homes have 4 kW. The profiles come from 24 other homes, and the description guesses too high.
        static SyntheticHome Home(int number) =>
            Homes.Generator.Home(
                number,
                number % 4 == 0 ? new WaterHeater(HeaterType.Element, Tariff.Night) : null,
                number % 5 < 2 ? Heating.Hvac : Heating.Other,
                number % 3 == 0 ? 4 : 0
            );
        SyntheticHome[] homes = [.. Enumerable.Range(0, 120).Select(Home)];
        (double[] main, double[] controlled, double[] export) = Homes.Generator.Feeder(homes);
        var monitored = new Fleet(
            Clock.Place,
            [.. Enumerable.Range(120, 24).Select(Home).Select(home => Homes.Site(home.Facts, Clock, home.Channels()))]
        );
        CommunityResult result = new CommunityStudy
        {
            Description = CommunityDescription.Of(
                "homes=120",
                "hvac_pct=40",
                "element_night_pct=25",
                "solar_pct=50",
                "reference_homes=30",
                "reference_solar_kw=40"
            ),
            Profiles = new TypicalTrainer().Train(monitored).Profiles,
            Feeder = new FeederReadings(Clock.Range, main, controlled, export, new DataSource("feeder", Synthetic: true)),
        }.Run();

        result
            .Scores.Where(score => score.Subset == "all" && score.Model != "base")
            .ToList()
            .ForEach(score => output.WriteLine($"{score}"));
        Assert.Equal(160, result.Figure("from_export", "installed_solar_kw"), 16.0);
        Assert.Equal(240, result.Figure("from_homes", "installed_solar_kw"), 0.001);
        Assert.Equal(160, result.Figure("from_reference_feeder", "installed_solar_kw"));
        Assert.True(result.Figure("from_homes", "mape_pct") > result.Figure("from_reference_feeder", "mape_pct"));
        Assert.Equal(3 * 13, result.Scores.Count(score => score.Metric == "mape_pct"));
    }

    [Fact]
    public void With_the_true_solar_the_gross_load_is_rebuilt_exactly()
    {
        SyntheticHome[] homes = [.. Enumerable.Range(0, 6).Select(Homes.Generator.Home)];
        (double[] main, double[] controlled, double[] export) = Homes.Generator.Feeder(homes);
        Assert.All(Enumerable.Range(0, Clock.Count), hour =>
            Assert.Equal(
                homes.Sum(home => home.Gross(hour)),
                FeederCheck.GrossKw(main[hour], controlled[hour], export[hour], homes.Sum(home => home.Solar[hour])),
                1e-9
            )
        );
    }

    [Fact]
    public void The_reports_own_estimates_and_a_mape_by_hand()
    {
        // Two feeders whose meters show 1.25 times the profiles in January and twice them otherwise, with one hour missing.
        CommunityYear model = new CommunityStudy { Description = CommunityDescription.Heyfield.With("homes=184") }
            .Run()
            .Year;
        string feeder = work.Write(
            "feeder.csv",
            [
                "time_utc,meter,main_load (kWh),controlled load (kWh),to_grid (kWh)",
                .. from name in "a b".Split()
                from hour in Enumerable.Range(0, 1000)
                let kw = model.GrossKw[hour] * (model.Clock.Month(hour) == 1 ? 1.25 : 2) / 2
                select Invariant(
                    $"{HourRange.Stamp(model.Hours[hour])},{name},{(hour == 5 ? 0 : kw - 1)},1,{(Sun(model.Clock, hour) > 0 ? 500 : 0)}"
                ),
            ]
        );

        ToolRun run = work.Run("community", "--set", "homes=184", "--feeder", feeder, "--solar", Solar(1), "--out", work["out"])
            .Succeeded();

        Dictionary<string, string>[] scores = Homes.Rows(work["out/metrics.csv"]);
        double Figure(string way, string subset, string metric) =>
            scores.Single(row => (row["model"], row["subset"], row["metric"]) == (way, subset, metric)).Number("value");
        Assert.Equal(160.3, Figure("from_homes", "all", "installed_solar_kw"), 0.05);
        Assert.Equal(152.6, Figure("from_reference_feeder", "all", "installed_solar_kw"), 0.5);
        Assert.Equal([20, 50], new[] { Figure("from_homes", "Jan", "mape_pct"), Figure("from_homes", "Feb", "mape_pct") });
        Assert.Equal(((732 * 20) + (267 * 50)) / 999.0, Figure("from_homes", "all", "mape_pct"), 0.001);
        Assert.Contains("main load is zero: 1.", run.Errors, StringComparison.Ordinal);
        work.Run("community", "--feeder", feeder, "--out", work["none"]).Refused("needs a solar profile");
    }

    [Fact]
    public void Supplied_solar_is_scaled_by_its_size_and_fills_other_years_with_mean_days()
    {
        string solar = Solar(-5);
        work.Run("community", "--solar", solar, "--out", work["out"]).Refused("--solar-size");
        work.Run("community", "--solar", solar, "--solar-size", "5", "--set", "time_zone=Europe/London", "--out", work["out"])
            .Refused("Check the clock");
        work.Run("community", "--solar", solar, "--solar-size", "5", "--set", "solar_pct=50", "--year", "2030", "--out", work["out"])
            .Succeeded();

        Dictionary<string, string> noon = Homes.Rows(work["out/hourly.csv"]).Single(row => row["time_utc"] == "2030-07-15T02:00:00Z");
        Assert.Equal(377 * 4 * 0.8, noon.Number("solar_kw"), 0.001);
        Assert.Equal(noon.Number("gross_kw") - noon.Number("solar_kw"), noon.Number("net_kw"), 0.001);
    }

    [Theory]
    [InlineData("main_load_kwh,wind_farm_kwh,export_kwh", "'wind_farm' is unknown")]
    [InlineData("main_load_kwh,controlled_load_kwh,offpeak_kwh", "no export")]
    [InlineData("main_load_kwh,total_kwh,export_kwh", "'total' would count the main load twice")]
    [InlineData("main_load_kwh,net_load_kwh,export_kwh", "'net_load' would count the main load twice")]
    public void A_feeder_needs_its_three_channels(string columns, string phrase)
    {
        string feeder = work.Write(
            "feeder.csv",
            [$"time_utc,{columns}", .. Enumerable.Range(0, 48).Select(hour => $"{HourRange.Stamp(Clock.Range[hour])},5,1,1")]
        );
        work.Run("community", "--feeder", feeder, "--value-columns", columns, "--out", work["out"]).Refused(phrase);
    }

    private static double Sun(PlaceClock clock, int hour) => clock.Hour(hour) is >= 10 and < 15 ? 0.8 : 0;

    private string Solar(double times) =>
        work.Write(
            "solar.csv",
            [
                "time_utc,pv_kw",
                .. Enumerable
                    .Range(0, Clock.Count)
                    .Select(hour => Invariant($"{HourRange.Stamp(Clock.Range[hour])},{times * Sun(Clock, hour)}")),
            ]
        );
}
