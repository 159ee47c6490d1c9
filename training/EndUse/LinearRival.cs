using LoadProfiles.Training.Fitting;

namespace LoadProfiles.Training.EndUse;

/// <summary>Least squares on the networks' two inputs, and optionally on their product.</summary>
internal static class LinearRival
{
    public static double[] FitAndPredict(DeviceLoad load, int[] rows, bool interaction)
    {
        double[] usage = load.EveryHour(load.DailyUsage(rows));
        double[] Terms(int row) =>
            [1, load.Weather[row], usage[row], .. interaction ? [load.Weather[row] * usage[row]] : Array.Empty<double>()];

        // The tiny penalty keeps a constant input from making the equations singular.
        double[] weights = NormalEquations.Of(rows.Select(row => (Terms(row), load.Load[row]))).AddPenalty(1e-9).Solve();
        return [.. usage.Select((_, row) => Math.Max(0, Terms(row).Zip(weights, (term, weight) => term * weight).Sum()))];
    }
}
