using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Bills;
using LoadProfiles.Datasets.Output;

namespace LoadProfiles.Training.Bills;

/// <summary>The bill models' scores on users that they have not seen.</summary>
public sealed class BillComparisonResult : Result
{
    internal BillComparisonResult(Provenance provenance, IReadOnlyList<Score> scores, IReadOnlyList<HeldOutModel> models)
        : base(provenance, scores) => Models = models;

    internal IReadOnlyList<HeldOutModel> Models { get; }
}

/// <summary>Compares methods on the same folds of whole users.</summary>
public sealed record BillComparison
{
    internal const string Sweep = "-sweep";
    private const int SweepFolds = 10;

    /// <summary>The five built-in methods with their standard settings.</summary>
    public static IReadOnlyList<IBillMethod> StandardMethods { get; } =
    [new SlpMethod(), new FlatMethod(), new ClusterTreeMethod(), new KnnMethod(), new BestMethod()];

    /// <summary>What to compare. Each needs a name of its own.</summary>
    public IReadOnlyList<IBillMethod> Methods { get; init; } = StandardMethods;

    /// <summary>The number of folds. By default one per user, or ten for more than 200 users.</summary>
    public int? Folds { get; init; }

    /// <summary>Whether to also try other numbers of neighbours and of clusters, in at most ten folds.</summary>
    public bool Sweeps { get; init; } = true;

    /// <summary>Seeds the folds, the methods and the bootstrap.</summary>
    public int Seed { get; init; }

    /// <summary>Fits and scores every method on every fold.</summary>
    public BillComparisonResult Compare(BillPairs data, IProgress<ProgressStep>? progress = null)
    {
        if (Methods.Count == 0 || Methods.DistinctBy(method => method.Name).Count() < Methods.Count)
        {
            throw new InputException("There is no method to compare, or two have one name.", "Give each once.");
        }

        var validation = new BillValidation(data, Folds, Seed);
        HeldOutModel[] models = [.. Methods.SelectMany(method => validation.Run(method, Seed, progress))];
        return new BillComparisonResult(
            validation.Describe("Bill models compared", Methods, (method, setting) => $"{method.Name} {setting}"),
            [
                .. ParallelWork.Map(models, model => BillScores.Of(model).ToArray()).SelectMany(scores => scores),
                .. BillScores.Differences(models, Seed),
                .. Sweeps ? SweepScores(new BillValidation(data, Math.Min(SweepFolds, validation.Folds.Length), Seed)) : [],
            ],
            models
        );
    }

    private IEnumerable<Score> SweepScores(BillValidation validation)
    {
        int most = validation.Folds.Min(fold => fold.Train.Length) / 2;
        IEnumerable<(string Subset, IBillMethod Method)> Variants(IBillMethod method) =>
            method switch
            {
                KnnMethod knn => Sizes(1, 3, 5, 7, 9, 12, 15, 20, 30, 50)
                    .Select(size => (Invariant($"neighbours={size}"), (IBillMethod)(knn with { Neighbours = size }))),
                ClusterTreeMethod tree => Sizes(2, 4, 6, 8, 11, 15, 20, 30)
                    .Select(size => (Invariant($"clusters={size}"), (IBillMethod)(tree with { Clusters = size }))),
                _ => [],
            };
        IEnumerable<int> Sizes(params int[] sizes) => sizes.Where(size => size <= most);
        return from variant in Methods.SelectMany(Variants)
               let months = validation.Run(variant.Method, Seed)[0].Months
               from metric in new[]
               {
                ("nmae_pct", months.Average(month => BillMetrics.NmaePct(month))),
                ("bill_nmae_pct", months.Average(BillMetrics.BillNmaePct)),
            }
               select Score.Rounded(variant.Method.Name + Sweep, variant.Subset, metric.Item1, metric.Item2);
    }
}
