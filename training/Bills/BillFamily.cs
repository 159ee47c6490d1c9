using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Bills;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Training.Evaluation;
using LoadProfiles.Training.Experiments;

namespace LoadProfiles.Training.Bills;

/// <summary>The folds of an experiment on bills, and the standard profiles that go with the paper's data.</summary>
internal sealed record BillTrials(BillValidation Validation, StandardBillProfiles? Published);

/// <summary>Bill models in experiment files.</summary>
internal sealed class BillFamily : Family<BillTrials>
{
    public override string Name => "bills";

    public override IReadOnlyList<string> Splitters => ["users"];

    public override bool HasFolds => true;

    public override IReadOnlyList<string> Metrics => ["nmae_pct", "bill_nmae_pct", "dce_pct", "pearson_r"];

    public override string Units => "users";

    protected override IReadOnlyDictionary<string, Func<Choices, Contender<BillTrials>>> Models { get; } =
        new Dictionary<string, Func<Choices, Contender<BillTrials>>>
        {
            ["slp"] = _ => new((data, seed) => Errors(data.Validation.Run(new SlpMethod(data.Published), seed)[0])),
            ["flat"] = _ => Of(new FlatMethod()),
            ["knn"] = settings =>
            {
                var knn = new KnnMethod
                {
                    Neighbours = settings.Integer("neighbours", new KnnMethod().Neighbours, 1, 100_000),
                    Weights = settings.Choice("weights", NeighbourWeights.Uniform),
                };
                return Of(knn) with { Check = AtMostTheRows("neighbours", knn.Neighbours) };
            },
            ["cluster-tree"] = settings =>
            {
                var tree = new ClusterTreeMethod
                {
                    Clusters = settings.Integer("clusters", new ClusterTreeMethod().Clusters, 2, 10_000),
                    Restarts = settings.Integer("restarts", new ClusterTreeMethod().Restarts, 1, 1000),
                };
                return Of(tree, isRandom: true) with { Check = AtMostTheRows("clusters", tree.Clusters) };
            },
            ["best"] = settings =>
                Of(
                    new BestMethod
                    {
                        Units = settings.Integer("units", new BestMethod().Units, 1, 2048),
                        Epochs = settings.Integer("epochs", new BestMethod().Epochs, 1, 10_000),
                        Decay = settings.Number("decay", new BestMethod().Decay, 0, 20),
                    },
                    isRandom: true,
                    settings.Flag("one_bill")
                ),
        };

    protected override Func<DataOrigin, Loaded<BillTrials>> Data(Choices data, Splitter splitter)
    {
        string? input = data.Path("input");
        Tariff tariff = data.Parse("tariff", Tariff.Italy, name => Tariff.Load(Tariff.BuiltIn.Contains(name) ? name : data.Existing(name)));
        var builder = new PairBuilder
        {
            Tariff = data.Country() is Country country ? tariff.On(country) : tariff,
            UsersFile = data.Path("users"),
            Reading = data.Reading(),
            ZerosAreMissing = data.Flag("zeros_are_missing"),
        };
        builder = builder with
        {
            LeastCoverage = data.Number("least_coverage", builder.LeastCoverage, 0.1, 1),
            OutlierFactor = data.Number("outlier_factor", builder.OutlierFactor, 1, 1000),
        };
        string[] aboutReadings = ["users", "zone", "zeros_are_missing", "least_coverage", "outlier_factor"];
        data.Need("input", ["tariff", "country", .. aboutReadings]);
        data.Refuse("on ready-made pairs", input is not null && BillPairs.IsTable(input) ? aboutReadings : []);
        var source = new BillInput { Path = input, Builder = builder };
        return origin =>
        {
            BillPairs pairs = source.Load(origin.Store, origin.Samples, origin.Progress);
            StandardBillProfiles? published = source.LoadStandardProfiles(origin.Store, origin.Samples);

            // The folds do not follow the seed, so that every variant is scored on the same ones.
            var validation = splitter.Checked(() => new BillValidation(pairs, splitter.Folds, 0));
            return new(
                new BillTrials(validation, published),
                published is null ? pairs.Sources : [.. pairs.Sources, published.Source],
                validation.Notes
            );
        };
    }

    private static DataCheck<BillTrials> AtMostTheRows(string setting, int count) =>
        new(
            data =>
            {
                if (data.Validation.Folds.Min(fold => fold.Train.Length) is int rows && count > rows)
                {
                    throw new InputException(
                        Invariant($"'{setting}' is {count}, but a fold has only {rows} months to train on."),
                        Invariant($"Give at most {rows}, or more data.")
                    );
                }
            },
            setting
        );

    private static Contender<BillTrials> Of(IBillMethod method, bool isRandom = false, bool oneBill = false) =>
        new((data, seed) => Errors(data.Validation.Run(method, seed)[oneBill ? 0 : ^1]), isRandom);

    private static Dictionary<string, UnitErrors[]> Errors(HeldOutModel model)
    {
        UnitErrors[] ByUser(Func<IEnumerable<HeldOutBill>, double> error) =>
            model.ByGroup(months => months.GroupBy(month => month.Truth.User).Select(user => error(user)));
        return new()
        {
            ["nmae_pct"] = model.ErrorsByGroup,
            ["bill_nmae_pct"] = model.ByGroup(months => months.Select(BillMetrics.BillNmaePct)),
            ["dce_pct"] = ByUser(months => BillMetrics.DurationCurveErrorPct(months)),
            ["pearson_r"] = ByUser(months => BillMetrics.Correlation(months)),
        };
    }
}
