using System.Numerics.Tensors;
using LoadProfiles.Datasets.Consumption;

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

    /// <summary>Turns each end use's shape into MW, in place. One that is zero throughout is reported, and spread evenly.</summary>
    public static void Scale(double[][] shapes, AnnualConsumption consumption, double share, Action<EndUseKind> hasNoShape)
    {
        foreach (EndUseKind endUse in AnnualConsumption.EndUses)
        {
            double[] shape = shapes[(int)endUse];
            double annualMwh = 1000 * consumption.Gwh(endUse) * share;
            if (annualMwh > 0 && !shape.AsSpan().ContainsAnyExcept(0.0))
            {
                hasNoShape(endUse);
                Array.Fill(shape, 1);
            }

            TensorPrimitives.Multiply(Normalise(shape), annualMwh / shape.Length, shape);
        }
    }

    public static double[] Mix(params ReadOnlySpan<(double Weight, double[] Shape)> parts) => Mix(new double[parts[0].Shape.Length], parts);

    /// <summary>The weighted sum, in a given array.</summary>
    public static double[] Mix(double[] mixed, params ReadOnlySpan<(double Weight, double[] Shape)> parts)
    {
        Array.Clear(mixed);
        foreach ((double weight, double[] shape) in parts)
        {
            TensorPrimitives.MultiplyAdd(shape, weight, mixed, mixed);
        }

        return mixed;
    }
}
