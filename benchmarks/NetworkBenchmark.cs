using System.Globalization;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Stokes;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.Weather;
using LoadProfiles.Training.EndUse;
using LoadProfiles.Training.Evaluation;

namespace LoadProfiles.Benchmarks;

/// <summary>The six networks, one after the other on one thread, beside scikit-learn on the same rows, epochs and batches.</summary>
internal static class NetworkBenchmark
{
    public static IEnumerable<Measurement> Run(string scratch)
    {
        DataStore store = DataStore.FromEnvironment();
        IReadOnlyList<DeviceLoad> devices = EndUseData
            .FromStokes(StokesTables.Fetch(store), StationYears.FetchBedford(store, [.. Enumerable.Range(2000, 15)]))
            .Devices;
        var trainer = new EndUseTrainer();
        Split split = trainer.PapersSplit(devices[0]);

        DeviceNetwork[] networks = [];
        double seconds = Timing.MedianSeconds(3, () => networks = [.. devices.Select(device => trainer.Fit(device, split.Train))]);
        double errorPct = devices
            .Zip(networks, (device, network) => Metrics.NmaePct(device.Load.At(split.Test), network.Predict(device).At(split.Test)))
            .Average();

        string rows = Path.Combine(scratch, "rows.csv");
        HashSet<int> test = [.. split.Test];
        File.WriteAllBytes(
            rows,
            CsvWriter.ToBytes(
                ["device", "test", "weather", "usage", "load"],
                from pair in devices.Zip(networks)
                let usage = pair.First.EveryHour(pair.Second.DailyUsage)
                from row in pair.First.Rows
                select new object?[]
                {
                    (int)pair.First.Device,
                    test.Contains(row) ? 1 : 0,
                    pair.First.Weather[row],
                    usage[row],
                    pair.First.Load[row],
                }
            )
        );
        string[] theirs = Timing
            .Run(
                Timing.Python,
                Path.Combine(AppContext.BaseDirectory, "sklearn_baseline.py"),
                rows,
                Invariant($"{trainer.Network.Epochs}"),
                Invariant($"{trainer.Network.BatchSize}")
            )
            .Split();
        double theirSeconds = double.Parse(theirs[1], CultureInfo.InvariantCulture);

        yield return new Measurement(
            "Train the six networks on one thread",
            Invariant($"{seconds:F2} s ({theirSeconds / seconds:F1} times as fast), mean error {errorPct:F1}%"),
            $"scikit-learn {theirs[0]} `MLPRegressor`",
            Invariant($"{theirSeconds:F2} s, mean error {theirs[2]}%")
        );
    }
}
