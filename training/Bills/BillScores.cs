using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Training.Evaluation;
using MathNet.Numerics.Statistics;

namespace LoadProfiles.Training.Bills;

/// <summary>One model's predictions of every pair, in the data's order.</summary>
internal sealed record HeldOutModel(string Name, HeldOutBill[] Months)
{
    /// <summary>The months' errors by group of users, which is what a bootstrap resamples.</summary>
    public UnitErrors[] ErrorsByGroup => field ??= ByGroup(months => months.Select(month => BillMetrics.NmaePct(month)));

    /// <summary>Any other errors by group, without those that are undefined.</summary>
    public UnitErrors[] ByGroup(Func<IEnumerable<HeldOutBill>, IEnumerable<double>> errors) =>
        [
            .. from users in Months.GroupBy(month => month.Truth.Group)
            let known = errors(users).Where(double.IsFinite).ToArray()
            where known.Length > 0
            select new UnitErrors(users.Key, known.Sum(), known.Length),
        ];
}

/// <summary>The rows of <c>metrics.csv</c> for bill models.</summary>
internal static class BillScores
{
    public const string Versus = "vs-";

    /// <summary>Every metric overall, by class and by type of day.</summary>
    public static IEnumerable<Score> Of(HeldOutModel model)
    {
        IEnumerable<(string Name, HeldOutBill[] Months, DayType? Day)> subsets =
        [
            (Score.Overall, model.Months, null),
            .. model
                .Months.Where(month => month.Truth.Class is not null)
                .GroupBy(month => month.Truth.Class!)
                .OrderBy(group => group.Key, StringComparer.Ordinal)
                .Select(group => (ClassSubset(group.Key), group.ToArray(), (DayType?)null)),
            .. Enum.GetValues<DayType>().Select(day => (day.Key(), model.Months, (DayType?)day)),
        ];
        return from subset in subsets
               from metric in Metrics(subset.Months, subset.Day)
               where double.IsFinite(metric.Value)
               select Score.Rounded(model.Name, subset.Name, metric.Name, metric.Value);
    }

    /// <summary>Each model's mean NMAE minus every earlier model's, with the 95% interval of a paired bootstrap over users.</summary>
    public static IEnumerable<Score> Differences(IReadOnlyList<HeldOutModel> models, int seed) =>
        from later in models.Index()
        from earlier in models.Take(later.Index)
        let gap = Bootstrap.Difference(later.Item.ErrorsByGroup, earlier.ErrorsByGroup, seed)
        from metric in new[] { ("", gap.Value), ("_low", gap.Low), ("_high", gap.High) }
        select Score.Rounded(later.Item.Name, Versus + earlier.Name, $"nmae_difference{metric.Item1}_pct", metric.Item2);

    // A class of the user's must not pass for one of our own subsets.
    private static string ClassSubset(string name) =>
        name == Score.Overall || Names.Find<DayType>(name) is not null || name.StartsWith(Versus, StringComparison.Ordinal)
            ? $"class {name}"
            : name;

    private static IEnumerable<(string Name, double Value)> Metrics(HeldOutBill[] months, DayType? day)
    {
        IGrouping<string, HeldOutBill>[] users = [.. months.GroupBy(month => month.Truth.User)];
        IEnumerable<(string, double)> ByMonth(string name, Func<HeldOutBill, double> error) =>
            [
                .. Summary(name, "_pct", months.Select(error)),
                .. Summary($"user_{name}", "_pct", users.Select(user => Known(user.Select(error)).Mean())).Skip(1),
            ];
        return
        [
            .. ByMonth("nmae", month => BillMetrics.NmaePct(month, day)),
            .. day is null ? ByMonth("bill_nmae", BillMetrics.BillNmaePct) : [],
            .. Summary("dce", "_pct", users.Select(user => BillMetrics.DurationCurveErrorPct(user, day))),
            .. Summary("pearson_r", "", users.Select(user => BillMetrics.Correlation(user, day))),
            ("coverage_pct", months.Average(month => BillMetrics.CoveragePct(month, day))),
            .. day is null
                ?
                [
                    ("edge_step_pct", months.Average(month => BillMetrics.EdgeStepPct(month.Truth.Bill, month.Predicted))),
                    ("measured_edge_step_pct", months.Average(month => BillMetrics.EdgeStepPct(month.Truth.Bill, month.Truth.LoadKw))),
                ]
                : Array.Empty<(string, double)>(),
        ];
    }

    private static double[] Known(IEnumerable<double> values) => [.. values.Where(double.IsFinite)];

    private static (string, double)[] Summary(string name, string unit, IEnumerable<double> values)
    {
        double[] known = Known(values);

        // R7 interpolates as NumPy does.
        double Quantile(double share) => known.QuantileCustom(share, QuantileDefinition.R7);
        return
        [
            (name + unit, known.Mean()),
            ($"{name}_median{unit}", Quantile(0.5)),
            ($"{name}_iqr{unit}", Quantile(0.75) - Quantile(0.25)),
        ];
    }
}
