using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.TimeUse;
using LoadProfiles.Training.Fitting;

namespace LoadProfiles.Training.EndUse;

/// <summary>Estimates our two activities from Eurostat's broad groups, by a non-negative regression on countries that have both.</summary>
internal sealed class BroadMapping(double[][] weights)
{
    public static readonly string[] TermNames = ["eating", "household", "leisure", "tv", "eating_40_minutes_later"];

    /// <summary>One row of <see cref="TermNames"/> per activity.</summary>
    public double[][] Weights { get; } = weights;

    public static BroadMapping Fit(IReadOnlyList<(BroadSurvey Survey, ActivityCurves Curves)> pairs) =>
        new([
            .. ActivityCurves.Activities.Select(activity =>
                NormalEquations
                    .Of(
                        from pair in pairs
                        from hour in Enumerable.Range(0, 24)
                        let terms = Terms(pair.Survey, hour)
                        where terms.All(double.IsFinite)
                        select (terms, pair.Curves.AllDays(activity, hour))
                    )
                    .SolveNonNegative()
            ),
        ]);

    /// <summary>The share in each hour of all days together; NaN for an hour that the survey does not cover whole.</summary>
    public double[] AllDays(BroadSurvey survey, Activity activity) =>
        [
            .. Enumerable
                .Range(0, 24)
                .Select(hour => Math.Min(1, Terms(survey, hour).Zip(Weights[(int)activity], (term, weight) => term * weight).Sum())),
        ];

    /// <summary>Whole curves: missing hours follow the most similar whole day, and day types differ as they do in the detailed surveys.</summary>
    /// <param name="survey">The broad groups.</param>
    /// <param name="wholeDays">Countries that can lend their hours.</param>
    /// <param name="detailed">Curves that tell day types apart.</param>
    /// <param name="lender">Whose hours filled the gap, if there was one.</param>
    public ActivityCurves Curves(
        BroadSurvey survey,
        IReadOnlyDictionary<Country, ActivityCurves> wholeDays,
        IReadOnlyList<ActivityCurves> detailed,
        out Country? lender
    )
    {
        double[][] days = [.. ActivityCurves.Activities.Select(activity => AllDays(survey, activity))];
        int[] known = [.. Enumerable.Range(0, 24).Where(hour => double.IsFinite(days[0][hour]))];
        if (known.Length < 12)
        {
            throw new InputException(
                Invariant($"The broad groups of {survey.Country} cover only {known.Length} whole hours."),
                "Give at least 12, with eating, household care, leisure and television; export Eurostat's table with labels."
            );
        }

        lender = null;
        if (known.Length < 24)
        {
            // The evening decides, since the missing hours follow it.
            int[] latest = known[^8..];
            double Distance(ActivityCurves other) =>
                ActivityCurves.Activities.Sum(activity =>
                    latest.Sum(hour => Math.Abs(days[(int)activity][hour] - other.AllDays(activity, hour)))
                    / latest.Sum(hour => days[(int)activity][hour])
                );
            lender = Country
                .All.Where(country => country != survey.Country && wholeDays.ContainsKey(country))
                .MinBy(country => Distance(wholeDays[country]))!;
            ActivityCurves lent = wholeDays[lender];
            days = [.. ActivityCurves.Activities.Select(activity => Completed(days[(int)activity], hour => lent.AllDays(activity, hour)))];
        }

        return new ActivityCurves(
            (activity, season, dayType, hour) =>
            {
                // Without the floor, the few people up at night would give wild ratios.
                double floor = 0.05 * detailed.Average(curves => Enumerable.Range(0, 24).Max(other => curves.AllDays(activity, other)));
                double ratio =
                    (floor + detailed.Average(curves => curves.Share(activity, season, dayType, hour)))
                    / (floor + detailed.Average(curves => curves.AllDays(activity, hour)));
                return Math.Min(1, days[(int)activity][hour] * ratio);
            }
        );
    }

    private static double[] Completed(double[] own, Func<int, double> lent) =>
        [
            .. own.Select(
                (share, hour) =>
                {
                    // The difference at the last known hour fades, halving every hour, so that the join has no step.
                    int back = Enumerable.Range(0, 24).First(back => double.IsFinite(own[(hour - back + 24) % 24]));
                    int last = (hour - back + 24) % 24;
                    return back == 0 ? share : lent(hour) * Math.Pow(lent(last) > 0 ? own[last] / lent(last) : 1, Math.Pow(0.5, back));
                }
            ),
        ];

    // People cook before they eat. At the end of a survey the look ahead is cut short, which saves its last whole hour.
    private static double[] Terms(BroadSurvey survey, int hour)
    {
        double[] eating = survey.Shares[(int)BroadActivity.Eating];
        IEnumerable<int> steps = Enumerable.Range(6 * hour, 6);
        return
        [
            .. survey.Shares.Select(shares => steps.Average(step => shares[step])),
            steps.Average(step =>
                Enumerable.Range(step, 5).Select(later => eating[later % BroadSurvey.Steps]).LastOrDefault(double.IsFinite, double.NaN)
            ),
        ];
    }
}
