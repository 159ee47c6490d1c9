using System.Text;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Stokes;
using LoadProfiles.Tests.Support;

namespace LoadProfiles.Tests.Catalogue;

public sealed class DataStoreTests : IDisposable
{
    private static readonly byte[] Content = [.. "a,b\n1,2\n"u8];
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void Downloads_once_and_again_when_the_cached_copy_is_damaged()
    {
        using var server = new LoopbackServer(_ => (200, Content));
        DataStore store = StoreOf(server, DataSource.Checksum(Content));

        string path = store.Fetch("set/file.csv");
        store.Fetch("set/file.csv");
        Assert.Equal(["/pinned/file.csv"], server.Requests);

        File.WriteAllText(path, "damaged");
        Assert.Equal(Content, File.ReadAllBytes(store.Fetch("set/file.csv")));
        Assert.Equal(2, server.Requests.Count);
    }

    [Theory]
    [InlineData(200, "SHA-256")]
    [InlineData(404, "404")]
    [InlineData(503, "503")]
    public void Keeps_nothing_of_a_bad_download(int status, string cause)
    {
        using var server = new LoopbackServer(_ => (status, [.. "something else"u8]));

        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => StoreOf(server, DataSource.Checksum(Content)).Fetch("set/file.csv")).Message,
            StringComparison.Ordinal
        );
        Assert.False(Directory.Exists(work["cache"]));
    }

    [Fact]
    public void Looks_in_the_data_folder_first()
    {
        using var server = new LoopbackServer(_ => (200, Content));
        string own = work.Write("data/set/file.csv", "mine");

        Assert.Equal(own, (StoreOf(server, DataSource.Checksum(Content)) with { DataFolder = work["data"] }).Fetch("set/file.csv"));
        Assert.Empty(server.Requests);
    }

    [Fact]
    public void The_fetch_command_checks_what_the_mirror_sends()
    {
        using var server = new LoopbackServer(_ => (200, Content));
        work.Variables["LOADPROFILES_MIRROR"] = server.Url.AbsoluteUri;

        work.Run("datasets", "fetch", "hes").Refused("hes/HES_lp.csv", "SHA-256");
        Assert.EndsWith("/HES_lp.csv", Assert.Single(server.Requests), StringComparison.Ordinal);
        work.Run("datasets", "fetch", "refit").Refused("prepared");
        work.Run("datasets", "fetch", "nothing").Refused("stokes, bedford");
        Assert.Contains(
            "files:  24, of which 0 are here and 23 can be fetched",
            work.Run("datasets", "list").Succeeded().Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Imports_only_the_numbers_of_a_source_file()
    {
        string[] devices = ["lighting", "misc", "fridge_freezer", "fridge", "washer", "dryer", "dish", "cooker", "kettle", "microwave"];
        byte[] source = Encoding.UTF8.GetBytes(
            "class Made { // up\r\n static int[] trend_year_2 = new int[]\r\n { 1990, 2000 };\r\n"
                + string.Concat(devices.Select(device => $" static double[] {device}_trend =\r\n {{ 0.50,\r\n 1.25 }}; // a remark\r\n"))
                + "}"
        );
        byte[] expected = StokesImport.Extract(source, "annual_peak_kw.csv");
        Assert.StartsWith(
            "device,year,annual_peak_kw\nlighting,1990,0.5\nlighting,2000,1.25\nmiscellaneous,1990,0.5\n",
            Encoding.UTF8.GetString(expected),
            StringComparison.Ordinal
        );

        using var server = new LoopbackServer(_ => (200, source));
        var file = new CatalogueFile("set", "set/annual_peak_kw.csv", DataSource.Checksum(expected), server.Url)
        {
            UpstreamSha256 = DataSource.Checksum(source),
        };
        string path = new DataStore { CacheFolder = work["cache"], Catalogue = new DataCatalogue([], [file]) }.Fetch(file.Path);
        Assert.Equal([path], Directory.GetFiles(work["cache"], "*", SearchOption.AllDirectories));
        Assert.Equal(expected, File.ReadAllBytes(path));
    }

    [RealDataFact]
    public void The_catalogue_has_the_checksums_of_the_real_files() =>
        Assert.All(DataCatalogue.Default.Files.Where(file => file.UpstreamSha256 is null), file =>
            Assert.Equal(file.Sha256, DataSource.Checksum(File.ReadAllBytes(RealData.Path(file.Path))))
        );

    private DataStore StoreOf(LoopbackServer server, string sha256) =>
        new()
        {
            CacheFolder = work["cache"],
            Catalogue = new DataCatalogue([], [new CatalogueFile("set", "set/file.csv", sha256, new Uri(server.Url, "pinned/file.csv"))]),
        };
}
