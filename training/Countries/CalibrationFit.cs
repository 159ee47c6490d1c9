using System.Numerics.Tensors;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Inference.Countries;
using LoadProfiles.Training.Evaluation;
using LoadProfiles.Training.Fitting;

namespace LoadProfiles.Training.Countries;

/// <summary>A series ready to fit on: its designs year by year, and the hours that this fit may see.</summary>
internal sealed record FitSeries(ModelledSeries Series, IReadOnlyList<YearDesign> Years, int[] Rows)
{
    public Country Country => Series.Country;

    public static FitSeries Of(ModelledSeries series, CountryModel model) =>
        new(series, [.. series.Years.Select(year => new YearDesign(model.ConditionsOf(year)))], series.Known);

    public double[] Total(Weights weights) => [.. Years.SelectMany(year => year.Total(weights))];
}

/// <summary>
/// Finds weights that minimise the absolute error, which a faulty month sways far less than a squared one,
/// by reweighted least squares. Every country counts the same, and each series has a free scale.
/// </summary>
internal static class CalibrationFit
{
    private const int Rounds = 3;

    /// <summary>The paper's shape keeps at least this share of each part, since totals alone could explain a part away.</summary>
    private const double PaperFloor = 0.2;

    /// <summary>The candidates' shares, drawn towards equal ones by the penalty, with no adjustment.</summary>
    public static Weights Mix(IReadOnlyList<FitSeries> pool, double penalty)
    {
        double[] equal = [.. Candidates.All.Select(candidate => 1.0 / Candidates.All.Count(other => other.Part == candidate.Part))];
        double[] floors = [.. Candidates.All.Select(candidate => candidate.Name == Candidate.Paper ? PaperFloor : 0)];
        int[][] parts =
        [
            .. Candidates.Parts.Select(part =>
                Enumerable.Range(0, equal.Length).Where(index => Candidates.All[index].Part == part).ToArray()
            ),
        ];
        var weights = new Weights(equal, new double[Term.All.Length]);
        for (int round = 0; round < Rounds; round++)
        {
            var equations = new NormalEquations(equal.Length);
            equations.AddPenalty(penalty, equal);
            foreach (FitSeries series in pool)
            {
                double[] total = series.Total(weights).At(series.Rows),
                    truth = Truth(series, total);
                equations.Add(
                    RowsOf(series, [.. series.Years.Select(year => year.Loads)], equal.Length),
                    truth,
                    Importance(pool, series, truth, total)
                );
            }

            weights = weights with { Mix = equations.SolveShares(parts, floors) };
        }

        return weights;
    }

    /// <summary>Moves the effects from where they start, by Gauss-Newton steps. The penalty is on the move.</summary>
    public static Weights Adjust(IReadOnlyList<FitSeries> pool, Weights start, double penalty, Func<Driver, bool> isFree)
    {
        int count = Term.All.Length;
        Weights weights = start;
        for (int round = 0; round < Rounds; round++)
        {
            var equations = new NormalEquations(count);
            equations.AddPenalty(penalty, [.. start.Effects.Zip(weights.Effects, (from, now) => from - now)]);
            foreach (FitSeries series in pool)
            {
                double[][] jacobians = [.. series.Years.Select(year => new double[year.Count * count])];
                double[] total = series
                        .Years.Zip(jacobians)
                        .SelectMany(year => year.First.Total(weights, year.Second))
                        .ToArray()
                        .At(series.Rows),
                    truth = Truth(series, total);
                double[] design = RowsOf(series, jacobians, count);
                RemoveScale(design, total, count);
                equations.Add(design, [.. truth.Zip(total, (a, b) => a - b)], Importance(pool, series, truth, total));
            }

            double[] step = equations.Solve([.. Enumerable.Range(0, count).Where(term => isFree(Drivers.All[Term.All[term].Driver]))]);
            weights = weights with { Effects = [.. weights.Effects.Zip(step, (effect, change) => effect + change)] };
        }

        return weights;
    }

    /// <summary>The readings, scaled to the model's mean over the same hours.</summary>
    private static double[] Truth(FitSeries series, double[] total) => Metrics.ScaledTo(total, series.Series.Aligned.Load.At(series.Rows));

    /// <summary>Weights that turn squared errors into absolute ones, above 5% of the mean load. An error of 10% has weight 1.</summary>
    private static double[] Importance(IReadOnlyList<FitSeries> pool, FitSeries series, double[] truth, double[] total)
    {
        double share =
            1.0
            / pool.DistinctBy(one => one.Country).Count()
            / pool.Where(one => one.Country == series.Country).Sum(one => one.Rows.Length);
        return [.. truth.Zip(total, (a, b) => share * 0.1 / Math.Max(Math.Abs(a - b), 0.05))];
    }

    private static double[] RowsOf(FitSeries series, double[][] byYear, int width)
    {
        double[] picked = new double[series.Rows.Length * width];
        int year = 0,
            first = 0;
        foreach ((int index, int row) in series.Rows.Index())
        {
            while (row >= first + series.Years[year].Count)
            {
                first += series.Years[year++].Count;
            }

            byYear[year].AsSpan((row - first) * width, width).CopyTo(picked.AsSpan(index * width));
        }

        return picked;
    }

    /// <summary>A change that only raises the measured months as a whole is no gain, since the series has a free scale.</summary>
    private static void RemoveScale(double[] design, double[] total, int width)
    {
        double[] sums = new double[width];
        for (int row = 0; row < total.Length; row++)
        {
            TensorPrimitives.Add(sums, design.AsSpan(row * width, width), sums);
        }

        double energy = total.Sum();
        for (int row = 0; row < total.Length; row++)
        {
            TensorPrimitives.MultiplyAdd(sums, -total[row] / energy, design.AsSpan(row * width, width), design.AsSpan(row * width, width));
        }
    }
}
