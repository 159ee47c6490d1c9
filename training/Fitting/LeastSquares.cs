using MathNet.Numerics.LinearAlgebra;

namespace LoadProfiles.Training.Fitting;

/// <summary>Linear regression for a few dozen coefficients.</summary>
internal static class LeastSquares
{
    /// <summary>Minimises the squared error plus <paramref name="ridge"/> times the squared coefficients. The default only settles ties.</summary>
    public static double[] Solve(IEnumerable<(double[] Terms, double Target)> rows, double ridge = 1e-9)
    {
        (Matrix<double> gram, Vector<double> moments) = NormalEquations(rows);
        return [.. (gram + (ridge * Matrix<double>.Build.DenseIdentity(gram.RowCount))).Solve(moments)];
    }

    /// <summary>The same with no coefficient below zero, by coordinate descent. MathNet has no such solver.</summary>
    public static double[] SolveNonNegative(IEnumerable<(double[] Terms, double Target)> rows)
    {
        (Matrix<double> gram, Vector<double> moments) = NormalEquations(rows);
        Vector<double>[] gramRows = [.. gram.EnumerateRows()];
        Vector<double> solution = Vector<double>.Build.Dense(moments.Count);
        double largestStep = double.MaxValue;
        for (int sweep = 0; sweep < 100_000 && largestStep > 1e-12 * solution.Maximum(); sweep++)
        {
            largestStep = 0;
            for (int index = 0; index < solution.Count; index++)
            {
                double step = gram[index, index] > 0 ? Math.Max(-solution[index], (moments[index] - (gramRows[index] * solution)) / gram[index, index]) : 0;
                solution[index] += step;
                largestStep = Math.Max(largestStep, Math.Abs(step));
            }
        }

        return [.. solution];
    }

    private static (Matrix<double> Gram, Vector<double> Moments) NormalEquations(IEnumerable<(double[] Terms, double Target)> rows)
    {
        (double[] Terms, double Target)[] all = [.. rows];
        Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(all.Select(row => row.Terms));
        return (design.TransposeThisAndMultiply(design), design.TransposeThisAndMultiply(Vector<double>.Build.DenseOfEnumerable(all.Select(row => row.Target))));
    }
}
