using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Households;
using LoadProfiles.Datasets.Samples;
using LoadProfiles.Datasets.Tables;

namespace LoadProfiles.Training.Households;

/// <summary>What household models learn from: the user's files, or else the British homes.</summary>
public sealed record HouseholdInput
{
    /// <summary>Mean days of groups of homes, or meter readings if there is a <see cref="HomesFile"/>.</summary>
    public string? Path { get; init; }

    /// <summary>The occupants and bedrooms of each meter.</summary>
    public string? HomesFile { get; init; }

    /// <summary>Whose clock and holidays those homes follow.</summary>
    public Country? Country { get; init; }

    /// <summary>The year of the groups to fit; by default the latest.</summary>
    public int? Year { get; init; }

    /// <summary>What the file does not say of itself.</summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>Reads the mean days. With <paramref name="samples"/>, the synthetic groups stand in for any files.</summary>
    public HouseholdData Load(DataStore store, SampleFiles? samples = null) =>
        samples is not null ? HouseholdData.ReadGroups(samples.PathOf(SampleKind.HouseholdGroups))
        : HomesFile is null ? HouseholdData.ReadGroups(Path ?? store.Fetch(HouseholdData.British, DataStore.InputOrSample), Year, Reading)
        : Path is not null && Country is not null ? HouseholdData.ReadHomes(Path, HomesFile, Country, Reading)
        : throw new InputException("A table of homes needs their readings and their country.", "Give both.");
}
