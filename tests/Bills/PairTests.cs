using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Bills;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Samples;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Tests.Support;
using NodaTime;

namespace LoadProfiles.Tests.Bills;

public sealed class PairTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    // February 2019 has 20 work days, 4 Saturdays and 4 Sundays. With a load equal to the local hour, F1 is 20 × (8 + … + 18),
    // F2 is 20 × (7 + 19 + … + 22) + 4 × (7 + … + 22), and F3 the rest of 28 × 276.
    [Theory]
    [InlineData("Europe/Rome", 60)]
    [InlineData("Europe/Rome", 15)]
    [InlineData("Asia/Kolkata", 30)]
    public void Readings_become_a_typical_profile_and_a_bill(string zone, int minutes)
    {
        var tariff = Tariff.Load(
            work.Write(
                "t.yaml",
                System.Text.Encoding.UTF8.GetString(TariffFile.ToBytes(Tariff.Italy)).Replace("Europe/Rome", zone, StringComparison.Ordinal)
            )
        );
        string path = Meters(tariff, minutes, ("a", local => local.Hour));

        BillPair pair = Assert.Single(
            new PairBuilder { Tariff = tariff }
                .Build(path)
                .Pairs
        );

        Assert.Equal([2860, 2708, 2160], pair.Bill.BandKwh);
        Assert.Equal(Enumerable.Range(0, 72).Select(slot => (double)(slot % 24)), pair.LoadKw);
        Assert.Equal(2860.0 / 7728, pair.Bill.Shares[0], 12);
    }

    [Fact]
    public void Cleaning_counts_each_month_that_it_drops()
    {
        string path = Meters(
            Tariff.Italy,
            60,
            ("few gaps", local => local.Day == 5 ? double.NaN : 1),
            ("zeros", local => local.Day is >= 4 and <= 8 ? 0 : 1 + local.Hour),
            ("gaps", local => local.Day is >= 4 and <= 8 ? double.NaN : 1),
            ("no Saturday noon", local => local is { DayOfWeek: IsoDayOfWeek.Saturday, Hour: 12 } ? double.NaN : 1),
            ("negative", local => local is { Day: 9, Hour: 3 } ? -1 : 1),
            ("empty", _ => 0),
            ("spike", local => local.Hour == 9 ? 6.1 : 1),
            ("under five times", local => local.Hour == 10 ? 6 : 1)
        );

        BillPairs data = new PairBuilder().Build(path);

        Assert.Equal(["few gaps", "under five times", "zeros"], data.Pairs.Select(pair => pair.User));
        Assert.Equal(28 * 24, data.Pairs[0].Bill.TotalKwh);
        Assert.Equal(
            new Dictionary<string, int>
            {
                [PairBuilder.Gaps] = 2,
                [PairBuilder.Negative] = 1,
                [PairBuilder.NoConsumption] = 1,
                [PairBuilder.Outlier] = 1,
            },
            data.Dropped
        );
        Assert.Equal(
            4,
            new PairBuilder { ZerosAreMissing = true }
                .Build(path)
                .Dropped[PairBuilder.Gaps]
        );
    }

    [Fact]
    public void Scaled_copies_and_listed_groups_stay_together()
    {
        static double Noise(LocalDateTime local, int seed) => 1 + RandomStreams.For(seed, Invariant($"{local:s}")).NextDouble();
        string path = Meters(
            Tariff.Italy,
            60,
            ("a", local => Noise(local, 1)),
            ("b", local => Noise(local, 2)),
            ("c", local => 3 * Noise(local, 1)),
            ("d", local => Noise(local, 3)),
            ("e", local => Noise(local, 4))
        );

        BillPairs data = new PairBuilder
        {
            UsersFile = work.Write("users.csv", "user,type,group", "d,household,site", "e,other,site"),
        }.Build(path);

        Assert.Equal(["a", "b", "a", "site", "site"], data.Pairs.Select(pair => pair.Group));
        Assert.Equal([null, null, null, true, false], data.Pairs.Select(pair => pair.Bill.Household));
        Assert.Contains(data.Notes, note => note.EndsWith("a and c.", StringComparison.Ordinal));
    }

    [Fact]
    public void Marks_for_missing_values_name_no_group_and_an_assumed_code_page_is_noted()
    {
        string path = Meters(Tariff.Italy, 60, ("a", local => 1 + (local.Hour % 2)), ("b", local => 1 + (local.Hour % 3)));
        File.WriteAllBytes(work["users.csv"], [.. "user,type,class,group\na,NULL,N/A,-\nb,other,caf"u8, 0xE9, .. ",-\n"u8]);

        BillPairs data = new PairBuilder { UsersFile = work["users.csv"] }.Build(path);

        Assert.Equal([("a", null, null), ("b", "café", false)], data.Pairs.Select(pair => (pair.Group, pair.Class, pair.Bill.Household)));
        Assert.Contains(
            "users.csv: The text is not UTF-8 and was read as Windows-1252. If that is wrong, save the table as CSV in UTF-8.",
            data.Notes
        );
    }

    [Fact]
    public void A_table_of_pairs_without_rows_is_refused_by_name()
    {
        string path = work.Write("pairs.csv", $"user,month,nd_j0,nd_j1,nd_j2,x_f1,x_f2,x_f3,{string.Join(',', PairTable.ProfileColumns)}");
        work.Run("compare", "bills", "--input", path, "--out", work["out"]).Refused("pairs.csv: The file has no pairs.");
    }

    [Fact]
    public void A_copy_is_found_although_it_lacks_its_first_week()
    {
        using var samples = new SampleFiles();
        string[] lines = File.ReadAllLines(samples.PathOf(SampleKind.UserReadings));
        IEnumerable<string> copy = lines
            .Where(line => line.Contains(",synthetic-2,", StringComparison.Ordinal))
            .Skip(168)
            .Select(line => line.Replace("synthetic-2", "copy", StringComparison.Ordinal));

        BillPairs data = new PairBuilder().Build(work.Write("meters.csv", [.. lines, .. copy]));

        Assert.Equal(
            [("synthetic-2", "copy")],
            data.Pairs.Where(pair => pair.Group != pair.User).Select(pair => (pair.User, pair.Group)).Distinct()
        );
    }

    [Fact]
    public void Saved_pairs_read_back_equal_and_only_under_their_own_tariff()
    {
        BillPairs data = SamplePairs.Italian;
        using (var folder = new OutputFolder(work["out"]))
        {
            data.WriteTo(folder);
            folder.Commit(new Provenance("pairs"));
        }

        static object Content(BillPair pair) =>
            (pair.User, pair.Year, pair.Class, pair.Bill.Household, string.Join(' ', [.. pair.LoadKw, .. pair.Bill.UsualKw]));
        Assert.Equal(data.Pairs.Select(Content), BillPairs.Read(work["out/synthetic-pairs.csv"], Tariff.Italy).Pairs.Select(Content));

        string other = work.Write("t.yaml", "zone: UTC", "holidays: none", "bands: {f1: {all: 0-7}, f2: {all: 7-9}, f3: rest}");
        work.Run("train", "bills", "--input", work["out/synthetic-pairs.csv"], "--tariff", other, "--out", work["model"])
            .Refused("line 2", "does not add up");
    }

    private string Meters(Tariff tariff, int minutes, params (string Name, Func<LocalDateTime, double> Kw)[] meters) =>
        work.Write(
            "meters.csv",
            [
                "time_utc,meter,energy_kwh",
                .. from meter in meters
                from step in Enumerable.Range(0, 28 * 24 * 60 / minutes)
                let time = tariff.Month(2019, 2).Hours.Start + Duration.FromMinutes(step * minutes)
                let kw = meter.Kw(time.InZone(tariff.Zone).LocalDateTime)
                where !double.IsNaN(kw)
                select Invariant($"{HourRange.Stamp(time)},{meter.Name},{kw * minutes / 60}"),
            ]
        );
}
