using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Tests.Support;

namespace LoadProfiles.Tests.Reading;

public sealed class EurostatTests : FileTest
{
    internal const string Tsv =
        "freq,nrg_bal,siec,unit,geo\\TIME_PERIOD\t2011 \t2015 \t2016 \n"
        + "A,FC_OTH_HH_E,E7000,GWH,PL\t0.000 \t1000.000 p\t2000.000 \nA,FC_OTH_HH_E,E7000,TJ,PL\t0.000 \t3601.000 \t: \nA,FC_OTH_HH_E,G3000,GWH,PL\t5.5 \t5.5 \t5.5 \n"
        + "A,FC_OTH_HH_E,E7000,GWH,EU27_2020\t9.5 \t9.5 \t9.5 \nA,FC_OTH_HH_E_SH,E7000,GWH,PL\t0.000 \t100.000 \t: c\nA,FC_OTH_HH_E_SC,E7000,GWH,PL\t0.000 \t0.000 \t: \n"
        + "A,FC_OTH_HH_E_WH,E7000,GWH,PL\t0.000 \t200.000 e\t: \nA,FC_OTH_HH_E_CK,E7000,GWH,PL\t0.000 \t300.000 \t: \nA,FC_OTH_HH_E_LE,E7000,GWH,PL\t0.000 \t400.000 \t: ";

    private static readonly Country Poland = Country.Parse("PL"),
        Spain = Country.Parse("ES");

    [Fact]
    public void Zeros_mean_unreported_and_the_nearest_year_stands_in()
    {
        var annual = AnnualTotals.Read(Work.Write("nrg.tsv", Tsv));
        IReadOnlyList<string> notes = annual.Check([Poland, Spain], [2011, 2015]);

        Assert.All([2011, 2015], year =>
            Assert.Equal(
                (1000, 200),
                (Math.Round(annual.For(Poland, year).TotalGwh, 6), Math.Round(annual.For(Poland, year).Gwh(EndUseKind.HotWater), 6))
            )
        );
        Assert.Equal(AnnualTotals.Shipped.For(Spain, 2015).TotalGwh, annual.For(Spain, 2015).TotalGwh);
        Noted(notes, "PL in 2011, so its figures of 2015");
        Noted(notes, "nothing for ES");
        Refused(() => annual.Check([Spain], [2015]), "any exported country");
    }

    [Fact]
    public void A_total_without_parts_is_split_as_in_2019()
    {
        AnnualConsumption read = AnnualTotals.Read(Work.Write("nrg.tsv", Tsv)).For(Poland, 2016),
            shipped = AnnualTotals.Shipped.For(Poland, 2019);

        Assert.Equal(2000 * shipped.Gwh(EndUseKind.SpaceHeating) / shipped.TotalGwh, read.Gwh(EndUseKind.SpaceHeating), 6);
    }

    [Theory]
    [InlineData("FC_OTH_HH_E", "FC_OTH_HH_E_SH", "E7000,TJ,PL")]
    [InlineData("FC_OTH_HH_E:Households", "FC_OTH_HH_E_SH:Space heating", "E7000:Electricity,TJ:Terajoule,PL:Poland")]
    [InlineData(
        "Final consumption - other sectors - households - energy use",
        "Final consumption - other sectors - households - energy use - space heating",
        "Electricity,Terajoule,Poland"
    )]
    public void Sdmx_is_read_with_codes_or_labels(string total, string heating, string rest)
    {
        const string Start = "ESTAT:NRG_D_HHQ(1.0),01/06/25 23:00:00,A";
        AnnualConsumption read = AnnualTotals
            .Read(
                Csv(
                    $"DATAFLOW,LAST UPDATE,freq,nrg_bal,siec,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG|{Start},{total},{rest},2020,3600,|{Start},{heating},{rest},2020,360,p|{Start},{total},{rest},2021,,"
                )
            )
            .For(Poland, 2020);

        Assert.Equal((1000, 100), (Math.Round(read.TotalGwh, 6), Math.Round(read.Gwh(EndUseKind.SpaceHeating), 6)));
    }

    [Fact]
    public void A_table_of_scenarios_may_have_remarks_and_a_row_of_units() =>
        Assert.Equal(
            6500,
            AnnualTotals.Read(Csv("Country;Basis;Lighting|;;TWh|PL;a draft;6,5")).For(Poland, 2019).Gwh(EndUseKind.Lighting)
        );

    [RealDataFact]
    public void The_real_table_gives_the_known_totals_and_the_shipped_figures()
    {
        var annual = AnnualTotals.Read(RealData.Path("eurostat/nrg_d_hhq.tsv"));

        Assert.Equal(
            [126.54, 65.59, 13.22, 103.82],
            new[] { "DE", "IT", "PT", "UK" }.Select(code => Math.Round(annual.For(Country.Parse(code), 2019).TotalGwh / 1000, 2))
        );
        Assert.All(Country.All, country =>
            Assert.Equal(
                AnnualTotals.Shipped.For(country, 2019).Gwh(EndUseKind.Lighting),
                annual.For(country, 2019).Gwh(EndUseKind.Lighting),
                1.0
            )
        );
        Assert.Equal(28_280, annual.For(Poland, 2011).TotalGwh, 6);
    }

    [Fact]
    public void Export_meets_the_total_of_the_year()
    {
        Work.Run(
                "export",
                "--countries",
                "PL",
                "--year",
                "2016",
                "--annual",
                Work.Write("nrg.tsv", Tsv),
                "--format",
                "csv",
                "--out",
                Work["out"]
            )
            .Succeeded();

        Assert.Equal(
            2e6,
            File.ReadLines(Work["out/profiles.csv"])
                .Skip(1)
                .Sum(line => double.Parse(line.Split(',')[^1], System.Globalization.CultureInfo.InvariantCulture)),
            5.0
        );
    }
}
