using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Bills;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Training.Evaluation;

namespace LoadProfiles.Training.Bills;

/// <summary>Scores methods on users that they have not seen, with the same folds for all.</summary>
internal sealed class BillValidation
{
    public const string OneBill = "-one-bill";
    private const int MostToLeaveOneOut = 200,
        ManyUsersFolds = 10,
        LeastGroups = 4;

    private readonly BillPair[] pairs;
    private readonly BillPairs data;
    private readonly int seed,
        groups;

    public BillValidation(BillPairs data, int? folds, int seed)
    {
        (this.data, this.seed, pairs) = (data, seed, [.. data.Pairs]);
        groups = pairs.DistinctBy(pair => pair.Group).Count();
        if (groups < LeastGroups)
        {
            throw new InputException(
                Invariant($"Only {groups} separate users have a usable month. {Cleaning}"),
                Invariant($"Give at least {LeastGroups}.")
            );
        }

        int count = folds ?? (groups > MostToLeaveOneOut ? ManyUsersFolds : groups);
        Require.Within(count, 2, groups, "The number of folds");
        Folds = UserFolds.Of(pairs, count, RandomStreams.For(seed, "folds"));
    }

    public Split[] Folds { get; }

    public IReadOnlyList<string> Notes => [Cleaning, .. data.Notes];

    private string Cleaning =>
        Invariant($"{pairs.Length:N0} months of {pairs.DistinctBy(pair => pair.User).Count():N0} users are used")
        + (
            data.Dropped.Count == 0
                ? "."
                : $"; dropped for {string.Join(", ", data.Dropped.Select(reason => Invariant($"{reason.Key}: {reason.Value:N0}")))}."
        );

    /// <summary>The method's predictions, and a second set from single bills where it uses the others.</summary>
    public HeldOutModel[] Run(IBillMethod method, int methodSeed, IProgress<ProgressStep>? progress = null)
    {
        (string Name, Func<BillFacts, BillFacts> Knows)[] views = method.UsesOtherBills
            ? [(method.Name + OneBill, bill => bill.Alone()), (method.Name, bill => bill)]
            : [(method.Name, bill => bill)];
        HeldOutModel[] models = Array.ConvertAll(views, view => new HeldOutModel(view.Name, new HeldOutBill[pairs.Length]));
        int Score((int Index, Split Item) fold)
        {
            IBillFit fit = method.Fit(pairs.At(fold.Item.Train), RandomStreams.For(methodSeed, Invariant($"{method.Name}/{fold.Index}")));
            foreach ((HeldOutModel model, (_, Func<BillFacts, BillFacts> knows)) in models.Zip(views))
            {
                Array.ForEach(fold.Item.Test, row => model.Months[row] = new HeldOutBill(pairs[row], fit.Predict(knows(pairs[row].Bill))));
            }

            return fold.Index;
        }

        // A fold of a simple method takes less time than starting its thread.
        (int, Split)[][] batches = [.. Folds.Index().Chunk(Math.Max(1, Folds.Length / (8 * Environment.ProcessorCount)))];
        ParallelWork.Map(batches, batch => Array.ConvertAll(batch, Score), $"Validating {method.Name}", progress);
        return models;
    }

    public Provenance Describe(string title, IReadOnlyList<IBillMethod> methods, Func<IBillMethod, string, string> settingName) =>
        new(title)
        {
            Seed = seed,
            Sources = [.. data.Sources, .. methods.OfType<SlpMethod>().Select(slp => slp.Published?.Source).OfType<DataSource>()],
            Settings = new Dictionary<string, string>([
                new("tariff", data.Tariff.ToString()),
                new("validation", Folds.Length == groups ? "leave one user out" : Invariant($"{Folds.Length} folds of whole users")),
                .. data.Settings,
                .. methods.SelectMany(method =>
                    method.Settings.Select(setting => KeyValuePair.Create(settingName(method, setting.Key), setting.Value))
                ),
            ]),
            Notes = Notes,
        };
}
