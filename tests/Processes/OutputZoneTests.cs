using LoadProfiles.Tests.Support;

namespace LoadProfiles.Tests.Processes;

/// <summary>Where 16 January begins in our own outputs, whose stamps are all in UTC.</summary>
public sealed class OutputZoneTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void An_exported_place_keeps_its_own_clock()
    {
        string places = work.Write(
            "places.csv",
            "region,country,latitude,longitude,population",
            "Madrid,ES,40.4,-3.7,9",
            "Tenerife,ES,28.3,-16.5,1"
        );
        Make("export", "--places", places);

        AssertDay("Europe/Madrid", "2019-01-15T23", "profiles.parquet", "--region", "Madrid");
        AssertDay("Atlantic/Canary", "2019-01-16T00", "profiles.parquet", "--region", "Tenerife");
    }

    [Fact]
    public void Households_keep_their_countrys()
    {
        Make("predict", "households", work.Samples()("region"), "--country", "FI");
        AssertDay("Europe/Helsinki", "2019-01-15T22", "profiles.csv");
    }

    [Fact]
    public void Bills_keep_their_tariffs_unless_a_zone_is_given_or_the_file_is_another()
    {
        Make("predict", "bills", work.Write("bills.csv", "user,year,month,f1_kwh,f2_kwh,f3_kwh", "a,2019,1,80,60,90"));
        AssertDay("Europe/Rome", "2019-01-15T23", "profiles.csv");
        AssertDay("Europe/Athens", "2019-01-15T22", "profiles.csv", "--zone", "Europe/Athens");

        File.WriteAllLines(work["made/profiles.csv"], File.ReadAllLines(work["made/profiles.csv"])[..^1]);
        AssertDay("UTC", "2019-01-16T00", "profiles.csv");
    }

    // Melbourne is 11 hours ahead in summer.
    [Fact]
    public void A_community_keeps_its_places()
    {
        Make("community", "--year", "2019");
        AssertDay("Australia/Melbourne", "2019-01-15T13", "hourly.csv", "--column", "gross_kw");
    }

    private void Make(params string[] command) => work.Run([.. command, "--out", work["made"]]).Succeeded();

    private void AssertDay(string zone, string firstHour, string file, params string[] options)
    {
        work.Run(["synthesize", "--input", work[$"made/{file}"], "--date", "2019-01-16", "--out", work["out"], .. options]).Succeeded();

        Assert.StartsWith($"{firstHour}:00:00Z", File.ReadLines(work["out/profiles.csv"]).ElementAt(1), StringComparison.Ordinal);
        Assert.Contains($"Days begin at midnight in {zone}", File.ReadAllText(work["out/datapackage.json"]), StringComparison.Ordinal);
    }
}
