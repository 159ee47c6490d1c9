namespace LoadProfiles.Training.Communities;

/// <summary>
/// Section 3.5.1: a two-state, first-order chain for an appliance that is on or off, with its own transitions for each hour.
/// </summary>
internal sealed class MarkovLayer
{
    private readonly int[,,] counts = new int[24, 2, 2];

    public void Observe(int hour, bool wasOn, bool isOn) => counts[hour, wasOn ? 1 : 0, isOn ? 1 : 0]++;

    /// <summary>
    /// The chance of being on in an hour, given the hour before. A state that was never seen there behaves like the other.
    /// </summary>
    public double ChanceOn(int hour, bool wasOn)
    {
        int from = wasOn ? 1 : 0;
        from = counts[hour, from, 0] + counts[hour, from, 1] > 0 ? from : 1 - from;
        return counts[hour, from, 1] / Math.Max(1.0, counts[hour, from, 0] + counts[hour, from, 1]);
    }

    /// <summary>The chance of being on in each hour, once the chain has settled into its daily round.</summary>
    public double[] Settled()
    {
        double Step(double on, int hour) => double.Lerp(ChanceOn(hour, wasOn: false), ChanceOn(hour, wasOn: true), on);
        double Round(double on) => Enumerable.Range(0, 24).Aggregate(on, Step);

        // A day maps p to a + b p, so it settles at a / (1 - b). A chain that never switches stays as it was seen.
        (double a, double b) = (Round(0), Round(1) - Round(0));
        double chance = b < 1 - 1e-9 ? a / (1 - b) : counts[0, 1, 1] / Math.Max(1.0, counts[0, 0, 0] + counts[0, 1, 1]);
        return [.. Enumerable.Range(0, 24).Select(hour => chance = Step(chance, hour))];
    }

    /// <summary>The report's chance times the mean, rescaled so that the day keeps its energy.</summary>
    public double[] Apply(double[] meanKw)
    {
        double[] weighted = [.. Settled().Zip(meanKw, (chance, kw) => chance * kw)];
        double scale = meanKw.Sum() / weighted.Sum();
        return double.IsFinite(scale) ? Array.ConvertAll(weighted, kw => kw * scale) : meanKw;
    }
}
