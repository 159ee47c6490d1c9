using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Samples;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Reports;
using LoadProfiles.Tests.Support;
using LoadProfiles.Training;

namespace LoadProfiles.Tests.Conformance;

/// <summary>What holds for every trainer. A new one gets a subclass, on synthetic samples.</summary>
public abstract class TrainerConformance : IDisposable
{
    private readonly Workspace work = new();

    protected SampleFiles Samples { get; } = new();

    /// <summary>Whether another seed gives other predictions.</summary>
    protected virtual bool IsRandom => false;

    /// <summary>Ways to train that must be refused, each with a phrase of its message.</summary>
    protected abstract IEnumerable<(Action Train, string Cause)> BadInput { get; }

    [Fact]
    public void A_seed_gives_the_same_bytes()
    {
        TrainingResult first = Save(Train(1), "first");
        Save(Train(1), "again");

        Assert.Equal(work.Snapshot("first"), work.Snapshot("again"));
        Assert.Equal(IsRandom, !Apply(first.Bundle).SequenceEqual(Apply(Train(2).Bundle)));
    }

    [Fact]
    public void The_bundle_predicts_the_same_after_saving_and_loading()
    {
        TrainingResult result = Save(Train(1), "model");
        var loaded = Bundle.Load(work["model"]);

        Assert.Equal(Apply(result.Bundle), Apply(loaded));
        Assert.All(Apply(loaded), value => Assert.True(double.IsFinite(value)));
        Assert.True(Apply(loaded).Distinct().Count() > 1);
        Assert.True(loaded.Identity.Synthetic);
        Assert.Subset(result.Scores.ToHashSet(), loaded.Card.Scores.ToHashSet());
    }

    [Fact]
    public void Onnx_gives_the_trainers_own_predictions()
    {
        TrainingResult result = Train(1);
        double[]? own = OwnPredictions(result);

        Assert.Equal(result.Bundle.Card.Graphs.Count > 0, own is not null);
        if (own is not null)
        {
            double scale = own.Average(Math.Abs);
            Assert.Equal(own, Apply(result.Bundle), (a, b) => Math.Abs(a - b) <= 1e-4 * (Math.Abs(a) + scale));
        }
    }

    [Fact]
    public void Bad_input_and_a_damaged_bundle_are_refused()
    {
        Assert.NotEmpty(BadInput);
        Assert.All(BadInput, bad => Assert.Contains(bad.Cause, Assert.Throws<InputException>(bad.Train).Message, StringComparison.Ordinal));

        string file = Save(Train(1), "model").Bundle.Card.Files.Keys.First();
        File.AppendAllText(work[$"model/{file}"], " ");
        Assert.Contains(file, Assert.Throws<InputException>(() => Bundle.Load(work["model"])).Message, StringComparison.Ordinal);
    }

    public void Dispose()
    {
        Samples.Dispose();
        work.Dispose();
        GC.SuppressFinalize(this);
    }

    protected abstract TrainingResult Train(int seed);

    /// <summary>Some predictions through the Inference package alone.</summary>
    protected abstract double[] Apply(Bundle bundle);

    /// <summary>The same predictions by the trainer's own code; null for a model that is only a table.</summary>
    protected virtual double[]? OwnPredictions(TrainingResult result) => null;

    /// <summary>The header and first rows of a sample.</summary>
    protected string Shortened(SampleKind kind, int rows) =>
        work.Write("synthetic-short.csv", File.ReadLines(Samples.PathOf(kind)).Take(1 + rows));

    private TrainingResult Save(TrainingResult result, string folder)
    {
        using var output = new OutputFolder(work[folder]);
        Report.Save(result, output);
        return result;
    }
}
