using System.Numerics.Tensors;

namespace LoadProfiles.Inference.Countries;

/// <summary>One variant's weights, as the calibration's graph applies them.</summary>
/// <param name="Mix">The candidates that count, each with its weight in its part.</param>
/// <param name="Effects">The drivers, each with its effect at each local hour.</param>
internal sealed record VariantWeights(
    IReadOnlyList<(Candidate Candidate, double Weight)> Mix,
    IReadOnlyList<(Driver Driver, double[] ByHour)> Effects
);

/// <summary>
/// The calibration for the many regions on one calendar. Most of the graph's inputs follow only the calendar, so their terms are
/// summed once here, and a region adds those of its weather. It agrees with the graph to the graph's single precision.
/// </summary>
internal sealed class SharedCalibration
{
    private readonly double[][] commonMix;
    private readonly double[] commonLogFactor;
    private readonly (Candidate Candidate, double Weight)[] localMix;
    private readonly (Driver Driver, double[] Effect)[] localEffects;

    public SharedCalibration(VariantWeights weights, Habits habits)
    {
        commonMix = Array.ConvertAll(Candidates.Parts, _ => habits.Constant(0));
        foreach ((Candidate candidate, double weight) in weights.Mix.Where(term => term.Candidate.OfHabits is not null))
        {
            AddShape(candidate.OfHabits!(habits), weight, commonMix[(int)candidate.Part]);
        }

        (Driver Driver, double[] Effect)[] effects =
        [
            .. weights.Effects.Select(term => (term.Driver, habits.Calendar.Select(hour => term.ByHour[hour.Hour]))),
        ];
        commonLogFactor = habits.Constant(0);
        foreach ((Driver driver, double[] effect) in effects.Where(term => term.Driver.OfHabits is not null))
        {
            TensorPrimitives.MultiplyAdd<double>(driver.OfHabits!(habits), effect, commonLogFactor, commonLogFactor);
        }

        localMix = [.. weights.Mix.Where(term => term.Candidate.OfHabits is null)];
        localEffects = [.. effects.Where(term => term.Driver.OfHabits is null)];
    }

    /// <summary>The shape of each part, in the scratch of conditions on the same calendar.</summary>
    public double[][] PartShapes(Conditions conditions)
    {
        double[] factor = conditions.Scratch.Copy(commonLogFactor);
        foreach ((Driver driver, double[] effect) in localEffects)
        {
            TensorPrimitives.MultiplyAdd<double>(driver.Values(conditions), effect, factor, factor);
        }

        TensorPrimitives.Exp<double>(factor, factor);
        double[][] parts = Array.ConvertAll(commonMix, mix => conditions.Scratch.Copy(mix));
        foreach ((Candidate candidate, double weight) in localMix)
        {
            AddShape(candidate.Load(conditions), weight, parts[(int)candidate.Part]);
        }

        foreach (Part part in Candidates.Parts.Where(part => part != Part.Fridges))
        {
            TensorPrimitives.Multiply<double>(parts[(int)part], factor, parts[(int)part]);
        }

        return Array.ConvertAll(parts, Shapes.Normalise);
    }

    private static void AddShape(double[] load, double weight, double[] mix)
    {
        double mean = TensorPrimitives.Sum<double>(load) / load.Length;
        TensorPrimitives.MultiplyAdd(load, mean > 0 ? weight / mean : 0, mix, mix);
    }
}
