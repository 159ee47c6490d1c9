using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Bills;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Samples;

namespace LoadProfiles.Training.Bills;

/// <summary>What bill models learn from: the user's file, or else the paper's data.</summary>
public sealed record BillInput
{
    /// <summary>Meter readings, a folder of them, or ready-made pairs.</summary>
    public string? Path { get; init; }

    /// <summary>The tariff, and how readings become pairs.</summary>
    public PairBuilder Builder { get; init; } = new();

    /// <summary>Reads the pairs. With <paramref name="samples"/>, the synthetic readings and users stand in for any files.</summary>
    public BillPairs Load(DataStore store, SampleFiles? samples = null, IProgress<ProgressStep>? progress = null) =>
        samples is not null
            ? (Builder with { UsersFile = samples.PathOf(SampleKind.Users), Reading = new() }).Build(
                samples.PathOf(SampleKind.UserReadings),
                progress
            )
        : Path is null ? BillPairs.Fetch(store)
        : BillPairs.IsTable(Path) ? BillPairs.Read(Path, Builder.Tariff)
        : Builder.Build(Path, progress);

    /// <summary>The standard profiles that go with the data: GSE's with the paper's, and none with any other.</summary>
    public StandardBillProfiles? LoadStandardProfiles(DataStore store, SampleFiles? samples = null) =>
        samples is null && Path is null ? StandardBillProfiles.Fetch(store) : null;
}
