using LoadProfiles.Datasets.Communities;
using LoadProfiles.Datasets.Samples;

namespace LoadProfiles.Benchmarks;

/// <summary>Typical profiles of 1,000 generated homes with faults, from CSV to report, beside the report's bare method in pandas.</summary>
internal static class CommunitiesBenchmark
{
    private const int Homes = 1000;

    public static IEnumerable<Measurement> Run(string scratch)
    {
        string readings = Path.Combine(scratch, "fleet.csv"),
            output = Path.Combine(scratch, "typical");
        WriteFleet(readings);
        yield return new Measurement(
            Invariant($"Typical profiles of {Homes:N0} homes with six hourly channels for a year, with start-up and all output"),
            Timing.MeasureTool("typical", "--input", readings, "--time-zone", "Australia/Melbourne", "--out", output).ToString(),
            "pandas: eligibility, outliers, gaps, means and percentiles only",
            Timing.Measure(Timing.Python, Path.Combine(AppContext.BaseDirectory, "typical_baseline.py"), readings).ToString()
        );
        File.Delete(readings);
        yield return new Measurement(
            "The year of Heyfield, with its workbook and report",
            Timing.MeasureTool("community", "--out", Path.Combine(scratch, "community")).ToString(),
            "`loadprofiles --version`",
            Timing.MeasureTool("--version").ToString()
        );
    }

    private static void WriteFleet(string path)
    {
        var fleet = new SyntheticFleet(seed: 0);
        WaterHeater[] heaters = [.. WaterHeater.All.Where(heater => TypicalProfiles.Heyfield.Names.Contains(heater.Key))];
        using FileStream stream = File.Create(path);
        SampleCommunities.WriteCircuits(
            stream,
            fleet.Clock.Range,
            from number in Enumerable.Range(0, Homes)
            let home = fleet.Home(number, heaters[number % heaters.Length], Heating.Hvac, solarKw: 4)
            select (home.Facts.Name, SyntheticFaults.Spoil(home.Channels(), number, seed: 0))
        );
    }
}
