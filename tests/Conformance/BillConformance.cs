using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Bills;
using LoadProfiles.Inference.Bills;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Tests.Bills;
using LoadProfiles.Training;
using LoadProfiles.Training.Bills;

namespace LoadProfiles.Tests.Conformance;

/// <summary>A bill method, applied to made-up bills with empty bands, unknown types and one to twelve months per user.</summary>
public abstract class BillConformance(IBillMethod method, bool isRandom = false, string tariff = "italy") : TrainerConformance
{
    private readonly BillPairs data = tariff == "italy" ? SamplePairs.Italian : SamplePairs.Under(Tariff.Load(tariff));

    protected override bool IsRandom => isRandom;

    protected override IEnumerable<(Action Train, string Cause)> BadInput =>
        [
            (() => new BillTrainer { Method = method }.Train(new BillPairs(data.Tariff, data.Pairs.Take(6), [])), "Only 2 separate users"),
            (() => new BillTrainer { Method = method, Folds = 1 }.Train(data), "number of folds"),
        ];

    [Fact]
    public void Every_prediction_has_the_bills_total()
    {
        IBillFit fit = method.Fit(data.Pairs, new Random(0));
        Assert.All(Bills(), bill => Assert.Equal(bill.TotalKwh, bill.BillOf(fit.Predict(bill)).Sum(), 1e-9));
    }

    protected override TrainingResult Train(int seed) =>
        new BillTrainer
        {
            Method = method,
            Folds = 2,
            Seed = seed,
        }.Train(data);

    protected override double[] Apply(Bundle bundle)
    {
        using var model = new BillModel(bundle);
        return model.Run(Bills());
    }

    protected override double[] OwnPredictions(TrainingResult result) => [.. Bills().SelectMany(((BillsResult)result).Fit.Predict)];

    private BillFacts[] Bills()
    {
        Random random = RandomStreams.For(0, "bills");
        BillFacts Draw(int user, int month) =>
            new(
                data.Tariff,
                month,
                [21, 4, 5],
                [.. data.Tariff.Bands.Select(_ => random.Next(8) == 0 ? 0 : 200 * random.NextDouble())],
                user % 3 == 0 ? null : user % 3 == 1
            );
        return
        [
            .. Enumerable
                .Range(1, 12)
                .SelectMany(user => BillFacts.Together([.. Enumerable.Range(1, user).Select(month => Draw(user, month))])),
        ];
    }
}

public sealed class SlpConformance() : BillConformance(new SlpMethod());

public sealed class FlatConformance() : BillConformance(new FlatMethod());

public sealed class KnnConformance() : BillConformance(new KnnMethod());

public sealed class WeightedKnnConformance() : BillConformance(new KnnMethod { Weights = NeighbourWeights.Distance }, tariff: "spain");

public sealed class ClusterTreeConformance() : BillConformance(new ClusterTreeMethod(), isRandom: true);

public sealed class TwoClusterConformance() : BillConformance(new ClusterTreeMethod { Clusters = 2, Restarts = 2 });

public sealed class BestConformance() : BillConformance(new BestMethod { Epochs = 4 }, isRandom: true);

public sealed class TwoBandBestConformance() : BillConformance(new BestMethod { Epochs = 4 }, isRandom: true, "uk-day-night");
