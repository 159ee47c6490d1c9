using LoadProfiles.Datasets.Communities;
using LoadProfiles.Inference.Communities;
using LoadProfiles.Tests.Support;
using NodaTime;

namespace LoadProfiles.Tests.Communities;

public sealed class CommunityTests : IDisposable
{
    // 19:00 on a winter's day in Melbourne. Tables 9-17 have 0.84 underlying and 1.38 HVAC, and on the day rate 0.17 for an element,
    // 0.11 for a heat pump and 0.06 for a booster.
    private static readonly Instant WinterEvening = Instant.FromUtc(2022, 7, 15, 9, 0);
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void With_no_arguments_it_runs_heyfield_by_table_4_and_has_no_net_load()
    {
        ToolRun run = work.Run("community", "--out", work["out"]).Succeeded();
        work.Run("community", "--out", work["again"]).Succeeded();

        Dictionary<string, string>[] rows = Homes.Rows(work["out/hourly.csv"]);
        Dictionary<string, string> evening = rows.Single(row => row["time_utc"] == "2022-07-15T09:00:00Z");
        double hotWater =
            (1.5 * ((0.035 * 0.17) + (0.10 * 0.11) + (0.025 * 0.06))) + (3.5 * ((0.017 * 0.17) + (0.051 * 0.11) + (0.012 * 0.06)));
        Assert.Equal(754 * (0.84 + (0.30 * 1.38) + hotWater), evening.Number("gross_kw"), 0.001);
        Assert.Equal((8760, "2022-01-01T00:00:00Z", ""), (rows.Length, rows[0]["time_utc"], evening["net_kw"]));
        Assert.All(rows, row => Assert.Equal(row.Number("gross_kw"), row.Keys.Skip(1).Take(6).Sum(row.Number), 0.001));
        Assert.Contains("prints no solar profile", run.Errors, StringComparison.Ordinal);
        Assert.Equal(work.Snapshot("out"), work.Snapshot("again"));
    }

    [Fact]
    public void Section_3_6_scales_by_homes_population_and_shares()
    {
        CommunityYear year = Year("time_zone=Australia/Melbourne", "homes=100", "population=300", "hvac_pct=18", "element_day_pct=50");
        Assert.Equal((100 * 0.84) + (300 * 0.5 * 0.17) + (100 * 0.18 * 1.38), year.GrossKw[year.Hours.IndexOf(WinterEvening)], 9);
        Assert.Equal(year.GrossKw, year.NetKw);
    }

    [Fact]
    public void Classes_that_leave_out_large_households_are_scaled_up()
    {
        CommunityYear year = Year("homes=91", "low.homes_pct=61", "medium.homes_pct=30", "element_day_pct=100");
        Assert.Equal(((61 * 1.5) + (30 * 3.5)) * 0.17, year.Kw(SubLoad.HotWaterElement)[year.Hours.IndexOf(WinterEvening)], 9);
    }

    [Theory]
    [InlineData("Europe/Berlin", 1, 18, 0.84)]
    [InlineData("Europe/Berlin", 7, 17, 0.66)]
    [InlineData("Australia/Adelaide", 7, 9, (0.80 + 0.84) / 2)]
    public void Profiles_follow_the_local_clock_and_seasons(string zone, int month, int utcHour, double kw)
    {
        CommunityYear year = new CommunityStudy { Description = CommunityDescription.Of($"time_zone={zone}", "homes=1"), Year = 2024 }
            .Run()
            .Year;
        Assert.Equal(8784, year.GrossKw.Count);
        Assert.Equal(kw, year.GrossKw[year.Hours.IndexOf(Instant.FromUtc(2024, month, 15, utcHour, 0))], 9);
    }

    [Fact]
    public void Replacing_elements_by_heat_pumps_halves_the_peak()
    {
        string town = work.Write("town.csv", "Setting;Value", "Homes;100", "Element night (%);100%", "population;250,0");
        string changes = work.Write("changes.csv", "setting,value", "element_night_pct,0", "heat_pump_night_pct,100");

        work.Run("community", "--input", town, "--replace", "element=heat_pump", "--out", work["out"]).Succeeded();
        work.Run("community", "--input", town, "--compare", changes, "--out", work["file"]).Succeeded();

        // Autumn at 23:00 is 0.45 + 2.5 x 0.90, and then winter at 23:00 is 0.50 + 2.5 x 0.33.
        Dictionary<string, string>[] scores = Homes.Rows(work["out/metrics.csv"]);
        double[] Both(string metric, string subset = "all") =>
            [.. scores.Where(row => row["metric"] == metric && row["subset"] == subset).Select(row => row.Number("value"))];
        Assert.Equal([270, 132.5], Both("gross_peak_kw"));
        Assert.Equal([23, 23], Both("gross_peak_hour"));
        Assert.InRange(Both("gross_mwh")[0] - Both("gross_mwh")[1], 100, 130);
        Assert.Equal(File.ReadAllText(work["out/hourly-alternative.csv"]), File.ReadAllText(work["file/hourly-alternative.csv"]));
    }

