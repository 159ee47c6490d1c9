using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Tests.Support;

namespace LoadProfiles.Tests.Countries;

public sealed class AnnualTotalsTests : IDisposable
{
    private static readonly Country Germany = Country.Parse("DE");
    private static readonly AnnualConsumption Today = AnnualTotals.Shipped.For(Germany, 2019);
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("DE", 126.54)]
    [InlineData("IT", 65.59)]
    [InlineData("PT", 13.22)]
    [InlineData("UK", 103.82)]
    [InlineData("CH", 18.92)]
    public void The_shipped_totals_are_the_published_ones(string code, double twh) =>
        Assert.Equal(twh, AnnualTotals.Shipped.For(Country.Parse(code), 2019).TotalGwh / 1000, 0.005);

    [Fact]
    public void Appliances_are_split_as_in_table_A2_and_space_cooling_joins_cooling()
    {
        var split = AnnualConsumption.FromEurostat(1, 10, 2, 3, 100);
        Assert.Equal([1, 2, 3, 16.2, 52.9, 8.6, 32.4], Enum.GetValues<EndUseKind>().Select(endUse => Math.Round(split.Gwh(endUse), 1)));
    }

    [Theory]
    [InlineData("country,lighting_twh,ict_gwh", "DE,5,")]
    [InlineData("Country,End use,Annual MWh", "Germany,Lighting,5000000")]
    public void A_file_replaces_only_what_it_gives(string header, string row)
    {
        AnnualConsumption scenario = Read(header, row).For(Germany, 2030);
        Assert.Equal((5000, Today.Gwh(EndUseKind.Ict)), (scenario.Gwh(EndUseKind.Lighting), scenario.Gwh(EndUseKind.Ict)));
    }

    [Fact]
    public void A_year_wins_over_no_year_and_a_total_scales_the_rest()
    {
        AnnualTotals totals = Read("country,year,space_heating_gwh,total_gwh", "DE,,100,", "DE,2030,50000,200000");

        Assert.Equal(100, totals.For(Germany, 2025).Gwh(EndUseKind.SpaceHeating));
        Assert.Equal(50_000, totals.For(Germany, 2030).Gwh(EndUseKind.SpaceHeating));
        Assert.Equal(150_000 * Today.Gwh(EndUseKind.Ict) / (126_539 - 7_466.5), totals.For(Germany, 2030).Gwh(EndUseKind.Ict), 1e-6);
    }

    [Fact]
    public void More_air_conditioning_leaves_the_fridges()
    {
        AnnualConsumption scenario = Read("country,space_cooling_gwh", "DE,11258.399").For(Germany, 2019);
        Assert.Equal(Today.Gwh(EndUseKind.Cooling) + 10_000, scenario.Gwh(EndUseKind.Cooling), 1e-6);
        Assert.Equal(11_258.399, scenario.SpaceCoolingShare * scenario.Gwh(EndUseKind.Cooling), 1e-6);
    }

    [Theory]
    [InlineData("country,lighting", "DE,5", "unit")]
    [InlineData("country,lightning_gwh", "DE,5", "lightning_gwh")]
    [InlineData("country,lighting_gwh", "DE,-5", "line 2")]
    [InlineData("country,lighting_gwh", "XX,5", "'XX'")]
    [InlineData("country,lighting_gwh", "FR,5", "no figure for any exported")]
    [InlineData("country,year,total_twh", "DE,2010,140\nDE,2030,150", "before and after 2019")]
    [InlineData("country,lighting_gwh,total_gwh", "DE,50,10", "its total is 10")]
    public void Refuses_a_file_that_cannot_be_meant(string header, string row, string cause) =>
        work.Run("export", "--countries", "DE", "--annual", work.Write("annual.csv", header, row), "--out", work["out"])
            .Refused("annual.csv", cause);

    private AnnualTotals Read(params string[] lines) => AnnualTotals.Read(work.Write("annual.csv", lines));
}
