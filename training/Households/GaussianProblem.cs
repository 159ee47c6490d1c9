using LoadProfiles.Datasets;
using LoadProfiles.Inference.Households;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace LoadProfiles.Training.Households;

/// <summary>A measured day with the terms that its heights are regressed on, and a weight for the error of each interval.</summary>
internal sealed record DayRow(double[] Terms, double[] Kw, double[] Weights);

/// <summary>A value to fit: where it starts, and its bounds.</summary>
internal readonly record struct Unknown(double Start, double Least, double Most);

/// <summary>Gaussians with a coefficient of the height for each term and Gaussian, term after term.</summary>
internal sealed record GaussianSolution(Peak[] Peaks, double[] Coefficients, double SquaredError);

/// <summary>Bounded least squares for days that share the positions and widths of their Gaussians.</summary>
/// <param name="Subject">What is fitted, for a message.</param>
/// <param name="Rows">The days.</param>
/// <param name="Peaks">Where the Gaussians start. Their spreads stay as they are.</param>
/// <param name="Coefficients">The heights' coefficients, term after term.</param>
internal sealed record GaussianProblem(string Subject, DayRow[] Rows, Peak[] Peaks, Unknown[] Coefficients)
{
    private const double LeastWidthH = 0.3;
    private const double DifferenceH = 1e-4;

    // A fit has converged when a round of iterations takes less than this share off the squared error.
    private const int Round = 100;
    private const double LeastGain = 1e-3;

    /// <summary>Whether the terms add up to the logarithm of a height, and not to the height.</summary>
    public bool Exponential { get; init; }

    /// <summary>How far a position may move. At zero, the positions and widths are held.</summary>
    public double ReachH { get; init; }

    /// <summary>Further errors, each a weighted sum of the coefficients that should be zero.</summary>
    public IReadOnlyList<double[]> Penalties { get; init; } = [];

    /// <summary>The error that an hour's change of a position or width counts as. It settles what the data leaves free.</summary>
    public double Pull { get; init; } = 1e-4;

    private int Count => Peaks.Length;

    private int Moving => ReachH > 0 ? 2 * Count : 0;

    private int Observations => Rows.Sum(row => row.Kw.Length);

    /// <summary>The coefficients, and then the positions and the widths if they move.</summary>
    private Unknown[] Unknowns =>
        [
            .. Coefficients,
            .. Peaks.Take(Moving).Select(peak => new Unknown(peak.PositionH, peak.PositionH - ReachH, peak.PositionH + ReachH)),
            .. Peaks.Take(Moving).Select(peak => new Unknown(peak.WidthH, LeastWidthH, Math.Max(6, 12.0 / Count))),
        ];

    /// <exception cref="InputException">The fit does not converge.</exception>
    public GaussianSolution Solve(int maxIterations) => TrySolve(maxIterations) ?? throw NotConverged(maxIterations);

    public InputException NotConverged(int maxIterations) =>
        new(
            Invariant($"The fit of {Count} Gaussians to {Subject} did not converge in {maxIterations} iterations."),
            "Raise --max-iterations, or try fewer --gaussians."
        );

    public GaussianSolution? TrySolve(int maxIterations)
    {
        Unknown[] unknowns = Unknowns;
        int errors = Observations + Penalties.Count + Moving;
        IObjectiveModel objective = ObjectiveFunction.NonlinearModel(
            (values, _) => Vector<double>.Build.Dense(Errors(values.ToArray(), unknowns, null)),
            (values, _) => Jacobian(values.ToArray(), unknowns, errors),
            Vector<double>.Build.Dense(errors),
            Vector<double>.Build.Dense(errors)
        );

        // MathNet maps bounds through a sine, whose slope is zero on the bound: a start there would never leave it.
        double[] Inside(IEnumerable<double> values, double margin) =>
            [
                .. values.Zip(unknowns, (value, one) =>
                    Math.Clamp(value, double.Lerp(one.Least, one.Most, margin), double.Lerp(one.Most, one.Least, margin))
                ),
            ];
        double[] best = Inside(unknowns.Select(one => one.Start), 0.002);
        double before = double.PositiveInfinity;

        // It has no test for an error that has stopped falling, and crawls along a bound, so it runs in rounds.
        for (int done = 0; done < maxIterations; done += Round)
        {
            var minimizer = new LevenbergMarquardtMinimizer(1e-2, 1e-8, 1e-9, 1e-16, Math.Min(Round, maxIterations - done));
            NonlinearMinimizationResult found = minimizer.FindMinimum(
                objective,
                best,
                Array.ConvertAll(unknowns, one => one.Least),
                Array.ConvertAll(unknowns, one => one.Most)
            );
            double error = found.ModelInfoAtMinimum.Value;
            if (!double.IsFinite(error))
            {
                break;
            }

            best = Inside(found.MinimizingPoint, 1e-12);
            bool stalled = found.Iterations == Round && error > (1 - LeastGain) * before;
            if (stalled || found.ReasonForExit != ExitCondition.ExceedIterations)
            {
                return new GaussianSolution(PeaksAt(best), best[..Coefficients.Length], error);
            }

            before = error;
        }

        return null;
    }

