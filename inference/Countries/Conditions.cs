using System.Numerics.Tensors;
using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Datasets.TimeUse;
using LoadProfiles.Inference.Heat;

namespace LoadProfiles.Inference.Countries;

/// <summary>The hourly inputs of the calibration. All of them exist for all 29 countries.</summary>
internal sealed class Conditions
{
    private readonly double[][] published;

    public Conditions(CountryYear year, ActivityCurves activity, double[][] published)
    {
        Year = year;
        this.published = published;
        Country country = year.Calendar.Country;
        Awake = activity.Usage(Activity.HomeAwake, year.Calendar);
        Cooking = activity.Usage(Activity.Cooking, year.Calendar);
        Dark = Array.ConvertAll(year.Weather.GhiWm2.ToArray(), ghi => 1 / (1 + (Math.Max(0, ghi) / 50)));
        Night = Array.ConvertAll(Sun.SinesOfElevation(year.Calendar.Range, country.LatitudeDeg, country.LongitudeDeg, 1), sine =>
            Math.Clamp(0.5 - (5 * sine), 0, 1)
        );
        Daytime = year.Calendar.Select(hour => Math.Clamp(Math.Min(hour.Hour - 6, 21 - hour.Hour) / 3.0, 0, 1));
        Winter = Array.ConvertAll(DayAround(Night), night => Math.Clamp((night - 0.25) / 0.4, 0, 1));
        FourDayC = HeatModel.FourDayTemperatureC(year.Calendar, year.Weather.TemperatureC.Span);
        ColdK = Array.ConvertAll(FourDayC, temperatureC => Math.Clamp(18 - temperatureC, 0, 15));
        LaggedC = year.Weather.TemperatureC.ToArray();
        for (int hour = 1; hour < Count; hour++)
        {
            LaggedC[hour] = double.Lerp(LaggedC[hour - 1], LaggedC[hour], 0.25);
        }

        double[] heating = DayAround(Published(EndUseKind.SpaceHeating));
        SteadyHeating = Each(hour => FourDayC[hour] > year.Heat.HeatingLimitC ? 0 : heating[hour]);
    }

    public CountryYear Year { get; }

    public int Count => Year.Calendar.Count;

    /// <summary>People at home and awake, with a peak of 1.</summary>
    public double[] Awake { get; }

    /// <summary>People cooking, with a peak of 1.</summary>
    public double[] Cooking { get; }

    /// <summary>1 without daylight, and a half at 50 W/m².</summary>
    public double[] Dark { get; }

    /// <summary>1 with the sun six degrees below the horizon, and 0 with it six above, whatever the clouds.</summary>
    public double[] Night { get; }

    /// <summary>1 from 09:00 to 19:00 on the local clock, fading over the two hours on each side.</summary>
    public double[] Daytime { get; }

    /// <summary>0 with nights of six hours, and 1 with nights of about sixteen.</summary>
    public double[] Winter { get; }

    public double[] FourDayC { get; }

    /// <summary>How far the four-day temperature is below 18 °C, up to 15 K.</summary>
    public double[] ColdK { get; }

    /// <summary>The temperature as rooms feel it, about four hours late.</summary>
    public double[] LaggedC { get; }

    /// <summary>The paper's space heating, spread evenly around the clock.</summary>
    public double[] SteadyHeating { get; }

    /// <summary>The values some hours before. Habits repeat daily, so the first hours take those of the first evening.</summary>
    public static double[] Earlier(double[] values, int hours) =>
        [.. values.AsSpan(24 - hours, hours), .. values.AsSpan(0, values.Length - hours)];

    public static double[] Product(double[] first, params ReadOnlySpan<double[]> others)
    {
        double[] product = [.. first];
        foreach (double[] other in others)
        {
            TensorPrimitives.Multiply(product, other, product);
        }

        return product;
    }

    public static double[] Plus(double[] values, double constant)
    {
        double[] sum = new double[values.Length];
        TensorPrimitives.Add(values, constant, sum);
        return sum;
    }

    public double[] Published(EndUseKind endUse) => published[(int)endUse];

    public double[] Constant(double value) => Plus(new double[Count], value);

    public double[] Each(Func<int, double> value)
    {
        double[] values = new double[Count];
        for (int hour = 0; hour < values.Length; hour++)
        {
            values[hour] = value(hour);
        }

        return values;
    }

    /// <summary>
    /// Degrees above a temperature. In a cool year the threshold drops until a share of the hours is above it,
    /// or a year's air conditioning could fall into a single hour.
    /// </summary>
    public double[] DegreesAbove(double thresholdC, double leastShare)
    {
        double[] sorted = [.. LaggedC];
        Array.Sort(sorted);
        double threshold = Math.Min(thresholdC, sorted[(int)((1 - leastShare) * Count)] - 1);
        return Array.ConvertAll(LaggedC, temperatureC => Math.Max(0, temperatureC - threshold));
    }

    /// <summary>The mean of the 24 hours around each hour.</summary>
    private double[] DayAround(double[] values) =>
        Each(hour => TensorPrimitives.Sum<double>(values.AsSpan(Math.Clamp(hour - 12, 0, Count - 24), 24)) / 24);
}
