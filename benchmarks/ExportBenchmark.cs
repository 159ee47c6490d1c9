using LoadProfiles.Datasets.Catalogue;

namespace LoadProfiles.Benchmarks;

/// <summary>The main job as a whole process, beside the time that the same program takes to start and stop.</summary>
internal static class ExportBenchmark
{
    private const int Runs = 7;

    public static IEnumerable<Measurement> Run(string scratch)
    {
        string idle = Invariant($"{Timing.MedianSeconds(Runs, () => Timing.RunTool("--version")):F2} s");
        Measurement Export(string job, params string[] options) =>
            new(
                $"Export 29 countries for a year, {job}",
                Invariant(
                    $"{Timing.MedianSeconds(Runs, () => Timing.RunTool(["export", "--out", Path.Combine(scratch, "export"), .. options])):F2} s"
                ),
                "`loadprofiles --version`",
                idle
            );

        yield return Export("`calibrated`");
        yield return Export("`published`", "--model", "published");
        yield return Export("as CSV", "--format", "csv");
        if (DataStore.FromEnvironment().Find(DataCatalogue.Default.FilesOf("weather-2019")[0]) is string weather)
        {
            yield return Export("from a weather file", "--weather", weather);
        }
    }
}
