using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace LoadProfiles.Inference.Processes;

/// <summary>Starts each shiftable process, as it becomes known, where it adds the least to the cost of balancing.</summary>
internal sealed class GreedyShift
{
    private readonly double[] boughtKw,
        spareKw,
        prices,
        costs;
    private readonly double dearest;
    private readonly bool canEarn;

    /// <param name="fixedKw">The load that cannot move.</param>
    /// <param name="boughtKw">The load that was bought the day before.</param>
    /// <param name="prices">Each step's balancing price.</param>
    public GreedyShift(double[] fixedKw, double[] boughtKw, double[] prices)
    {
        (this.boughtKw, this.prices) = (boughtKw, prices);
        (spareKw, costs) = (new double[prices.Length], new double[prices.Length]);
        TensorPrimitives.Subtract(boughtKw, fixedKw, spareKw);
        (dearest, canEarn) = (prices.Max(Math.Abs), prices.Min() < 0);
    }

    /// <summary>The fixed load and all that has been placed.</summary>
    public double[] LoadKw => [.. boughtKw.Zip(spareKw, (bought, spare) => Math.Max(0, bought - spare))];

    /// <summary>
    /// Adds a process at the best start, and returns it. Among equal starts it is delayed the least. The day wraps round.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Place(Process process)
    {
        (int wanted, Length length, double kw) = process;

        // Whole rounds of the day cost the same wherever they start.
        (int rounds, int whole) = Math.DivRem(length.Whole, spareKw.Length);
        if (rounds > 0)
        {
            TensorPrimitives.Subtract(spareKw, rounds * kw, spareKw);
        }

        int start = BestStart(wanted, whole, kw, kw * length.Rest);
        for (int step = start; step < start + whole; step++)
        {
            spareKw[Wrapped(step)] -= kw;
        }

        spareKw[Wrapped(start + whole)] -= kw * length.Rest;
        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestStart(int wanted, int whole, double kw, double restKw)
    {
        // Starts that differ only by the rounding of the running sum are equally good.
        double tie = 1e-10 * kw * dearest,
            least = double.PositiveInfinity,
            window = 0;
        for (int step = wanted; step < wanted + whole; step++)
        {
            window += costs[Wrapped(step)] = Cost(Wrapped(step), kw);
        }

        int best = wanted;
        for (int delay = 0; delay < spareKw.Length; delay++)
        {
            int start = Wrapped(wanted + delay),
                last = Wrapped(start + whole);
            double cost = restKw > 0 ? window + Cost(last, restKw) : window;
            if (cost < least - tie)
            {
                (least, best) = (cost, start);
                if (cost <= tie && !canEarn)
                {
                    break;
                }
            }

            costs[last] = Cost(last, kw);
            window += costs[last] - costs[start];
        }

        return best;
    }

    /// <summary>The price of the part of a load that finds nothing spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Cost(int step, double kw) => prices[step] * double.MinNative(kw, double.MaxNative(0, kw - spareKw[step]));

    private int Wrapped(int step) => step < spareKw.Length ? step : step - spareKw.Length;
}
