using System.Runtime.InteropServices;
using LoadProfiles.Datasets;
using LoadProfiles.Training.Evaluation;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers.FastTree;

namespace LoadProfiles.Training.EndUse;

/// <summary>Microsoft.ML's FastTree on the networks' two inputs.</summary>
internal sealed record BoostedTrees
{
    private readonly FastTreeRegressionTrainer.Options options;

    public BoostedTrees(int trees, int leaves, double learningRate) =>
        options = IsAvailable
            ? new()
            {
                NumberOfTrees = trees,
                NumberOfLeaves = leaves,
                LearningRate = learningRate,
                NumberOfThreads = 1,
            }
            : throw new InputException(
                "Microsoft.ML's boosted trees have no library for this processor.",
                "Leave them out, or use an x64 machine."
            );

    public static bool IsAvailable => RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.X86;

    public double[] FitAndPredict(DeviceLoad load, int[] rows)
    {
        double[] usage = load.EveryHour(load.DailyUsage(rows));
        double mean = Math.Max(load.Load.At(rows).Average(), 1e-12);
        Hour[] hours =
        [
            .. usage.Select((share, row) => new Hour([(float)load.Weather[row], (float)share], (float)(load.Load[row] / mean))),
        ];
        var context = new MLContext(seed: 0);
        var model = context.Regression.Trainers.FastTree(options).Fit(context.Data.LoadFromEnumerable(hours.At(rows)));
        return
        [
            .. model.Transform(context.Data.LoadFromEnumerable(hours)).GetColumn<float>("Score").Select(score => Math.Max(0, score * mean)),
        ];
    }

    private sealed record Hour([property: VectorType(2)] float[] Features, float Label);
}
