using System.Numerics.Tensors;
using LoadProfiles.Inference.Countries;

namespace LoadProfiles.Training.Countries;

/// <summary>One year of one series as matrices: the calibrated total, and its derivatives by the weights.</summary>
internal sealed class YearDesign
{
    private static readonly int MixCount = Candidates.All.Length,
        TermCount = Term.All.Length;
    private readonly double[] terms;

    public YearDesign(Conditions conditions)
    {
        Count = conditions.Count;
        double[] gwh = Candidates.PartsGwh(conditions.Year.Consumption);
        double[][] shapes = [.. Candidates.All.Select(candidate => Candidates.ShapeOf(candidate, conditions))];
        double[][] drivers = [.. Drivers.All.Select(driver => driver.Values(conditions))];
        Ranges = [.. shapes.Concat(drivers).Select(values => (values.Min(), values.Max()))];
        double total = gwh.Sum();
        Loads = new double[Count * MixCount];
        terms = new double[Count * TermCount];
        for (int hour = 0; hour < Count; hour++)
        {
            for (int index = 0; index < MixCount; index++)
            {
                Loads[(hour * MixCount) + index] = shapes[index][hour] * gwh[(int)Candidates.All[index].Part] / total;
            }

            for (int index = 0; index < TermCount; index++)
            {
                terms[(hour * TermCount) + index] =
                    drivers[Term.All[index].Driver][hour] * Term.All[index].ByHour[conditions.Year.Calendar[hour].Hour];
            }
        }
    }

    public int Count { get; }

    /// <summary>Each candidate times its part's share of the year, hour after hour. Before the adjustment, the total is linear in these.</summary>
    public double[] Loads { get; }

    /// <summary>The least and greatest value of each candidate, and then of each driver.</summary>
    public (double Min, double Max)[] Ranges { get; }

    /// <summary>The total with a mean of 1, as the ONNX graph and the scaling after it compute it.</summary>
    /// <param name="weights">The variant.</param>
    /// <param name="jacobian">If given, receives the total's derivative by each effect, hour after hour.</param>
    public double[] Total(Weights weights, double[]? jacobian = null)
    {
        double[] factors = new double[Count],
            total = new double[Count];
        for (int hour = 0; hour < Count; hour++)
        {
            factors[hour] = Math.Exp(TensorPrimitives.Dot<double>(Terms(hour), weights.Effects));
        }

        jacobian?.AsSpan().Clear();
        foreach (Part part in Candidates.Parts)
        {
            double[] load = Mixed(part, weights.Mix);
            double energy = TensorPrimitives.Sum<double>(load);
            if (part != Part.Fridges && energy > 0)
            {
                TensorPrimitives.Multiply(load, factors, load);
                TensorPrimitives.Multiply(load, energy / TensorPrimitives.Sum<double>(load), load);
                if (jacobian is not null)
                {
                    AddDerivatives(load, energy, jacobian);
                }
            }

            TensorPrimitives.Add(total, load, total);
        }

        return total;
    }

    private double[] Mixed(Part part, double[] mix)
    {
        double[] own = [.. mix.Select((weight, index) => Candidates.All[index].Part == part ? weight : 0)],
            load = new double[Count];
        for (int hour = 0; hour < Count; hour++)
        {
            load[hour] = TensorPrimitives.Dot<double>(Loads.AsSpan(hour * MixCount, MixCount), own);
        }

        return load;
    }

    /// <summary>A part keeps its energy, so a term raises an hour only by how far it is above its load-weighted mean.</summary>
    private void AddDerivatives(double[] load, double energy, double[] jacobian)
    {
        double[] mean = new double[TermCount],
            centred = new double[TermCount];
        for (int hour = 0; hour < Count; hour++)
        {
            TensorPrimitives.MultiplyAdd(Terms(hour), load[hour] / energy, mean, mean);
        }

        for (int hour = 0; hour < Count; hour++)
        {
            Span<double> row = jacobian.AsSpan(hour * TermCount, TermCount);
            TensorPrimitives.Subtract(Terms(hour), mean, centred);
            TensorPrimitives.MultiplyAdd(centred, load[hour], row, row);
        }
    }

    private ReadOnlySpan<double> Terms(int hour) => terms.AsSpan(hour * TermCount, TermCount);
}
