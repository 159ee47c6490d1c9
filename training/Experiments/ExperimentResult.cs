using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Training.Evaluation;
using MathNet.Numerics.Statistics;

namespace LoadProfiles.Training.Experiments;

/// <summary>One variant's standing by one metric. Intervals are 95%, from resampling the held-out users, weeks, groups or countries.</summary>
/// <param name="Metric">The metric.</param>
/// <param name="Rank">1 for the best.</param>
/// <param name="Model">The model, with the settings that the file gives it.</param>
/// <param name="Value">The metric, as the mean over the seeds.</param>
/// <param name="Gap">The paired difference from the best. Where its interval holds zero, the two cannot be told apart.</param>
/// <param name="SeedDeviation">The standard deviation of the metric over the seeds, where there are several.</param>
public sealed record Standing(string Metric, int Rank, string Model, Estimate Value, Estimate Gap, double? SeedDeviation);

/// <summary>The leaderboard of an experiment.</summary>
public sealed class ExperimentResult : Result
{
    /// <summary>The output's copy of the experiment file.</summary>
    public const string FileName = "experiment-as-run.yaml";

    internal ExperimentResult(ExperimentPlan plan, Dictionary<string, Trial> trials)
        : this(plan, [.. plan.Metrics.SelectMany(metric => Rank(metric, plan.Variants, trials))]) { }

    private ExperimentResult(ExperimentPlan plan, Standing[] standings)
        : base(
            plan.Provenance with
            {
                Notes =
                [
                    .. plan.Provenance.Notes,
                    .. Note.If(
                        plan.Variants.Count > 3,
                        "The best of many variants is chosen on these same scores, so its own score flatters it a little."
                    ),
                ],
            },
            [.. standings.Select(standing => Score.Rounded(standing.Model, Score.Overall, standing.Metric, standing.Value.Value))]
        ) => (Leaderboard, Plan) = (standings, plan);

    /// <summary>The family whose models were compared.</summary>
    public string Family => Plan.Family;

    /// <summary>Metric after metric, each from the best to the worst.</summary>
    public IReadOnlyList<Standing> Leaderboard { get; }

    internal ExperimentPlan Plan { get; }

    /// <inheritdoc/>
    public override void WriteTo(OutputFolder folder)
    {
        base.WriteTo(folder);
        if (Plan.FileText is string text)
        {
            folder.Write(FileName, text);
        }

        Column[] columns =
        [
            new("metric", "string"),
            new("rank", "integer"),
            new("model", "string"),
            .. "value low high gap gap_low gap_high seed_deviation".Split(' ').Select(name => new Column(name, "number")),
        ];
        IEnumerable<object?[]> rows =
            from row in Leaderboard
            let figures = new[]
            {
                row.Value.Value,
                row.Value.Low,
                row.Value.High,
                row.Gap.Value,
                row.Gap.Low,
                row.Gap.High,
                row.SeedDeviation ?? double.NaN,
            }
            select (object?[])[row.Metric, row.Rank, row.Model, .. figures.Select(figure => Math.Round(figure, 4) + 0.0)];
        folder.WriteTable("leaderboard.csv", columns, rows);
    }

    private static IEnumerable<Standing> Rank(string metric, IReadOnlyList<PlannedVariant> variants, Dictionary<string, Trial> trials)
    {
        int direction = metric is "pearson_r" or "mean_day_r2" ? -1 : 1;
        (string Label, UnitErrors[] Units, double[] BySeed)[] ranked =
        [
            .. from variant in variants
            let seeds = variant.Trials.Select(key => trials[key].Errors.GetValueOrDefault(metric, [])).ToArray()
            let units = seeds
                .SelectMany(errors => errors)
                .GroupBy(unit => unit.Unit)
                .Select(same => new UnitErrors(same.Key, same.Average(unit => unit.Sum), same.Average(unit => unit.Count)))
                .ToArray()
            where double.IsFinite(UnitErrors.Mean(units))
            orderby direction * UnitErrors.Mean(units)
            select (variant.Label, units, Array.ConvertAll(seeds, UnitErrors.Mean)),
        ];
        return ranked.Select(
            (row, index) =>
                new Standing(
                    metric,
                    index + 1,
                    row.Label,
                    Bootstrap.Mean(row.Units, 0),
                    Bootstrap.Difference(row.Units, ranked[0].Units, 0),
                    row.BySeed.Length > 1 ? row.BySeed.StandardDeviation() : null
                )
        );
    }
}
