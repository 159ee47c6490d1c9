using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Meters;
using LoadProfiles.Datasets.Samples;
using LoadProfiles.Datasets.Tables;

namespace LoadProfiles.Training.Countries;

/// <summary>What country models are fitted to and scored on: the user's list of series, or else the benchmark.</summary>
public sealed record CountryInput
{
    /// <summary>A list of measured series.</summary>
    public string? Path { get; init; }

    /// <summary>What its files of load do not say of themselves.</summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>Reads the series. With <paramref name="samples"/>, the synthetic list stands in for any other.</summary>
    public IReadOnlyList<MeasuredLoad> Load(DataStore store, SampleFiles? samples = null) =>
        samples is not null ? SeriesList.Read(samples.PathOf(SampleKind.Benchmark))
        : Path is null ? SeriesList.Fetch(store)
        : SeriesList.Read(Path, Reading);
}
