namespace LoadProfiles.Tests.Support;

/// <summary>The checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string PathOf(string relative)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "LoadProfiles.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests are outside the checkout.");
        }

        return Path.Combine(folder.FullName, relative);
    }
}
