using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Households;
using LoadProfiles.Datasets.Samples;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Tests.Support;
using static LoadProfiles.Tests.Households.KnownHomes;

namespace LoadProfiles.Tests.Households;

public sealed class HouseholdFileTests : IDisposable
{
    private const string CensusHeader = "occupants,bedrooms,share_pct,homes|,,,1000|";
    private const string Tenures = "occupants,tenure,bedrooms,share_pct,homes|,,,,1000|2,,,100,|,owned,,60,|,rented,,40,|";
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("occupants,bedrooms", "6+,5 or more", 6.0, 5.0)]
    [InlineData("People,Beds", ">=6,3 bedrooms", 6.0, 3.0)]
    [InlineData("occupants,bedrooms", "more than 4,2-3", 5.0, 2.5)]
    [InlineData("occupants,bedrooms", "1 person,", 1.0, null)]
    [InlineData("occupants,Floor area (m2)", ",91.05", null, 3.0)]
    [InlineData("occupants,floor_area_m2", "2,51 to 100", 2.0, 2.3805)]
    [InlineData("occupants,floor_area_m2", "2,50 or less", 2.0, 0.7214)]
    [InlineData("occupants,floor_area_m2", "2,Over 200", 2.0, 6.7832)]
    public void Sizes_are_numbers_or_classes(string header, string cells, double? occupants, double? bedrooms)
    {
        HomeSize size = Read($"{header},homes|{cells},10").Regions[0].Counts[0].Size;

        Assert.Equal((occupants, bedrooms), (size.Occupants, size.Bedrooms is double value ? Math.Round(value, 4) : (double?)null));
    }

    [Theory]
    [InlineData(CensusHeader + "1,,40,|2,,60,|,2,25,|,3,75,")]
    [InlineData(CensusHeader + "1,,40%,|2,,60%,|,2,25 %,|,3,75%,")]
    [InlineData(CensusHeader + "1,,0.4,|2,,0.6,|1,2,0.25,|1,3,0.75,|,2,0.25,|,3,0.75,")]
    [InlineData(CensusHeader + "1,,40.4,|2,,60.6,|,2,25,|,3,75,")]
    public void Census_shares_are_multiplied_out(string lines) =>
        AssertClose([100, 300, 150, 450], [.. Read(lines).Regions[0].Counts.Select(count => count.Homes)], 1e-9);

    [Fact]
    public void A_regions_own_shares_come_before_the_common_ones()
    {
        RegionFile file = Read("region,occupants,share,homes|a,,,10|b,,,20|,1,50,|,2,50,|b,3,100,");

        Assert.Equal(
            ["a 1p 5", "a 2p 5", "b 3p 20"],
            from region in file.Regions
            from one in region.Counts
            select Invariant($"{region.Name} {one.Size} {one.Homes}")
        );
    }

    [Fact]
    public void Shares_that_no_home_uses_get_a_note_with_their_line()
    {
        Assert.Equal(
            "homes.csv: The shares by bedrooms, occupants 7, from line 5, apply to no home and are not used.",
            Assert.Single(Read(CensusHeader + "1,,100,|,2,100,|7,2,60,|7,3,40,").Notes)
        );
        Assert.DoesNotContain(RegionFile.EnglandAndWales().Notes, note => note.Contains("not used", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(",social,,0,|,social,2,100,", 1)]
    [InlineData(",social,,0,|,social,2,0,|,social,3,0,", 0)]
    [InlineData("6,,,0,|6,owned,2,0,", 0)]
    public void A_class_may_have_no_homes(string rows, int notes)
    {
        RegionFile file = Read(Tenures + ",owned,3,100,|,rented,1,100,|" + rows);

        Assert.Equal([600, 400], file.Regions[0].Counts.Select(count => count.Homes));
        Assert.Equal(notes, file.Notes.Count);
    }

    [Fact]
    public void A_misspelt_column_gets_a_note() =>
        Assert.Equal("homes.csv: These columns are not used: bedroms.", Assert.Single(Read("occupants,bedroms,homes|2,3,10").Notes));

    [Theory]
    [InlineData("occupants,bedrooms,homes|2,3,10|1,1,-4", "line 3: '-4' under 'homes' is negative")]
    [InlineData("occupants,bedrooms,homes|2,0,10", "Count a studio as one bedroom")]
    [InlineData("occupants,bedrooms,homes|two,3,10", "line 2: 'two' under 'occupants' is not a size")]
    [InlineData("occupants,bedrooms,homes|2,3,10|,,10", "line 3: The row gives neither")]
    [InlineData("occupants,bedrooms,homes|2,3,0", "has no homes")]
    [InlineData("occupants,bedrooms,homes", "no rows")]
    [InlineData("region,occupants,homes|a,2,3|Total,2,3", "line 3: A row of totals")]
    [InlineData("occupants,bedrooms|2,3", "no column 'homes'")]
    [InlineData("size,homes|2,3", "No column gives the size")]
    [InlineData("occupants,homes,annual_kwh|2,3,3.5", "line 2: 3.5 under 'annual_kwh' is out of range")]
    [InlineData(CensusHeader + "1,,40,|2,,55,", "line 3: The shares by occupants add up to 95%")]
    [InlineData(CensusHeader + "1,,100,|1,2,50,|1,3,53,", "line 4: The shares by bedrooms, occupants 1 add up to 103%")]
    [InlineData(CensusHeader + "1,,100,|,2,100,|7,2,20,|7,3,40,", "line 5: The shares by bedrooms, occupants 7 add up to 60%")]
    [InlineData(Tenures + ",,1,100,|,owner,4,100,", "line 7: No row gives the share of the tenure 'owner'")]
    [InlineData(Tenures + ",,1,100,|,owned,3,50,|,owner,4,50,", "Write one of owned, rented")]
    [InlineData(CensusHeader + "1,,110,|2,,-10,", "line 4: '-10' under 'share_pct' is negative")]
    [InlineData(CensusHeader + "1,,50,|1,,50,", "line 4: The shares by occupants list this class twice")]
    [InlineData(CensusHeader + "1,,50,|2,,50,|1,2,100,", "no shares by bedrooms for some homes, occupants 2")]
    [InlineData(CensusHeader + "1,,100,5", "line 3: The row is neither a share nor a total")]
    [InlineData("occupants,share_pct,homes|1,100,", "No row gives the number of homes")]
    [InlineData("occupants,share_pct|1,100", "Add a column 'homes'")]
    public void Bad_regions_are_refused(string lines, string phrase) => Refused(() => Read(lines), phrase);

    [Fact]
    public void Hours_from_1_to_24_mark_the_ends_and_a_weekend_is_two_day_types()
    {
        string path = work.Write(
            "groups.csv",
            [
                "occupants,day_type,hour,load_kw",
                .. from type in (string[])["weekday", "Weekend"]
                from hour in Enumerable.Range(1, 24).Reverse()
                select Invariant($"2,{type},{hour},{(type == "weekday" ? hour : 8)}"),
            ]
        );

        MeasuredHomes group = HouseholdData.ReadGroups(path).Groupings[0][0];

        Assert.Equal([DayType.Weekday, DayType.Saturday, DayType.Sunday], group.Days.Select(day => day.Kind.DayType!.Value));
        Assert.Equal(((5 * 1) + (2 * 8)) / 7.0, group.Kw[0], 1e-12);
    }

    [Theory]
    [InlineData("", "line 2: Group 2p has no row for 05:00")]
    [InlineData("2,04:00,0.3", "line 7: Group 2p has 04:00 twice")]
    [InlineData("2,05:10,0.3", "line 7: 05:10 is not on a quarter hour")]
    [InlineData("2,05:00,300", "line 7: '300' under 'load_kw' is out of range")]
    [InlineData("2,dawn,0.3", "line 7: 'dawn' under 'time' is not a time of day")]
    public void Bad_days_are_refused(string fifthHour, string phrase)
    {
        string[] rows = [.. Rows("2", Day(HeightsKw, intervals: 24))];
        rows[5] = fifthHour;

        Refused(() => HouseholdData.ReadGroups(work.Write("groups.csv", ["occupants,time,load_kw", .. rows])), phrase);
    }

    [Fact]
    public void Readings_and_homes_that_do_not_match_are_named()
    {
        using var samples = new SampleFiles();
        HouseholdData Join(params string[] rows) =>
            HouseholdData.ReadHomes(
                samples.PathOf(SampleKind.HomeReadings),
                work.Write("homes.csv", ["meter,occupants,bedrooms", .. rows]),
                Country.Parse("UK")
            );

        HouseholdData data = Join("synthetic-01,1,1", "synthetic-02,2,2", "synthetic-03,2,", "other,2,2");

        Assert.Equal(["synthetic-01", "synthetic-02"], data.Groupings[0].Select(home => home.Name));
        Assert.Contains("Left out, for want of readings: other.", data.Notes);
        Assert.Contains("Left out, since the size is not given like the others': synthetic-03.", data.Notes);
        Assert.Contains(data.Notes, note => note.Contains("table of homes: synthetic-04, synthetic-05", StringComparison.Ordinal));
        Refused(() => Join("other,2,2"), "None of its homes is a meter");
        Refused(() => Join("a,2,2", "a,1,1"), "line 3: 'a' under 'meter' is listed twice");
        Refused(() => HouseholdData.ReadGroups(samples.PathOf(SampleKind.HomeReadings)), "Add --homes");
    }

    private static void Refused(Func<object> read, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<InputException>(read).Message, StringComparison.Ordinal);

    private RegionFile Read(string lines) => RegionFile.Read(work.Write("homes.csv", lines.Split('|')));
}
