using System.Numerics.Tensors;

namespace LoadProfiles.Inference.Countries;

/// <summary>A shape is a year of hourly load with a mean of 1.</summary>
internal static class Shapes
{
    /// <summary>Scales to a mean of 1, in place. A load that is zero throughout stays so.</summary>
    public static double[] Normalise(double[] load)
    {
        double mean = TensorPrimitives.Sum<double>(load) / load.Length;
        if (mean > 0)
        {
            TensorPrimitives.Divide(load, mean, load);
        }

        return load;
    }

    public static double[] Mix(params ReadOnlySpan<(double Weight, double[] Shape)> parts)
    {
        double[] mixed = new double[parts[0].Shape.Length];
        foreach ((double weight, double[] shape) in parts)
        {
            TensorPrimitives.MultiplyAdd(shape, weight, mixed, mixed);
        }

        return mixed;
    }
}
