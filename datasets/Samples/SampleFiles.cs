using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Tables;

namespace LoadProfiles.Datasets.Samples;

/// <summary>The kinds of input that have a synthetic sample.</summary>
public enum SampleKind
{
    /// <summary>Hourly weather of Germany, Spain and the UK in 2019.</summary>
    Weather,

    /// <summary>The six devices in two UK homes, with gaps.</summary>
    Appliances,

    /// <summary>The whole load of some German homes.</summary>
    Load,

    /// <summary>The electricity of some German heat pumps.</summary>
    HeatPumps,

    /// <summary>A list of series for <c>compare countries</c>.</summary>
    Benchmark,

    /// <summary>Time-use diaries as MTUS episodes.</summary>
    MtusDiaries,

    /// <summary>Time-use diaries in words.</summary>
    Diaries,

    /// <summary>Ready-made shares of people by hour.</summary>
    ActivityShares,

    /// <summary>Annual figures for a scenario.</summary>
    Annual,

    /// <summary>A list of holidays.</summary>
    Holidays,
}

/// <summary>Small synthetic files that show each input's format and let every command be tried offline. Never a basis for accuracy.</summary>
public sealed class SampleFiles : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("loadprofiles-sample-");

    /// <summary>Writes every sample to a temporary folder, which disposal removes.</summary>
    public SampleFiles(int seed = 0)
    {
        foreach (SampleKind kind in Enum.GetValues<SampleKind>())
        {
            File.WriteAllBytes(PathOf(kind), Generate(kind, seed));
        }
    }

    /// <summary>Adds every sample to an output.</summary>
    public static Provenance WriteTo(OutputFolder output, int seed = 0)
    {
        foreach (SampleKind kind in Enum.GetValues<SampleKind>())
        {
            output.Write(NameOf(kind), Generate(kind, seed));
        }

        return new Provenance("Synthetic samples of each kind of input")
        {
            Seed = seed,
            Notes = ["These files are synthetic. They show the formats and say nothing about real homes or weather."],
        };
    }

    /// <summary>A sample's file name. Whatever is made from a file with such a name is labelled synthetic.</summary>
    public static string NameOf(SampleKind kind) => $"{DataSource.SamplePrefix}{kind.Key().Replace('_', '-')}.csv";

    /// <summary>Where a sample is.</summary>
    public string PathOf(SampleKind kind) => Path.Combine(folder.FullName, NameOf(kind));

    /// <inheritdoc/>
    public void Dispose() => folder.Delete(recursive: true);

    private static byte[] Generate(SampleKind kind, int seed) =>
        kind switch
        {
            SampleKind.Weather => SampleSeries.Weather(seed),
            SampleKind.Appliances => SampleSeries.Appliances(seed),
            SampleKind.Load => SampleSeries.Load(seed),
            SampleKind.HeatPumps => SampleSeries.HeatPumps(seed),
            SampleKind.Benchmark => CsvWriter.ToBytes(
                ["file", "country", "year", "weather", "space_heating", "kind"],
                [
                    [NameOf(SampleKind.Load), "DE", SampleSeries.Year, NameOf(SampleKind.Weather), "yes", "synthetic"],
                ]
            ),
            SampleKind.MtusDiaries => SampleDiaries.Mtus(seed),
            SampleKind.Diaries => SampleDiaries.Words(seed),
            SampleKind.ActivityShares => SampleDiaries.Shares(),
            SampleKind.Annual => CsvWriter.ToBytes(
                ["country", "space_heating_gwh", "lighting_gwh"],
                [
                    ["DE", 40_000, 6_000],
                    ["FR", null, 8_000],
                ]
            ),
            _ => CsvWriter.ToBytes(
                ["country", "date"],
                [
                    ["DE", "2019-01-01"],
                    ["DE", "2019-06-20"],
                    ["DE", "2019-12-25"],
                ]
            ),
        };
}
