using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using LoadProfiles.Datasets.Time;
using NodaTime;

namespace LoadProfiles.Inference.Households;

/// <summary>Lays a model's days on a calendar. Those days are the quarter hours of each of its shapes, one after the other.</summary>
internal sealed class DayLayout
{
    private readonly int[] firstQuarters;
    private readonly int quartersAStep;
    private readonly double[] hoursOfQuarter;

    public DayLayout(HouseholdModel model, LocalCalendar calendar, int stepMinutes)
    {
        (Calendar, Step, quartersAStep) = (calendar, Duration.FromMinutes(stepMinutes), stepMinutes / 15);
        int[] hours = calendar.Select(hour => (Peak.Quarters * model.ShapeOf(hour.Season, hour.DayType)) + (4 * hour.Hour));
        firstQuarters = [.. from hour in hours from step in Enumerable.Range(0, 4 / quartersAStep) select hour + (step * quartersAStep)];
        Shapes = [.. hours.Select(quarter => quarter / Peak.Quarters).Distinct()];
        hoursOfQuarter = new double[Peak.Quarters * model.Shapes.Length];
        Array.ForEach(hours, hour => TensorPrimitives.Add(hoursOfQuarter.AsSpan(hour, 4), 0.25, hoursOfQuarter.AsSpan(hour, 4)));
    }

    public LocalCalendar Calendar { get; }

    public Duration Step { get; }

    public int Count => firstQuarters.Length;

    /// <summary>The shapes that occur.</summary>
    public int[] Shapes { get; }

    public Instant[] Times() => [.. Enumerable.Range(0, Count).Select(index => Calendar.Range.Start + (Step * index))];

    public double EnergyKwh(ReadOnlySpan<double> daysKw) => TensorPrimitives.Dot<double>(daysKw, hoursOfQuarter);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Lay(ReadOnlySpan<double> daysKw, double factor = 1)
    {
        double[] kw = new double[Count];
        for (int index = 0; index < kw.Length; index++)
        {
            foreach (double quarter in daysKw.Slice(firstQuarters[index], quartersAStep))
            {
                kw[index] += quarter;
            }

            kw[index] *= factor / quartersAStep;
        }

        return kw;
    }

    /// <summary>The mean of each interval of the local day.</summary>
    public double[] MeanDay(ReadOnlySpan<double> kw)
    {
        double[] sums = new double[Peak.Quarters / quartersAStep],
            counts = new double[sums.Length];
        for (int index = 0; index < kw.Length; index++)
        {
            int slot = firstQuarters[index] % Peak.Quarters / quartersAStep;
            (sums[slot], counts[slot]) = (sums[slot] + kw[index], counts[slot] + 1);
        }

        TensorPrimitives.Divide(sums, counts, sums);
        return sums;
    }
}
