using LoadProfiles.Datasets.Meters;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Tests.Support;

namespace LoadProfiles.Tests.Reading;

public sealed class MeterFormatTests : FileTest
{
    internal const string GreenButton = """
        <?xml version="1.0"?>
        <feed xmlns="http://www.w3.org/2005/Atom" xmlns:espi="http://naesb.org/espi">
          <entry><link rel="self" href="ReadingType/1"/><content><espi:ReadingType><espi:uom>169</espi:uom></espi:ReadingType></content></entry>
          <entry><link rel="self" href="ReadingType/2"/><content><espi:ReadingType>
            <espi:uom>72</espi:uom><espi:flowDirection>19</espi:flowDirection><espi:powerOfTenMultiplier>1</espi:powerOfTenMultiplier></espi:ReadingType></content></entry>
          <entry><link rel="self" href="UsagePoint/9/MeterReading/1"/><link rel="related" href="ReadingType/2"/><content><espi:MeterReading/></content></entry>
          <entry><link rel="self" href="UsagePoint/9/MeterReading/1/IntervalBlock/1"/><content><espi:IntervalBlock>
            <espi:interval><espi:duration>1800</espi:duration><espi:start>1704067200</espi:start></espi:interval>
            <espi:IntervalReading><espi:timePeriod><espi:duration>900</espi:duration><espi:start>1704068100</espi:start></espi:timePeriod><espi:value>25</espi:value></espi:IntervalReading>
            <espi:IntervalReading><espi:timePeriod><espi:duration>900</espi:duration><espi:start>1704067200</espi:start></espi:timePeriod><espi:value>50</espi:value></espi:IntervalReading>
          </espi:IntervalBlock></content></entry>
        </feed>
        """;

    internal static string Nem12 =>
        string.Join(
            '\n',
            "100,NEM12,202401030000,A,B",
            "200,N1,E1B1Q1,1,E1,N1,S,kWh,30,",
            Day("20240101", "0.5", "V"),
            "400,1,46,A,,",
            "400,47,48,N,,",
            "200,N1,E1B1Q1,2,E2,N2,S,Wh,30,",
            Day("20240101", "250", "A"),
            "200,N1,E1B1Q1,3,B1,N1,S,kWh,30,",
            Day("20240102", "1", "A"),
            "200,N1,E1B1Q1,4,Q1,N1,S,kVArh,30,",
            Day("20240101", "9", "A"),
            "900"
        );

    [Fact]
    public void Nem12_joins_registers_by_time_on_the_market_clock()
    {
        var file = MeterFile.Read(Work.Write("nem.csv", Nem12));

        Assert.Equal(
            [("import", "2023-12-31T14:00:00Z", (46 * 0.5) + (48 * 0.25)), ("export", "2024-01-01T14:00:00Z", 48)],
            file.Series.Select(series => (series.Channel, HourRange.Stamp(series.Start), series.TotalKwh))
        );
        Noted(file.Notes, "kVArh");
    }

    [Fact]
    public void Nem12_without_its_header_is_read_with_a_note() =>
        Noted(MeterFile.Read(Work.Write("nem.csv", Nem12.Split('\n')[1..])).Notes, "100 record");

    [Fact]
    public void Nem12_with_the_wrong_step_is_refused() =>
        Refused(
            () => MeterFile.Read(Work.Write("nem.csv", Nem12.Replace("S,kWh,30", "S,kWh,15", StringComparison.Ordinal))),
            "line 3",
            "48 values",
            "96"
        );

    [Fact]
    public void A_format_with_its_own_clock_refuses_a_zone() =>
        Refused(() => MeterFile.Read(Work.Write("nem.csv", Nem12), In("Australia/Sydney")), "--zone has no effect");

    [Fact]
    public void Green_Button_follows_its_links_to_the_unit() =>
        Assert.Equal("9/export 2024-01-01T00:00 15: 0.5 0.25", Summary(MeterFile.Read(Work.Write("feed.xml", GreenButton))));

    [Fact]
    public void Xml_resolves_no_entity()
    {
        using var server = new LoopbackServer(_ => (200, "77"u8.ToArray()));
        string xml = GreenButton
            .Replace("<feed ", $"<!DOCTYPE feed [<!ENTITY x SYSTEM \"{server.Url}x\">]><feed ", StringComparison.Ordinal)
            .Replace(">25<", ">&x;<", StringComparison.Ordinal);

        Refused(() => MeterFile.Read(Work.Write("feed.xml", xml)), "DOCTYPE");
        Assert.Empty(server.Requests);
    }

    [RealDataTheory]
    [InlineData("nem12", "*solar*", 8928, 270.7, 589.2, "2023-02-28T14:00:00Z")]
    [InlineData("enedis", "*", 17_520, 7302.6, 0, "2022-07-28T22:00:00Z")]
    [InlineData("e-distribuzione", "*", 2880, 269.3, 0, "2024-08-31T22:00:00Z")]
    [InlineData("spain-cnmc", "*", 720, 472.9, 0, "2020-02-17T23:00:00Z")]
    [InlineData("fluvius", "*", 1924, 18.2, 0, "2021-10-11T22:00:00Z")]
    [InlineData("green-button", "*", 300, 248.5, 0, "2023-02-22T18:00:00Z")]
    public void Real_exports_give_their_known_totals(
        string folder,
        string name,
        int intervals,
        double importKwh,
        double exportKwh,
        string start
    )
    {
        var file = MeterFile.Read(Directory.GetFiles(RealData.Path($"formats/meters/{folder}"), name).Single());

        Assert.Equal(
            ("import", intervals, start),
            (file.Series[0].Channel, file.Series[0].EnergyKwh.Length, HourRange.Stamp(file.Series[0].Start))
        );
        Assert.Equal(importKwh, file.Hourly()[0].EnergyKwh.ToArray().Sum(), 0.05);
        Assert.Equal(exportKwh, file.Series.Skip(1).Sum(series => series.TotalKwh), 0.05);
    }

    [RealDataFact]
    public void Refit_is_read_by_home_and_appliance()
    {
        var file = MeterFile.Read(RealData.Path("refit/hourly.csv"), In("Europe/London"));

        Assert.Equal(["house2", "house20"], file.Series.Select(series => series.Meter).Distinct());
        Assert.Equal(
            ["dishwasher", "kettle", "microwave", "total", "washing_machine"],
            file.Series.Select(series => series.Channel).Distinct()
        );
    }

    [RealDataFact]
    public void A_Parquet_file_from_pandas_gives_its_known_totals()
    {
        var file = MeterFile.Read(
            RealData.Path("konstanz/DE_KN_residential4_processed_data.parquet"),
            new ReadOptions { ValueColumns = ["DE_KN_*"], Unit = "kWh" }
        );
        double In2016(string channel) =>
            file.Hourly()
                .Where(series => series.Channel == channel)
                .Sum(series => series.Hours.Align(series.EnergyKwh.Span, HourRange.OfYear(2016)).Sum());

        Assert.Equal((3920, -8698, 2597), (Math.Round(In2016("import")), Math.Round(In2016("export")), Math.Round(In2016("heat_pump"))));
    }

    private static string Day(string date, string value, string quality) =>
        $"300,{date},{string.Join(',', Enumerable.Repeat(value, 48))},{quality},,,20240103000000,";
}
