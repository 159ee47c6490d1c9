using System.Text;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Settings;
using LoadProfiles.Datasets.Tables.Files;
using LoadProfiles.Training.Experiments;

namespace LoadProfiles.Training.EndUse;

/// <summary>Scores the paper's network beside boosted trees and a linear model, on held-out weeks. An <see cref="Experiment"/> can vary them.</summary>
public sealed record EndUseComparison
{
    /// <summary>The number of folds.</summary>
    public int Folds { get; init; } = 5;

    /// <summary>Seeds the networks.</summary>
    public int Seed { get; init; }

    /// <summary>Gives each model's errors as the mean over the devices.</summary>
    public ExperimentResult Compare(EndUseData data, IProgress<ProgressStep>? progress = null)
    {
        Require.Within(Folds, 2, 1000, "The number of folds");
        string text = Invariant(
            $"""
            name: Device networks beside their rivals
            family: end-use
            folds: {Folds}
            seeds: {Seed}
            metrics: [{DeviceFolds.MaeOverMean}, {DeviceFolds.MseOverVariance}]
            models: [network, linear{(BoostedTrees.IsAvailable ? ", boosted-trees" : "")}]
            """
        );
        var file = new ExperimentFile(Setting.Read(InputFile.Of("the comparison", Encoding.UTF8.GetBytes(text))), "");
        Loaded<DeviceFolds> folds = DeviceFolds.Of(data, file.Splitter);
        string[] notes =
        [
            .. folds.Notes,
            .. Note.If(!BoostedTrees.IsAvailable, "Boosted trees are left out: they have no library for this processor."),
        ];
        return new Experiment(file).RunOn(new Loaded<object>(folds.Data, folds.Sources, notes), progress);
    }
}
