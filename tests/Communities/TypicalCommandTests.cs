using System.IO.Compression;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.Tables.Files;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Tests.Support;
using NodaTime;

namespace LoadProfiles.Tests.Communities;

public sealed class TypicalCommandTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void The_sample_gives_the_same_bytes_twice_and_stays_synthetic_when_scaled_up()
    {
        work.Run("typical", "--sample", "--out", work["first"]).Succeeded();
        work.Run("typical", "--sample", "--out", work["second"]).Succeeded();
        Assert.Equal(work.Snapshot("first"), work.Snapshot("second"));
        using (ZipArchive workbook = ZipFile.OpenRead(work["first/typical.xlsx"]))
        {
            Assert.All(workbook.Entries, part => Assert.Equal(2000, part.LastWriteTime.Year));
        }

        ToolRun town = work.Run("community", "--profiles", work["first"], "--markov", "--out", work["town"]).Succeeded();
        Assert.Contains("synthetic sample", town.Errors, StringComparison.Ordinal);
        Assert.Contains("solar_boost_day, solar_boost_night.", town.Errors, StringComparison.Ordinal);
        Assert.Contains(Homes.Rows(work["town/hourly.csv"]), row => row.Number("net_kw") < row.Number("gross_kw"));

        ToolRun book = work.Run("community", "--profiles", work["first/typical.xlsx"], "--markov", "--out", work["book"]).Succeeded();
        Assert.Contains("synthetic sample", book.Errors, StringComparison.Ordinal);
        Assert.Equal(File.ReadAllText(work["town/hourly.csv"]), File.ReadAllText(work["book/hourly.csv"]));
    }

    [Theory]
    [InlineData("HWS")]
    [InlineData("Rheem")]
    public void A_file_for_each_home_may_have_a_column_for_each_circuit(string heater)
    {
        Directory.CreateDirectory(work["homes"]);
        IEnumerable<string> rows = Enumerable
            .Range(0, 720)
            .Select(hour => Invariant($"2022-04-{(hour / 24) + 1:00} {hour % 24:00}:00,{(hour % 24 == 2 ? "3.5,3" : "0.5,0")}"));
        Array.ForEach(["lee", "roy"], home => work.Write($"homes/{home}.csv", [$"Time,Grid (kWh),{heater} (kWh)", .. rows]));
        string[] mapping = heater == "HWS" ? [] : ["--channels", work.Write("map.csv", "channel,role", "Rheem,hot_water")];
        ToolRun run = work.Run(
            ["typical", "--input", work["homes"], "--time-zone", "Australia/Brisbane", .. mapping, "--out", work["out"]]
        );

        Assert.Contains("lee.csv, roy.csv: The stamps have no time zone", run.Succeeded().Errors, StringComparison.Ordinal);
        Assert.Equal(
            ["lee grid", "lee hot_water", "roy grid", "roy hot_water"],
            Homes.Rows(work["out/channels-found.csv"]).Select(row => $"{row["site"]} {row["role"]}")
        );
    }

    [Fact]
    public void Text_among_one_sites_readings_is_a_gap_and_stops_no_other()
    {
        string readings = Readings(("a", "grid", 0.25), ("b", "grid", 0.75), ("c", "grid", 9));
        File.WriteAllLines(
            readings,
            File.ReadAllLines(readings)
                .Select((line, index) => index == 100 || index > 1450 ? line[..(line.LastIndexOf(',') + 1)] + "ERR" : line)
        );

        ToolRun run = Run(readings).Succeeded();

        Assert.Contains("first 'ERR' under 'energy_kwh' on line 101: 711.", run.Errors, StringComparison.Ordinal);
        Assert.Equal(0.5, Mean("underlying"));
    }

    [Fact]
    public void Phases_and_devices_add_up_and_the_workbook_holds_the_profiles()
    {
        string readings = Readings(
            ("box 1", "Mains A", 0.25),
            ("box 1", "Mains B", 0.5),
            ("box 1", "CT3", 0.3),
            ("box 2", "Shed feed", 0.125)
        );
        Run(
                readings,
                "--sites",
                work.Write("sites.csv", "Site;Devices;Occupants;Water heater;Tariff", "farm;\"box 1;box 2\";4;Heat pump;NAST14"),
                "--channels",
                work.Write("map.csv", "site,channel,role", ",ct3,hot water", "box 2,Shed feed,grid")
            )
            .Succeeded();

        Assert.Equal(0.575, Mean("underlying"));
        Assert.Equal(0.075, Mean("heat_pump_night_afternoon"));
        Assert.Equal(0.7625, Homes.Rows(work["out/categories.csv"]).First(row => row["water_heater"] != "none").Number("mean_kw"));
        using var sheet = Table.Open(InputFile.Open(work["out/typical.xlsx"], new ReadOptions { Sheet = "by-season" }));
        List<double?> underlying = [];
        while (sheet.Read())
        {
            underlying.Add(sheet.OptionalNumber(sheet.Column("underlying")));
        }

        Assert.Equal([.. Enumerable.Repeat<double?>(0.575, 24), .. new double?[72]], underlying);
    }

    [Fact]
    public void The_tables_that_a_run_writes_can_be_passed_back_but_are_not_written_over()
    {
        string readings = Readings(("a", "grid", 1), ("a", "hot water", 0.5));
        Run(readings).Succeeded();
        Assert.Equal(0.2, Mean("heat_pump_day"));
        string[] again = ["--sites", work["out/sites-found.csv"], "--channels", work["out/channels-found.csv"]];

        Run(readings, again).Refused("would replace");
        work.Run(["typical", "--input", readings, .. again, "--hemisphere", "south", "--out", work["again"]]).Succeeded();
        Assert.Equal(File.ReadAllText(work["out/profiles.csv"]), File.ReadAllText(work["again/profiles.csv"]));
    }

    [Fact]
    public void Bad_sites_are_named_and_do_not_stop_the_rest()
    {
        string readings = Readings(
            ("good", "grid", 1),
            ("good", "CT5", 0.1),
            ("gridless", "oven", 0.2),
            ("watts", "grid", 700),
            ("shop", "grid", 9)
        );
        File.AppendAllLines(
            readings,
            [
                "2022-06-03T00:00:00Z,short,grid,1",
                "2022-06-03T01:00:00Z,short,grid,2",
                "2022-06-03T00:00:00Z,twice,grid,1",
                "2022-06-03T00:00:00Z,twice,grid,2",
                "2022-06-03T01:00:00Z,twice,grid,2",
            ]
        );

        ToolRun run = Run(
                readings,
                "--sites",
                work.Write("sites.csv", "site,include", "shop,no", "ghost,yes"),
                "--channels",
                work.Write("map.csv", "channel,role", "CT9,solar")
            )
            .Succeeded();

        Assert.Equal(1, Mean("underlying"));
        Assert.Equal(
            [
                "ghost no_readings",
                "good used",
                "gridless no_usable_channel",
                "shop left_out_by_user",
                "short no_eligible_month",
                "twice no_readings",
                "watts no_usable_channel",
            ],
            Homes.Rows(work["out/sites-found.csv"]).Select(row => $"{row["site"]} {row["status"]}")
        );
        Assert.All(["good, CT5: This channel is unknown", "short: It has no eligible month", "'CT9' (line 2)", "--unit Wh"], phrase =>
            Assert.Contains(phrase, run.Errors, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_folder_may_hold_a_file_for_each_site_or_period_and_one_that_is_broken()
    {
        IEnumerable<string> Lines(string site, int from, int to) =>
            Enumerable.Range(from, to - from).Select(hour => $"{Stamp(hour)},{site}1");
        work.Write("in/a.csv", ["time_utc,consumption_kwh", .. Lines("", 0, 720)]);
        work.Write("in/early.csv", ["time_utc,site,grid_kwh", .. Lines("b,", 0, 400)]);
        work.Write("in/late.csv", ["time_utc,site,grid_kwh", .. Lines("b,", 390, 720)]);
        work.Write("in/c.csv", "time_utc,grid_kwh", $"{Stamp(0)},1", $"{Stamp(1)},1", $"{Stamp(2)},1", "oops,1");

        ToolRun run = Run(work["in"]).Succeeded();

        Assert.Contains("Used 2 of 3 sites", run.Output, StringComparison.Ordinal);
        Assert.Contains("c.csv, line 5", run.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--channels", "channel,role\ngrid,fridge", "line 2", "'fridge' is not known", "hot_water")]
    [InlineData("--channels", "channel,role\ngrid,grid\nGrid,solar", "line 3", "mapped twice")]
    [InlineData("--channels", "channel,role\ngrid,other", "No site can be used", "No channel measures the grid")]
    [InlineData("--sites", "site,occupants\na,0", "line 2", "out of range")]
    [InlineData("--sites", "site,heating\na,magic", "line 2", "hvac, resistive")]
    [InlineData("--sites", "site\nfarm\nFarm", "line 3", "listed twice")]
    public void Faulty_tables_are_refused(string option, string content, params string[] phrases)
    {
        Run(Readings(("a", "grid", 1)), option, work.Write("table.csv", content)).Refused(phrases);
        Assert.False(Directory.Exists(work["out"]));
    }

    [Fact]
    public void Options_that_are_missing_or_cannot_act_are_refused()
    {
        string readings = Readings(("a", "grid", 1));
        work.Run("typical", "--input", readings, "--out", work["out"]).Refused("--time-zone");
        work.Run("typical", "--input", readings, "--time-zone", "+10:00", "--out", work["out"]).Refused("hemisphere");
        work.Run("typical", "--sample", "--unit", "Wh").Refused("--unit has no effect");
        work.Run("typical", "--out", work["out"]).Refused("--sample");
        Run(readings, "--outliers", "few").Refused("a number or none");
        Run(readings, "--eligibility", "101").Refused("from 50 to 100");
    }

    [Fact]
    public void Scattered_gaps_in_five_minute_readings_cost_only_their_own_time_and_are_accounted_for()
    {
        // Every fourth hour lacks one reading and hour 101 lacks six: 186 of 8,640.
        int[] read = [.. Enumerable.Range(0, 8640).Where(at => at % 48 != 5 && at is not (>= 1212 and < 1218))];
        Run(FiveMinutes("grid_kwh", read, _ => "0.1")).Succeeded();

        Assert.Equal(1.2, Mean("underlying"));
        Assert.Equal(100 * (719 - (180 / 12.0)) / 720, Homes.Rows(work["out/eligibility.csv"])[0].Number("measured_pct"), 0.001);
        Assert.Equal(
            ["none kept 539 646.8 646.8", "incomplete dropped 1 0.6 0", "incomplete filled_from_rest_of_hour 180 198 216"],
            Homes
                .Rows(work["out/accounting.csv"])
                .Where(row => row["level"] == "channel")
                .Select(row => string.Join(' ', row.Values.Skip(3)))
        );
    }

    [Theory]
    [InlineData(3.6, "element")]
    [InlineData(1.2, "heat_pump")]
    public void Fine_readings_show_the_power_of_a_heater_that_runs_in_short_bursts(double kw, string type)
    {
        double HotWater(int at) => at % 48 < 4 ? kw / 12 : 0;
        Run(FiveMinutes("grid_kwh,hot_water_kwh", Enumerable.Range(0, 8640), at => Invariant($"{0.1 + HotWater(at)},{HotWater(at)}")))
            .Succeeded();
        Assert.Equal(type, Homes.Rows(work["out/sites-found.csv"])[0]["water_heater"]);
    }

    [Fact]
    public void A_fault_in_one_period_does_not_cost_a_site_the_others_and_sub_folders_are_named()
    {
        IEnumerable<string> Lines(int first, int end) =>
            from site in "a b".Split()
            from hour in Enumerable.Range(first, end - first)
            select $"{Stamp(hour)},{site},1";
        work.Write("in/june.csv", ["time_utc,site,grid_kwh", .. Lines(0, 720)]);
        work.Write("in/july.csv", ["time_utc,site,grid_kwh", .. Lines(720, 800), $"{Stamp(730)},a,9"]);
        work.Write("in/late/c.csv", "time_utc,grid_kwh");

        ToolRun run = Run(work["in"]).Succeeded();

        Assert.Contains("Used 2 of 2 sites", run.Output, StringComparison.Ordinal);
        Assert.Contains("july.csv, line 162", run.Errors, StringComparison.Ordinal);
        Assert.Contains("sub-folders were not read: late", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_device_may_be_replaced_and_a_site_may_have_a_file_for_each_period()
    {
        work.Write("in/old.csv", ["time_utc,grid_kwh", .. Enumerable.Range(0, 360).Select(hour => $"{Stamp(hour)},1")]);
        work.Write("in/new.csv", ["time_utc,grid_kwh", .. Enumerable.Range(360, 360).Select(hour => $"{Stamp(hour)},2")]);
        Run(work["in"], "--sites", work.Write("sites.csv", "site,meters", "farm,old;new"), "--outliers", "none").Succeeded();
        Assert.Equal(1.5, Mean("underlying"));
    }

    [Fact]
    public void A_corrected_role_is_not_contradicted_by_the_sites_that_were_found_with_it()
    {
        string readings = Readings(("a", "grid", 1), ("a", "heat pump", 0.25));
        Run(readings).Succeeded();
        string sites = work.Write("sites.csv", File.ReadAllLines(work["out/sites-found.csv"]));
        Run(readings, "--sites", sites, "--channels", work.Write("map.csv", "channel,role", "heat pump,hot_water")).Succeeded();
        Assert.Equal(0.75, Mean("underlying"));
    }

    private static string Stamp(int hour) => HourRange.Stamp(Instant.FromUtc(2022, 6, 1, 0, 0) + Duration.FromHours(hour));

    private string Readings(params (string Site, string Channel, double Kwh)[] channels) =>
        work.Write(
            "readings.csv",
            [
                "time_utc,site,channel,energy_kwh",
                .. from one in channels
                from hour in Enumerable.Range(0, 720)
                select Invariant($"{Stamp(hour)},{one.Site},{one.Channel},{one.Kwh}"),
            ]
        );

    private string FiveMinutes(string columns, IEnumerable<int> intervals, Func<int, string> cells) =>
        work.Write(
            "fine.csv",
            [$"time_utc,{columns}", .. intervals.Select(at => Invariant($"{Stamp(at / 12)[..14]}{at % 12 * 5:00}:00Z,{cells(at)}"))]
        );

    private ToolRun Run(string input, params string[] more) =>
        work.Run(["typical", "--input", input, "--time-zone", "UTC", "--hemisphere", "south", "--out", work["out"], .. more]);

    private double Mean(string profile) => Homes.Rows(work["out/profiles.csv"]).First(row => row["profile"] == profile).Number("mean_kw");
}
