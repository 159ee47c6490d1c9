using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Processes;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Tests.Support;
using NodaTime;

namespace LoadProfiles.Tests.Processes;

/// <summary>Files are written with a bar for each line break.</summary>
public sealed class ReaderTests : IDisposable
{
    private const string First = "2019-01-01T00:00:00Z",
        Second = "2019-01-01T00:30:00Z";
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("time,load_kw|00:00,1|08:00,2.5|16:00,3")]
    [InlineData("Zeit;Last (W)|08:00;1000|16:00;2500|24:00;3000")]
    [InlineData("Standard profile|time;h0|00:00-08:00;1|08:00-16:00;2,5|16:00-24:00;3")]
    [InlineData("day,time,energy_kwh|1,16:00,24|1,08:00,20|1,00:00,8")]
    [InlineData("hour,load|0,1|8,2.5|16,3")]
    [InlineData("hour,temperature_c,demand|8,5,1|16,9,2.5|24,7,3")]
    [InlineData("00:00,1|08:00,2.5|16:00,3")]
    public void A_day_is_read_in_any_of_its_layouts(string text)
    {
        DemandProfile profile = DemandProfile.Read(File(text));

        Assert.Equal(Timeline.WithoutDates(Duration.FromHours(8), 3), profile.Time);
        Given.Close([1, 2.5, 3], profile.Load.ToArray());
    }

    [Fact]
    public void Bare_values_take_their_step_from_the_option_or_from_their_count()
    {
        Assert.Equal([1, 2, 3], DemandProfile.Read(File("1|2|3"), step: Duration.FromMinutes(10)).Load.ToArray());
        Assert.Equal([1, 2, 3], DemandProfile.Read(File("time,demand|0,1|0.25,2|0.5,3"), step: Duration.FromMinutes(15)).Load.ToArray());
        Assert.Equal(Duration.FromMinutes(30), DemandProfile.Read(File("load|" + string.Join('|', Enumerable.Repeat(1, 48)))).Time.Step);
    }

    [Theory]
    [InlineData($"time_utc,user,load_kw|{First},a,9|{First},7,1|{Second},a,9|{Second},7,2", "7", null)]
    [InlineData($"time_utc,region,ict_mw,total_mw|{First},DE,1,1|{Second},DE,1,1|{First},UK,0,0.001|{Second},UK,0,0.002", "gb", null)]
    [InlineData($"time_utc,meter,channel,energy_kwh|{First},m,import,0.5|{Second},m,import,1|{First},m,export,-1", "m,import", null)]
    [InlineData($"time_utc,a_kw,b_kw,c_kw|{First},0.5,0.5,9|{Second},2,0,9", null, "a_kw,b_kw")]
    public void One_series_is_picked_from_our_own_outputs(string text, string? select, string? columns)
    {
        DemandProfile profile = DemandProfile.Read(File(text), select?.Split(','), new ReadOptions { ValueColumns = columns?.Split(',') });

        Assert.Equal(
            (Instant.FromUtc(2019, 1, 1, 0, 0), Duration.FromMinutes(30), true),
            (profile.Time.Start, profile.Time.Step, profile.IsInKw)
        );
        Given.Close([1, 2], profile.Load.ToArray());
    }

    [Fact]
    public void Dates_alone_are_steps_of_a_day() =>
        Assert.Equal(
            new Timeline(Instant.FromUtc(2019, 1, 1, 0, 0), Duration.FromDays(1), 2),
            DemandProfile.Read(File("date,kwh|2019-01-01,9|2019-01-02,8")).Time
        );

    [Fact]
    public void Days_follow_the_given_zone_or_else_the_regions()
    {
        string path = File($"time_utc,region,total_mw|{First},FI,1|{Second},FI,1");
        Timeline inRome = DemandProfile.Read(path, options: new ReadOptions { Zone = DateTimeZoneProviders.Tzdb["Europe/Rome"] }).Time;

        Assert.Equal("Europe/Helsinki", DemandProfile.Read(path).Time.Zone.Id);
        Assert.Equal(("Europe/Rome", Instant.FromUtc(2019, 1, 1, 0, 0)), (inRome.Zone.Id, inRome.Start));
    }

    [Theory]
    [InlineData("time,load|00:00,1|01:00,-2", "line 3: '-2' under 'load' is negative")]
    [InlineData("time,load|00:00,1|01:00,|02:00,1", "line 3: There is a gap")]
    [InlineData("time,load|00:00,1|01:00,1|03:00,1|04:00,1", "line 4: There is a gap after 01:00")]
    [InlineData($"time_utc,load|{First},1|{Second},1|2019-01-01T02:00:00Z,1", $"line 4: There is a gap after {Second}")]
    [InlineData("step,load|1,1|2,1|4,1|5,1", "There is a gap", 15)]
    [InlineData("load|1|2||3", "line 4: There is a gap", 15)]
    [InlineData("load|NaN|2|3", "line 2: There is a gap", 15)]
    [InlineData("time,load|00:00,0|01:00,0", "no energy")]
    [InlineData("time,load|02:00,1|01:00,2|00:00,3", "in order of time")]
    [InlineData("time,load|00:00,1", "fewer than two")]
    [InlineData("load|1|2|3", "--input-step")]
    [InlineData("time,load|00:00,1|01:00,1", "--input-step has no effect", 15)]
    [InlineData("time,h0,g0|00:00,1,1|01:00,1,1", "--column")]
    [InlineData($"time_utc,user,load_kw|{First},a,1|{First},b,1", "--select one of: a, b")]
    public void A_bad_profile_is_refused_with_its_cause(string text, string phrase, int minutes = 0) =>
        Refused(phrase, () => DemandProfile.Read(File(text), step: minutes > 0 ? Duration.FromMinutes(minutes) : null));

    [Theory]
    [InlineData("duration_min,count|30,3|90,1|600,0", 0.75)]
    [InlineData("from_h;to_h;share|0;1;0,75|1;3;0,25", 0.875)]
    [InlineData("appliance,duration (s)|kettle,180|oven,3420", 0.5)]
    public void Durations_come_as_values_bins_or_observations(string text, double meanH) =>
        Assert.Equal(meanH, Histogram.ReadDurations(File(text)).Mean, 12);

    [Theory]
    [InlineData("power,count|1,1", "with a unit")]
    [InlineData("energy_kwh,count|1,1", "with a unit")]
    [InlineData("power_w,homes|100,4", "weights")]
    [InlineData("from_w,to_w|0,100", "weights")]
    [InlineData("power_w,count|100,1|0,1", "line 3")]
    [InlineData("power_w,count|100,-1", "line 2")]
    [InlineData("from_w,to_w,count|200,100,1", "line 2")]
    [InlineData("power_w,count|100,0", "No row has any weight")]
    public void A_bad_histogram_is_refused(string text, string phrase) => Refused(phrase, () => Histogram.ReadPowers(File(text)));

    [Fact]
    public void Prices_are_converted_to_eur_per_kwh_and_may_be_negative()
    {
        var prices = PriceSeries.Read(File("time,Day-ahead (EUR/MWh),retail_ct_kwh|00:00,-20,30|12:00,100,20"));

        Assert.Equal(-0.02, prices.MeanOver(Market.DayAhead, prices.Time.Start, Duration.FromHours(1)), 12);
        Assert.Equal(0.25, prices.MeanOver(Market.Retail, prices.Time.Start, Duration.FromHours(24)), 12);
    }

    [Theory]
    [InlineData("time,day_ahead|00:00,1|12:00,1", "no unit")]
    [InlineData("time,Retail (p/kWh)|00:00,18|12:00,18", "not in euros")]
    [InlineData("time,Day-ahead (SEK/MWh)|00:00,600|12:00,600", "not in euros")]
    [InlineData("time,Day-ahead (£/MWh)|00:00,60|12:00,60", "not in euros")]
    [InlineData("time,price_eur_kwh|00:00,1|12:00,1", "No column holds prices")]
    [InlineData("time,balancing_eur_kwh|00:00,1|12:00,150", "line 3: '150' under 'balancing_eur_kwh' is out of range")]
    [InlineData("time,balancing_eur_kwh|00:00,1|12:00,", "line 3: There is a gap")]
    public void Bad_prices_are_refused(string text, string phrase) => Refused(phrase, () => PriceSeries.Read(File(text)));

    private static void Refused(string phrase, Func<object> read) =>
        Assert.Contains(phrase, Assert.Throws<InputException>(read).Message, StringComparison.Ordinal);

    private string File(string text) => work.Write("input.csv", text.Split('|'));
}