    /// <summary>
    /// Half the 95% interval of each coefficient, position and width, from the slopes at the solution. NaN where the data does not
    /// determine it. MathNet's own errors are those of its internal, transformed values when there are bounds.
    /// </summary>
    public double[] Margins(GaussianSolution solution)
    {
        Unknown[] unknowns = Unknowns;
        double[] values =
        [
            .. solution.Coefficients,
            .. solution.Peaks.Select(peak => peak.PositionH),
            .. solution.Peaks.Select(peak => peak.WidthH),
        ];
        Matrix<double> slopes = Jacobian(values, unknowns, Observations + Penalties.Count + Moving)
            .SubMatrix(0, Observations, 0, values.Length);
        int freedom = Observations - values.Length;
        double variance = Errors(values, unknowns, null).Take(Observations).Sum(error => error * error) / freedom;
        double quantile = StudentT.InvCDF(0, 1, freedom, 0.975);
        return
        [
            .. slopes
                .TransposeThisAndMultiply(slopes)
                .Inverse()
                .Diagonal()
                .Select(factor => quantile * Math.Sqrt(variance * factor) is < 1e4 and double margin ? margin : double.NaN),
        ];
    }

    private Peak[] PeaksAt(double[] values) =>
        Moving == 0
            ? Peaks
            :
            [
                .. Peaks.Select(
                    (peak, index) =>
                        peak with
                        {
                            PositionH = values[Coefficients.Length + index],
                            WidthH = values[Coefficients.Length + Count + index],
                        }
                ),
            ];

    private Matrix<double> Jacobian(double[] values, Unknown[] unknowns, int errors)
    {
        Matrix<double> slopes = Matrix<double>.Build.Dense(errors, values.Length);
        Errors(values, unknowns, slopes);
        return slopes;
    }

    /// <summary>The weighted errors of all intervals and then the penalties, with their slopes if those are asked for.</summary>
    private double[] Errors(double[] values, Unknown[] unknowns, Matrix<double>? slopes)
    {
        int intervals = Rows[0].Kw.Length;
        double[] errors = new double[Observations + Penalties.Count + Moving];
        double[] Slope(Peak below, Peak above) =>
            [.. above.Mean(intervals).Zip(below.Mean(intervals), (high, low) => (high - low) / (2 * DifferenceH))];
        foreach ((int index, Peak peak) in PeaksAt(values).Index())
        {
            double[] curve = peak.Mean(intervals);
            double[][] changes =
                slopes is null || Moving == 0
                    ? []
                    :
                    [
                        Slope(
                            peak with
                            {
                                PositionH = peak.PositionH - DifferenceH,
                            },
                            peak with
                            {
                                PositionH = peak.PositionH + DifferenceH,
                            }
                        ),
                        Slope(peak with { WidthH = peak.WidthH - DifferenceH }, peak with { WidthH = peak.WidthH + DifferenceH }),
                    ];
            foreach ((int number, DayRow row) in Rows.Index())
            {
                double sum = row.Terms.Select((term, place) => term * values[(place * Count) + index]).Sum();
                double height = Exponential ? Math.Exp(sum) : Math.Max(0, sum),
                    rise = Exponential ? height
                    : sum >= 0 ? 1
                    : 0;
                for (int slot = 0, at = number * intervals; slot < intervals; slot++, at++)
                {
                    errors[at] += row.Weights[slot] * ((height * curve[slot]) - (index == 0 ? row.Kw[slot] : 0));
                    for (int term = 0; slopes is not null && term < row.Terms.Length; term++)
                    {
                        slopes.At(at, (term * Count) + index, row.Weights[slot] * rise * row.Terms[term] * curve[slot]);
                    }

                    for (int change = 0; change < changes.Length; change++)
                    {
                        slopes!.At(at, Coefficients.Length + (change * Count) + index, row.Weights[slot] * height * changes[change][slot]);
                    }
                }
            }
        }

        int next = Observations;
        foreach (double[] penalty in Penalties)
        {
            slopes?.SetRow(next, [.. penalty, .. new double[Moving]]);
            errors[next++] = penalty.Zip(values, (weight, value) => weight * value).Sum();
        }

        for (int index = Coefficients.Length; index < values.Length; index++)
        {
            slopes?.At(next, index, Pull);
            errors[next++] = Pull * (values[index] - unknowns[index].Start);
        }

        return errors;
    }
}
