using System.Numerics.Tensors;
using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Inference.Heat;

namespace LoadProfiles.Inference.Countries;

/// <summary>The hourly inputs of the calibration at one place. All of them exist for all 29 countries.</summary>
internal sealed class Conditions
{
    private readonly double[][] published;

    /// <param name="year">The calendar, weather and settings.</param>
    /// <param name="habits">What follows from the calendar.</param>
    /// <param name="published">The paper's shape of each end use.</param>
    /// <param name="sunSines">The sine of the sun's elevation in the middle of each hour. It is overwritten.</param>
    /// <param name="scratch">Holds every series that is worked out here.</param>
    public Conditions(CountryYear year, Habits habits, double[][] published, double[] sunSines, Scratch scratch)
    {
        (Year, Habits, Scratch, this.published) = (year, habits, scratch, published);
        double[] dark = Scratch.Take();
        TensorPrimitives.Max(year.Weather.GhiWm2.Span, 0, dark);
        TensorPrimitives.Divide(dark, 50, dark);
        TensorPrimitives.Add(dark, 1, dark);
        TensorPrimitives.Divide(1, dark, dark);
        Dark = dark;

        TensorPrimitives.Multiply(sunSines, -5, sunSines);
        Night = Ramp(sunSines, 0.5, 1, 1, sunSines);
        double[] nightShare = DayAround(Night);
        Winter = Ramp(nightShare, -0.25, 0.4, 0.4, nightShare);
        FourDayC = HeatModel.FourDayTemperatureC(year.Calendar, year.Weather.TemperatureC.Span);
        ColdK = Below(FourDayC, 18, 15);
        LaggedC = Lagged(year.Weather.TemperatureC.Span);

        SteadyHeating = DayAround(Published(EndUseKind.SpaceHeating));
        for (int hour = 0; year.Heat.HeatingLimitC is double limit && hour < Count; hour++)
        {
            SteadyHeating[hour] = FourDayC[hour] > limit ? 0 : SteadyHeating[hour];
        }
    }

    public CountryYear Year { get; }

    public Habits Habits { get; }

    public Scratch Scratch { get; }

    public int Count => Year.Calendar.Count;

    /// <summary>1 without daylight, and a half at 50 W/m².</summary>
    public double[] Dark { get; }

    /// <summary>1 with the sun six degrees below the horizon, and 0 with it six above, whatever the clouds.</summary>
    public double[] Night { get; }

    /// <summary>0 with nights of six hours, and 1 with nights of about sixteen.</summary>
    public double[] Winter { get; }

    public double[] FourDayC { get; }

    /// <summary>How far the four-day temperature is below 18 °C, up to 15 K.</summary>
    public double[] ColdK { get; }

    /// <summary>The temperature as rooms feel it, about four hours late.</summary>
    public double[] LaggedC { get; }

    /// <summary>The paper's space heating, spread evenly around the clock.</summary>
    public double[] SteadyHeating { get; }

    /// <summary>Degrees above 14 °C, in at least 30% of the hours.</summary>
    public double[] WarmK => field ??= DegreesAbove(14, 0.3);

    /// <summary>The values some hours before. Habits repeat daily, so the first hours take those of the first evening.</summary>
    public static double[] Earlier(double[] values, int hours) =>
        [.. values.AsSpan(24 - hours, hours), .. values.AsSpan(0, values.Length - hours)];

    public double[] Product(double[] first, double[] second, params ReadOnlySpan<double[]> others)
    {
        double[] product = Scratch.Take();
        TensorPrimitives.Multiply<double>(first, second, product);
        foreach (double[] other in others)
        {
            TensorPrimitives.Multiply(product, other, product);
        }

        return product;
    }

    public double[] Plus(double[] values, double constant)
    {
        double[] sum = Scratch.Take();
        TensorPrimitives.Add(values, constant, sum);
        return sum;
    }

    /// <summary>How far the values are below a level, up to a limit, in some unit.</summary>
    public double[] Below(double[] values, double level, double most, double unit = 1)
    {
        double[] negated = Scratch.Take();
        TensorPrimitives.Negate(values, negated.AsSpan());
        return Ramp(negated, level, most, unit, negated);
    }

    /// <summary>How far the values are above a level, up to a limit, in some unit.</summary>
    public double[] Above(double[] values, double level, double most, double unit = 1) => Ramp(values, -level, most, unit, Scratch.Take());

    public static double[] Clamp(double[] values, double least, double most)
    {
        TensorPrimitives.Max(values, least, values);
        TensorPrimitives.Min(values, most, values);
        return values;
    }

    public double[] Published(EndUseKind endUse) => published[(int)endUse];

    /// <summary>
    /// Degrees above a temperature. In a cool year the threshold drops until a share of the hours is above it,
    /// or a year's air conditioning could fall into a single hour.
    /// </summary>
    public double[] DegreesAbove(double thresholdC, double leastShare)
    {
        double quantile = Ranked(Scratch.Copy(LaggedC), (int)((1 - leastShare) * Count));
        return Above(LaggedC, Math.Min(thresholdC, quantile - 1), double.MaxValue);
    }

    private static double[] Ramp(double[] values, double offset, double most, double unit, double[] result)
    {
        TensorPrimitives.Add(values, offset, result);
        Clamp(result, 0, most);
        if (unit != 1)
        {
            TensorPrimitives.Divide(result, unit, result);
        }

        return result;
    }

    private double[] Lagged(ReadOnlySpan<double> temperatureC)
    {
        double[] lagged = Scratch.Take();
        double felt = lagged[0] = temperatureC[0];
        for (int hour = 1; hour < lagged.Length; hour++)
        {
            lagged[hour] = felt = double.Lerp(felt, temperatureC[hour], 0.25);
        }

        return lagged;
    }

    private static double Ranked(double[] values, int rank) =>
        MathNet.Numerics.Statistics.ArrayStatistics.OrderStatisticInplace(values, rank + 1);

    /// <summary>The mean of the 24 hours around each hour.</summary>
    private double[] DayAround(double[] values)
    {
        double[] means = Scratch.Take();
        for (int hour = 0; hour < means.Length; hour++)
        {
            means[hour] = TensorPrimitives.Sum<double>(values.AsSpan(Math.Clamp(hour - 12, 0, values.Length - 24), 24));
        }

        TensorPrimitives.Divide(means, 24, means);
        return means;
    }
}
