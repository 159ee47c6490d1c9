using System.Collections.Concurrent;
using LoadProfiles.Datasets.Bills;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Tests.Support;
using LoadProfiles.Training.Bills;
using LoadProfiles.Training.Evaluation;
using LoadProfiles.Training.Fitting;

namespace LoadProfiles.Tests.Bills;

public class BillMethodTests
{
    [Theory]
    [InlineData(null)]
    [InlineData(3)]
    public void No_user_or_group_is_on_both_sides_of_a_fold(int? folds)
    {
        var data = new BillPairs(
            Tariff.Italy,
            SamplePairs.Italian.Pairs.Select(pair => pair.User.EndsWith('1') ? pair with { Group = "copies" } : pair),
            []
        );
        var spy = new Spy(data);

        new BillComparison { Methods = [spy], Folds = folds }.Compare(data);

        Assert.Equal(data.Pairs.Count, spy.Scored.DistinctBy(scored => scored.Pair).Count());
        Assert.Equal(folds ?? 11, spy.Scored.DistinctBy(scored => scored.Training).Count());
        Assert.All(spy.Scored, scored =>
            Assert.DoesNotContain(scored.Training, pair => pair.User == scored.Pair.User || pair.Group == scored.Pair.Group)
        );
    }

    [Fact]
    public void Neighbours_are_averaged_and_weighted_as_in_equation_9()
    {
        // Shares of F1 of 0.1, 0.4 and 0.9, with the rest in F3; the bill has 0.2. By distance the first two count 2:1.
        static BillFacts Bill(double f1) => new(Tariff.Italy, 2, [20, 4, 4], [f1, 0, 100 - f1], null);
        BillPair[] pairs =
        [
            .. ((double[])[10, 40, 90]).Select(f1 => new BillPair("", Bill(f1), Bill(f1).ScaledToBands([.. Enumerable.Repeat(1.0, 72)]))),
        ];
        double F1(NeighbourWeights weights) =>
            Bill(20)
                .BillOf(
                    new KnnMethod { Neighbours = 2, Weights = weights }
                        .Fit(pairs, new Random(0))
                        .Predict(Bill(20))
                )[0];

        Assert.Equal(25, F1(NeighbourWeights.Uniform), 1e-9);
        Assert.Equal(20, F1(NeighbourWeights.Distance), 1e-5);
    }

    [Fact]
    public void The_tree_cuts_midway_where_the_classes_part()
    {
        var tree = new DecisionTree(
            [
                [0, 1],
                [9, 2],
                [1, 3],
                [8, 7],
                [2, 9],
                [2, 9],
                [2, 9],
            ],
            [0, 0, 0, 1, 1, 1, 2]
        );

        Assert.Equal((1, 5f), (tree.Nodes[0].Feature, tree.Nodes[0].Threshold));
        Assert.Equal([0, 1, 1], new float[][] { [5, 4.9f], [9, 5.1f], [2, 9] }.Select(tree.Classify));
    }

    [Fact]
    public void The_slopes_of_the_shape_loss_match_finite_differences()
    {
        var row = new BillExample(SamplePairs.Italian.Pairs[0], new BillFeatures(SamplePairs.Italian.Pairs));
        double[] shape = [.. Enumerable.Range(0, 72).Select(slot => 1.5 + Math.Sin(slot))],
            slopes = new double[72];
        double loss = BillNetworks.ShapeLoss(row, shape, slopes);

        foreach (int slot in (int[])[3, 7, 12, 30, 60])
        {
            double[] moved = [.. shape.Select((value, index) => index == slot ? value * Math.Exp(1e-7) : value)];
            Assert.Equal((BillNetworks.ShapeLoss(row, moved, new double[72]) - loss) / 1e-7, slopes[slot], 1e-6);
        }
    }

    [Fact]
    public void Metrics_weigh_each_hour_by_its_days()
    {
        // 1 kW, but 3 kW on work days at noon; the prediction has that peak an hour late. 20 × 4 kWh of 712 are misplaced.
        double[] Peak(int hour) => [.. Enumerable.Range(0, 72).Select(slot => slot == hour ? 3.0 : 1)];
        var bill = new BillFacts(Tariff.Italy, 2, [20, 4, 4], [260, 164, 288], null);
        var late = new HeldOutBill(new BillPair("", bill, Peak(12)), Peak(13));
        var atNight = new HeldOutBill(late.Truth, [.. Peak(2), .. Enumerable.Repeat(0.5, 72), .. Enumerable.Repeat(2.0, 72)]);

        Assert.Equal(8000.0 / 712, BillMetrics.NmaePct(late), 1e-9);
        Assert.Equal((400.0 / 26, 0), (BillMetrics.NmaePct(late, DayType.Weekday), BillMetrics.NmaePct(late, DayType.Sunday)));
        Assert.Equal((0, 8000.0 / 712), (BillMetrics.BillNmaePct(late), BillMetrics.BillNmaePct(atNight)));
        Assert.Equal(0, BillMetrics.DurationCurveErrorPct([late]));
        Assert.Equal(4000.0 / 712, BillMetrics.DurationCurveErrorPct([late with { Predicted = Peak(-1) }]), 1e-9);
        Assert.Equal(-20.0 / 652, BillMetrics.Correlation([late]), 1e-9);
        Assert.Equal(100 * 652.0 / 672, BillMetrics.CoveragePct(atNight), 1e-9);
    }

    [Fact]
    public void The_bootstrap_is_paired_and_as_wide_as_the_standard_error()
    {
        UnitErrors[] errors = [.. Enumerable.Range(0, 400).Select(unit => new UnitErrors(Invariant($"{unit}"), unit % 2 == 0 ? 10 : 30))];

        Estimate mean = Bootstrap.Mean(errors, 0);

        Assert.Equal(20, mean.Value);
        Assert.Equal(2 * 1.96 * 10 / 20, mean.High - mean.Low, 0.15);
        Assert.Equal(
            new Estimate(-1, -1, -1),
            Bootstrap.Difference(errors, [.. errors.Select(unit => unit with { Sum = unit.Sum + 1 })], 0)
        );
    }

    [Theory]
    [InlineData("--methods knn --clusters 5", "--clusters has no effect")]
    [InlineData("--methods forest", "no method 'forest'")]
    [InlineData("--methods knn --neighbours 500", "number of neighbours")]
    [InlineData("--methods flat --folds 13", "number of folds")]
    [InlineData("--methods flat --outlier-factor 1", "dropped for an outlying hour: 36")]
    [InlineData("--tariff france", "no tariff 'france'")]
    public void Bad_settings_are_refused(string options, string cause)
    {
        using var work = new Workspace();
        work.Run(["compare", "bills", "--sample", "--out", work["out"], .. options.Split(' ')]).Refused(cause);
        Assert.False(Directory.Exists(work["out"]));
    }

    private sealed class Spy(BillPairs data) : IBillMethod
    {
        public ConcurrentBag<(BillPair Pair, IReadOnlyList<BillPair> Training)> Scored { get; } = [];

        public string Name => "spy";

        public IBillFit Fit(IReadOnlyList<BillPair> pairs, Random random) =>
            new Watched(bill => Scored.Add((data.Pairs.Single(pair => ReferenceEquals(pair.Bill, bill)), pairs)));

        private sealed class Watched(Action<BillFacts> seen) : IBillFit
        {
            public double[] Predict(BillFacts bill)
            {
                seen(bill);
                return bill.ScaledToTotal([.. Enumerable.Repeat(1.0, 72)]);
            }

            public string AddTo(BillGraph graph) => throw new NotSupportedException();
        }
    }
}
