using System.Numerics.Tensors;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Datasets.Weather;

namespace LoadProfiles.Inference.Heat;

/// <summary>Electricity for space heating and hot water, before scaling, by Eqs. 7-12 of Schlemminger et al. (2021).</summary>
internal static class HeatModel
{
    private const double WindySiteMs = 4.4;

    public static (double[] SpaceHeating, double[] HotWater) Electricity(
        LocalCalendar calendar,
        WeatherSeries weather,
        HeatSettings settings
    )
    {
        double[] space = new double[calendar.Count],
            water = new double[calendar.Count];
        HeatPumpHours? fitted = settings.Shape?.Hours;
        double[] fourDayC = FourDayTemperatureC(calendar, weather.TemperatureC.Span);
        foreach ((GasProfile gas, double share) in Buildings(weather, settings))
        {
            foreach ((int start, int count) in calendar.Days())
            {
                double temperatureC = fourDayC[start];
                (double dailyHeat, double dailyWater) = (gas.DailyHeat(temperatureC), gas.DailyHotWater(temperatureC));
                double[] factors = gas.HourFactors(temperatureC);
                for (int index = start; index < start + count; index++)
                {
                    int hour = calendar[index].Hour;
                    double forWater = dailyWater * (fitted?.HotWater(hour) ?? gas.WaterHourFactors[hour]);
                    double forRooms = fitted is null
                        ? (dailyHeat * factors[hour]) - forWater
                        : (dailyHeat - dailyWater) * fitted.SpaceHeating(temperatureC, hour);
                    water[index] += share * forWater;
                    space[index] += temperatureC > settings.HeatingLimitC ? 0 : share * Math.Max(0, forRooms);
                }
            }
        }

        for (int index = 0; index < calendar.Count; index++)
        {
            double cop = HeatPump.CombinedCop(weather.TemperatureC.Span[index], settings);
            space[index] /= cop;
            water[index] /= cop;
        }

        return (space, water);
    }

    /// <summary>The two building types with their shares. The site is windy above a mean of 4.4 m/s, and normal without wind data.</summary>
    public static (GasProfile Gas, double Share)[] Buildings(WeatherSeries weather, HeatSettings settings)
    {
        bool windy = weather.WindMs.ToArray().Where(double.IsFinite).DefaultIfEmpty().Average() > WindySiteMs;
        return
        [
            (GasProfile.For(singleFamily: true, windy), settings.SingleFamilyShare),
            (GasProfile.For(singleFamily: false, windy), 1 - settings.SingleFamilyShare),
        ];
    }

    /// <summary>Eq. 9 for each hour's local day. The first days of the range use as many earlier days as there are.</summary>
    public static double[] FourDayTemperatureC(LocalCalendar calendar, ReadOnlySpan<double> temperatureC)
    {
        double[] result = new double[calendar.Count];
        List<double> dailyMeans = [];
        foreach ((int start, int count) in calendar.Days())
        {
            // A day that the range cuts short takes the nearest 24 hours, or one night hour would stand for it.
            bool cut = start == 0 || start + count == calendar.Count;
            int length = cut ? Math.Min(24, calendar.Count) : count;
            dailyMeans.Add(TensorPrimitives.Sum(temperatureC.Slice(Math.Min(start, calendar.Count - length), length)) / length);

            double sum = 0,
                weights = 0;
            for (int back = 0; back < Math.Min(4, dailyMeans.Count); back++)
            {
                sum += dailyMeans[^(back + 1)] / (1 << back);
                weights += 1.0 / (1 << back);
            }

            result.AsSpan(start, count).Fill(sum / weights);
        }

        return result;
    }
}
