using System.Numerics.Tensors;

namespace LoadProfiles.Training.Evaluation;

/// <summary>Errors of a prediction against the truth. Both have the same length and no gaps.</summary>
public static class Metrics
{
    /// <summary>The sum of absolute errors over the sum of the truth, in percent. The paper calls it MAE/mean.</summary>
    public static double NmaePct(double[] truth, double[] predicted) =>
        100 * truth.Zip(predicted, (a, b) => Math.Abs(a - b)).Sum() / truth.Sum();

    /// <summary>The root mean squared error over the mean of the truth, in percent.</summary>
    public static double NrmsePct(double[] truth, double[] predicted) =>
        100 * TensorPrimitives.Distance<double>(truth, predicted) / Math.Sqrt(truth.Length) / truth.Average();

    /// <summary>The mean of the absolute percentage errors. An interval without load has none, and is left out.</summary>
    public static double MpePct(double[] truth, double[] predicted) =>
        100
        * truth
            .Zip(predicted)
            .Where(pair => pair.First > 0)
            .Select(pair => Math.Abs(pair.Second - pair.First) / pair.First)
            .DefaultIfEmpty(double.NaN)
            .Average();

    /// <summary>The coefficient of determination: 1 is perfect, and 0 is as good as the mean.</summary>
    public static double R2(double[] truth, double[] predicted)
    {
        double mean = truth.Average();
        return 1 - (truth.Zip(predicted, (a, b) => (a - b) * (a - b)).Sum() / truth.Sum(a => (a - mean) * (a - mean)));
    }

    /// <summary>A copy of the prediction with the mean of the truth, to compare shapes.</summary>
    public static double[] ScaledTo(double[] truth, double[] predicted)
    {
        double factor = truth.Sum() / predicted.Sum();
        return Array.ConvertAll(predicted, value => value * factor);
    }
}
