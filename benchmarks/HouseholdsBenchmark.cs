using LoadProfiles.Datasets.Households;
using LoadProfiles.Inference.Households;
using NodaTime.Text;

namespace LoadProfiles.Benchmarks;

/// <summary>Drawing homes beside NumPy, and the expected profile of a country beside that of a street.</summary>
internal static class HouseholdsBenchmark
{
    private const int Homes = 100_000;
    private const string Day = "2023-01-16";

    public static IEnumerable<Measurement> Run(string scratch)
    {
        using var model = HouseholdModel.Load();
        var size = new HomeSize(2, 3);
        var oneDay = new HouseholdPrediction { Day = LocalDatePattern.Iso.Parse(Day).Value };
        double meanKwh = 0;
        double seconds = Timing.MedianSeconds(3, () =>
            meanKwh = oneDay.Draw(model, new HomeRegion("town", [new HomeCount(size, Homes)])).Average(home => home.EnergyKwh)
        );
        string peaks = Path.Combine(scratch, DayShape.File);
        File.WriteAllBytes(peaks, model.Bundle.Content(DayShape.File));
        string[] theirs = Timing
            .Run(
                Timing.Python,
                [
                    Path.Combine(AppContext.BaseDirectory, "households_baseline.py"),
                    peaks,
                    Invariant($"{Homes}"),
                    .. model.HeightsKw(size).Select(kw => Invariant($"{kw}")),
                ]
            )
            .Split();
        yield return new Measurement(
            Invariant($"Draw {Homes:N0} homes for a day"),
            Invariant($"{seconds:F2} s, mean {meanKwh:F2} kWh"),
            $"NumPy {theirs[0]}",
            $"{theirs[1]} s, mean {theirs[2]} kWh"
        );

        string counts = Path.Combine(scratch, "counts.csv");
        File.WriteAllText(counts, Invariant($"occupants,bedrooms,homes\n2,3,{Homes}\n"));
        string[] command = ["predict", "households", counts, "--date", Day, "--out", Path.Combine(scratch, "homes")];
        string Process(params string[] options) =>
            Invariant($"{Timing.MedianSeconds(3, () => Timing.RunTool([.. command, .. options])):F2} s");
        yield return new Measurement(
            "The same as a whole process that writes CSV",
            Process("--draw", "all"),
            "Without `--draw`",
            Process()
        );

        HomeRegion country = RegionFile.EnglandAndWales().Regions[^1];
        HomeRegion street = country with
        {
            Counts = [.. country.Counts.Select(count => count with { Homes = 10 * count.Homes / country.Homes })],
        };
        double Expected(HomeRegion region) => 1000 * Timing.MedianSeconds(301, () => new HouseholdPrediction().Expected(model, region));

        // The first round only warms the compiler.
        Expected(street);
        yield return new Measurement(
            "The expected year of 23 million homes",
            Invariant($"{Expected(country):F1} ms"),
            "Ten homes of the same sizes",
            Invariant($"{Expected(street):F1} ms")
        );
    }
}
