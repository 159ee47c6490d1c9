using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace LoadProfiles.Training.Fitting;

/// <summary>A weighted linear regression of up to a hundred or so coefficients, gathered in parts.</summary>
internal sealed class NormalEquations(int count)
{
    private const int MostSweeps = 100_000;
    private readonly double[] gram = new double[count * count],
        moments = new double[count];

    public static NormalEquations Of(IEnumerable<(double[] Terms, double Target)> rows)
    {
        (double[] Terms, double Target)[] all = [.. rows];
        var equations = new NormalEquations(all[0].Terms.Length);
        equations.Add([.. all.SelectMany(row => row.Terms)], [.. all.Select(row => row.Target)], [.. all.Select(_ => 1.0)]);
        return equations;
    }

    /// <summary>Adds rows, given one after the other, each with a target and a weight.</summary>
    public void Add(double[] design, double[] targets, double[] weights)
    {
        // In blocks that stay in the processor's cache.
        const int Block = 64;
        double[] weighted = new double[Block * count];
        for (int first = 0; first < targets.Length; first += Block)
        {
            int rows = Math.Min(Block, targets.Length - first);
            for (int row = 0; row < rows; row++)
            {
                TensorPrimitives.Multiply(
                    design.AsSpan((first + row) * count, count),
                    weights[first + row],
                    weighted.AsSpan(row * count, count)
                );
            }

            MatrixKernel.MultiplyAdd(design.AsSpan(first * count), 1, count, weighted, gram, count, rows, count);
            MatrixKernel.MultiplyAdd(targets.AsSpan(first), 0, 1, weighted, moments, 1, rows, count);
        }
    }

    /// <summary>Adds a ridge penalty on the squared distance from a centre, by default zero.</summary>
    public NormalEquations AddPenalty(double penalty, double[]? centre = null)
    {
        for (int index = 0; index < count; index++)
        {
            gram[(index * count) + index] += penalty;
            moments[index] += penalty * (centre?[index] ?? 0);
        }

        return this;
    }

    /// <summary>The best coefficients. Those that are not <paramref name="free"/> stay zero.</summary>
    public double[] Solve(int[]? free = null)
    {
        free ??= [.. Enumerable.Range(0, count)];
        Vector<double> solved = Matrix<double>
            .Build.Dense(free.Length, free.Length, (row, column) => gram[(free[row] * count) + free[column]])
            .Solve(Vector<double>.Build.Dense(free.Length, row => moments[free[row]]));
        double[] solution = new double[count];
        foreach ((int index, double value) in free.Zip(solved))
        {
            solution[index] = value;
        }

        return solution;
    }

    /// <summary>The best coefficients of which none is negative, by coordinate descent. MathNet has no such solver.</summary>
    public double[] SolveNonNegative()
    {
        double[] solution = new double[count];
        return Descend(solution, [.. Enumerable.Range(0, count).Where(index => gram[(index * count) + index] > 0)], index =>
        {
            double step = Math.Max(-solution[index], Slope(solution, index) / gram[(index * count) + index]);
            solution[index] += step;
            return step;
        });
    }

    /// <summary>The best coefficients that add up to 1 within each group and keep their floors, by moving shares between pairs.</summary>
    public double[] SolveShares(int[][] groups, double[] floors)
    {
        double[] solution = [.. floors];
        Array.ForEach(groups, group => solution[group[0]] += 1 - group.Sum(index => floors[index]));
        return Descend(
            solution,
            [.. from members in groups from to in members from other in members where to < other select (to, other)],
            pair =>
            {
                (int to, int from) = pair;
                double curvature = gram[(to * count) + to] + gram[(from * count) + from] - (2 * gram[(to * count) + from]);
                double step = Math.Min(
                    solution[from] - floors[from],
                    Math.Max(floors[to] - solution[to], (Slope(solution, to) - Slope(solution, from)) / curvature)
                );
                solution[to] += step;
                solution[from] -= step;
                return step;
            }
        );
    }

    private static double[] Descend<T>(double[] solution, T[] moves, Func<T, double> makeMove)
    {
        double largest = double.MaxValue;
        for (int sweep = 0; sweep < MostSweeps && largest > 1e-10 * solution.Max(); sweep++)
        {
            largest = 0;
            foreach (T move in moves)
            {
                largest = Math.Max(largest, Math.Abs(makeMove(move)));
            }
        }

        return solution;
    }

    /// <summary>How fast the error falls as one coefficient rises.</summary>
    private double Slope(double[] solution, int index) =>
        moments[index] - TensorPrimitives.Dot<double>(gram.AsSpan(index * count, count), solution);
}
