using LoadProfiles.Datasets.Catalogue;

namespace LoadProfiles.Tests.Support;

/// <summary>The data folder that LOADPROFILES_DATA names.</summary>
internal static class RealData
{
    public static string? Folder { get; } =
        Environment.GetEnvironmentVariable("LOADPROFILES_DATA") is { Length: > 0 } folder ? folder : null;

    public static string? SkipReason => Folder is null ? "Needs real data: set LOADPROFILES_DATA." : null;

    /// <summary>A store that can only read that folder: its mirror is a loopback port where nothing listens.</summary>
    public static DataStore Store { get; } = new() { DataFolder = Folder, Mirror = LoopbackServer.Closed };

    public static string Path(string relative) => System.IO.Path.Combine(Folder!, relative);
}

public sealed class RealDataFactAttribute : FactAttribute
{
    public RealDataFactAttribute() => Skip = RealData.SkipReason;
}

public sealed class RealDataTheoryAttribute : TheoryAttribute
{
    public RealDataTheoryAttribute() => Skip = RealData.SkipReason;
}
