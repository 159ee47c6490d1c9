namespace LoadProfiles.Inference.Countries;

/// <summary>
/// The working series of one profile. A region needs some fifty, and new ones for each would cost more than the arithmetic in them,
/// so the next region takes the same again.
/// </summary>
internal sealed class Scratch(int hours)
{
    private readonly List<double[]> series = [];
    private int taken;

    /// <summary>A series with any values in it, which is the caller's until <see cref="Reset"/>.</summary>
    public double[] Take()
    {
        if (taken == series.Count)
        {
            series.Add(GC.AllocateUninitializedArray<double>(hours));
        }

        return series[taken++];
    }

    public double[] Copy(ReadOnlySpan<double> values)
    {
        double[] copy = Take();
        values.CopyTo(copy);
        return copy;
    }

    public Scratch Reset()
    {
        taken = 0;
        return this;
    }
}
