using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Datasets.Weather;
using LoadProfiles.Inference.Climate;

namespace LoadProfiles.Training.Climate;

/// <summary>One UTC day of weather.</summary>
internal sealed record DailyWeather(double SeasonRad, double[] HourlyC, double MeanGhiWm2, double Clearness)
{
    public double MeanC { get; } = HourlyC.Average();

    /// <summary>Eurostat's heating degrees: 18 °C less the mean, on a day of 15 °C or colder.</summary>
    public double HeatingDegrees => MeanC <= 15 ? 18 - MeanC : 0;

    public static DailyWeather[] Of(WeatherSeries year, Country country)
    {
        double[][] clearSky = [.. Sun.ClearSkyIrradiance(year.Hours, country.LatitudeDeg, country.LongitudeDeg).Chunk(24)];
        double[][] irradiance = [.. year.GhiWm2.ToArray().Chunk(24)];
        return
        [
            .. year
                .TemperatureC.ToArray()
                .Chunk(24)
                .Select(
                    (hourlyC, day) =>
                        new DailyWeather(
                            DailyProcess.SeasonRad(day, clearSky.Length),
                            hourlyC,
                            irradiance[day].Average(),
                            irradiance[day].Sum() / clearSky[day].Sum()
                        )
                ),
        ];
    }
}
