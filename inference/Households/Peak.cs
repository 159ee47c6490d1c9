using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace LoadProfiles.Inference.Households;

/// <summary>Where one Gaussian of Ge et al. (2016) lies in the day, how wide it is, and how both vary between homes.</summary>
/// <param name="PositionH">The mean of its position b, in hours from local midnight.</param>
/// <param name="WidthH">The mean of its width c, in hours.</param>
/// <param name="PositionSdH">The standard deviation of its position, which is normal (Eq. 7).</param>
/// <param name="WidthLogSd">The sigma of its width, which is lognormal (Eq. 8).</param>
/// <param name="Wraps">Whether what passes midnight comes back at the other end of the day. The paper cuts it off.</param>
internal readonly record struct Peak(double PositionH, double WidthH, double PositionSdH = 0, double WidthLogSd = 0, bool Wraps = true)
{
    /// <summary>Every curve is taken at the middles of the quarter hours, and longer intervals are their means.</summary>
    public const int Quarters = 96;

    private const double QuarterH = 24.0 / Quarters;

    // Beyond this many widths a Gaussian is below 3e-11 of its height.
    private const double Reach = 7;

    // On a normal density, even steps converge about as fast as Gauss-Hermite nodes.
    private static readonly double[] Deviates = [.. Enumerable.Range(-6, 13).Select(step => 0.75 * step)];
    private static readonly double DensitySum = Deviates.Sum(Density);

    /// <summary>The mean of each of a number of equal intervals.</summary>
    public static double[] Coarsen(ReadOnlySpan<double> quarters, int intervals)
    {
        double[] means = new double[intervals];
        int each = quarters.Length / intervals;
        for (int index = 0; index < quarters.Length; index++)
        {
            means[index / each] += quarters[index] / each;
        }

        return means;
    }

    /// <summary>Eq. 9 for the mean of all homes with these heights.</summary>
    public static double[] MeanDay(IReadOnlyList<Peak> peaks, IReadOnlyList<double> heightsKw, int intervals)
    {
        double[] day = new double[intervals];
        for (int index = 0; index < peaks.Count; index++)
        {
            TensorPrimitives.MultiplyAdd(peaks[index].Mean(intervals), heightsKw[index], day, day);
        }

        return day;
    }

    /// <summary>Adds one home's Gaussian to a day, given that home's standard normal deviates.</summary>
    public void AddDrawn(Span<double> quarters, double heightKw, double positionDeviate, double widthDeviate) =>
        Add(quarters, heightKw, PositionH + (PositionSdH * positionDeviate), Width(widthDeviate));

    /// <summary>The mean over all homes of a Gaussian of height 1. A normal position only widens it, so only widths are summed.</summary>
    public double[] Mean(int intervals)
    {
        Span<double> quarters = stackalloc double[Quarters];
        foreach (double deviate in WidthLogSd > 0 ? Deviates : [0])
        {
            double width = Width(deviate),
                blurred = double.Hypot(width, PositionSdH);
            Add(quarters, (WidthLogSd > 0 ? Density(deviate) / DensitySum : 1) * width / blurred, PositionH, blurred);
        }

        return Coarsen(quarters, intervals);
    }

    private static double Density(double deviate) => Math.Exp(-deviate * deviate / 2);

    private double Width(double deviate) => WidthH * Math.Exp(WidthLogSd * (deviate - (WidthLogSd / 2)));

    /// <summary>Eq. 1. On an even grid the ratio of neighbours falls by a constant factor, so three exponentials serve for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Span<double> quarters, double height, double positionH, double widthH)
    {
        (double centre, double width) = ((positionH / QuarterH) - 0.5, widthH / QuarterH);
        (int first, int last) = ((int)Math.Ceiling(centre - (Reach * width)), (int)Math.Floor(centre + (Reach * width)));
        (first, last) = Wraps ? (first, last) : (Math.Max(0, first), Math.Min(Quarters - 1, last));
        double value = height * Density((first - centre) / width),
            ratio = Math.Exp(-(first - centre + 0.5) / (width * width)),
            fall = Math.Exp(-1 / (width * width));
        int slot = ((first % Quarters) + Quarters) % Quarters;
        for (int point = first; point <= last; point++)
        {
            quarters[slot] += value;
            value *= ratio;
            ratio *= fall;
            slot = slot == Quarters - 1 ? 0 : slot + 1;
        }
    }
}
