using LoadProfiles.Datasets.Bills;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Inference.Bills;
using LoadProfiles.Tests.Support;
using LoadProfiles.Training.Bills;
using NodaTime;

namespace LoadProfiles.Tests.Bills;

/// <summary>The expected figures were computed independently, with NumPy and scikit-learn.</summary>
public class MeasuredBillTests
{
    [RealDataFact]
    public void The_papers_methods_give_the_reference_errors()
    {
        using var work = new Workspace();
        work.Run(
                "compare",
                "bills",
                "--methods",
                "slp,flat,cluster-tree,knn",
                "--no-sweeps",
                "--data",
                RealData.Folder!,
                "--out",
                work["out"]
            )
            .Succeeded();
        Score[] scores = work.Scores("out");

        foreach (
            (string model, double profile, double bill, double margin) in new[]
            {
                ("slp", 43.22, 29.40, 0.01),
                ("flat", 27.91, 0, 0.01),
                ("knn", 25.71, 3.77, 0.01),
                ("cluster-tree", 31.2, 13.1, 0.7),
            }
        )
        {
            Assert.Equal(profile, scores.Value(model, "all"), margin);
            Assert.Equal(bill, scores.Value(model, "all", "bill_nmae_pct"), margin);
        }

        Assert.Equal(
            [16.6, 26.3, 33.4, 16.7, 26.4, 23.2, 27.4, 28.9, 27.5],
            "bta1 bta2 bta3 bta4 bta5 bta6 dom1_2 dom3 dom4"
                .Split(' ')
                .Select(name => Math.Round(scores.Value("knn", name, "nmae_median_pct"), 1))
        );
        Assert.True(scores.Value("knn", "vs-flat", "nmae_difference_high_pct") < 0);
    }

    [RealDataFact]
    public void Best_meets_its_targets_and_is_the_shipped_model()
    {
        var data = BillPairs.Fetch(RealData.Store);
        BillsResult result = new BillTrainer().Train(data);

        Assert.InRange(result.Scores.Value("best", "all"), 20, 22.8);
        Assert.InRange(result.Scores.Value("best-one-bill", "all"), 20, 23.5);
        foreach (string model in (string[])["best", "best-one-bill"])
        {
            Assert.InRange(result.Scores.Value(model, "all", "coverage_pct"), 77, 83);
            Assert.Equal(0, result.Scores.Value(model, "all", "bill_nmae_pct"));
            Assert.True(result.Scores.Value(model, "all", "edge_step_pct") < result.Scores.Value(model, "all", "measured_edge_step_pct"));
        }

        using var shipped = BillModel.Load();
        BillFacts[] bills = [.. data.Pairs.Select(pair => pair.Bill)];
        Assert.Equal(bills.SelectMany(result.Fit.Predict), shipped.Run(bills), (a, b) => Math.Abs(a - b) <= 0.01 * (a + 0.01));
        Assert.Contains("CC BY-NC", shipped.Bundle.Card.Description, StringComparison.Ordinal);
    }

    [RealDataFact]
    public void Best_beats_knn_on_the_cambridge_buildings()
    {
        BillPairs data = new PairBuilder
        {
            Tariff = Tariff.Italy.On(Country.Parse("UK")),
            Reading = new ReadOptions { Zone = DateTimeZone.Utc },
            ZerosAreMissing = true,
        }.Build(RealData.Path("cambridge"));

        IReadOnlyList<Score> scores = new BillComparison
        {
            Methods = [new KnnMethod(), new BestMethod()],
            Folds = 10,
            Sweeps = false,
        }
            .Compare(data)
            .Scores;

        Assert.Equal(
            ["b118 b60", "b36 b37", "b70 b71"],
            data.Pairs.DistinctBy(pair => pair.User)
                .GroupBy(pair => pair.Group, pair => pair.User.Split('_')[2])
                .Where(group => group.Count() > 1)
                .Select(group => string.Join(' ', group))
        );
        Assert.Equal(69 * 12, data.Pairs.Count + data.Dropped.Values.Sum());
        Assert.True(scores.Value("best-one-bill", "vs-knn", "nmae_difference_high_pct") < 0);
        Assert.True(scores.Value("best", "vs-knn", "nmae_difference_high_pct") < 0);
    }
}