    [Fact]
    public void A_replacement_keeps_the_people_of_each_class()
    {
        CommunityDescription before = CommunityDescription.Heyfield,
            after = before.ReplaceWaterHeaters("element", "heat-pump");
        Assert.Equal(0, after.PeopleWith("element_night_pct"));
        Assert.Equal(754 * ((0.119 * 1.5) + (0.059 * 3.5)), after.PeopleWith("heat_pump_night_pct"), 9);
        Assert.Equal(0.6 * 200, before.With("homes=200", "hvac_pct=60").HomesWith("hvac_pct"), 9);
        Assert.Equal(0.1 * 754, before.With("hvac_pct=60").With("low.hvac_pct=6", "medium.hvac_pct=4").HomesWith("hvac_pct"), 9);
    }

    [Fact]
    public void Profiles_may_be_written_by_hand()
    {
        string[] rows =
        [
            "profile,season,hour,mean_kw",
            .. from season in "winter spring summer autumn".Split()
            from hour in Enumerable.Range(0, 24)
            select $"underlying,{season},{hour},0.5",
        ];
        string[] command =
        [
            "community",
            "--input",
            work.Write("town.csv", "setting,value", "homes,10", "time_zone,America/Chicago"),
            "--out",
            work["out"],
            "--profiles",
        ];

        Assert.Contains("43.8", work.Run([.. command, work.Write("own.csv", rows)]).Succeeded().Output, StringComparison.Ordinal);
        string[] winterOnly = [.. rows, .. Enumerable.Range(0, 24).Select(hour => $"solar_per_kw,winter,{hour},0.1")];
        ToolRun run = work.Run([.. command, work.Write("solar.csv", winterOnly), "--set", "solar_pct=50"]).Succeeded();
        Assert.Contains("lack a season of solar", run.Errors, StringComparison.Ordinal);
        work.Run([.. command, work.Write("short.csv", rows[..^1])]).Refused("lacks hour 23 in autumn");
        work.Run([.. command, work.Write("odd.csv", [.. rows, "sauna,winter,0,1"])]).Refused("line 98", "'sauna'", "is not known");
    }

    [Theory]
    [InlineData("homes,10\nhvac_pct,120", "line 3", "hvac_pct is 120%", "0 to 100%")]
    [InlineData("homes,10\nelement_day_pct,60\nheat_pump_night_pct,50", "water heaters add up to 110%", "element_day_pct 60")]
    [InlineData("homes,10\nlow.homes_pct,70\nmedium.homes_pct,40", "classes add up to 110%")]
    [InlineData("homes,10\nlow.homes_pct,50\nmedium.homes_pct,50\nlow.hvac_pct,60", "120% of the homes of low occupancy")]
    [InlineData("homes,10\nhvac_pct,80\nlow.homes_pct,100\nlow.hvac_pct,30", "hvac_pct is 80%", "come to 30%")]
    [InlineData("homes,10\nhvac_pct,0.3\nsolar_pct,0.2", "fractions")]
    [InlineData("homes,10\nhvac,30", "line 3", "no setting 'hvac'", "hvac_pct")]
    [InlineData("homes,10\nhomes,11", "line 3", "twice")]
    [InlineData("homes,10\npopulation,4", "4 people in 10 homes")]
    [InlineData("hvac_pct,30", "number of homes")]
    [InlineData("homes,10\ntime_zone,Mars/Olympus", "line 3", "not a time zone")]
    [InlineData("homes,10\nresistive_heating_pct,30", "no profile of resistive_heating")]
    public void Faulty_descriptions_are_refused(string rows, params string[] phrases)
    {
        work.Run("community", "--input", work.Write("town.csv", "setting,value", rows), "--out", work["out"]).Refused(phrases);
        Assert.False(Directory.Exists(work["out"]));
    }

    [Theory]
    [InlineData("--markov", "no effect")]
    [InlineData("--solar-size 4", "no effect")]
    [InlineData("--unit kW", "no effect")]
    [InlineData("--replace element", "element=heat_pump")]
    [InlineData("--replace gas=element", "not a type of water heater")]
    [InlineData("--set homes", "hvac_pct=30")]
    [InlineData("--change solar_pct=101", "0 to 100%")]
    public void Faulty_options_are_refused(string options, string phrase) =>
        work.Run(["community", .. options.Split(), "--out", work["out"]]).Refused(phrase);

    [Fact]
    public void A_class_that_changes_its_size_keeps_its_rates_and_a_new_one_takes_those_of_the_place()
    {
        CommunityDescription town = CommunityDescription
            .Of("homes=100", "low.homes_pct=50", "medium.homes_pct=50", "low.element_day_pct=10", "medium.element_day_pct=30")
            .With("low.homes_pct=20", "medium.homes_pct=70", "high.homes_pct=10");
        Assert.Equal((20 * 0.2 * 1.5) + (70 * 0.6 * 3.5) + (10 * 0.4 * 5.5), town.PeopleWith("element_day_pct"), 9);
    }

    private static CommunityYear Year(params string[] settings) =>
        new CommunityStudy { Description = CommunityDescription.Of(settings) }
            .Run()
            .Year;
}
