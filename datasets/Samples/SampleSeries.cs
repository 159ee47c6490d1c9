using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Datasets.Weather;
using MathNet.Numerics.Distributions;

namespace LoadProfiles.Datasets.Samples;

/// <summary>Made-up weather, and made-up loads that follow it.</summary>
internal static class SampleSeries
{
    public const int Year = 2019;
    private static readonly HourRange Hours = HourRange.OfYear(Year);
    private static readonly string[] Countries = ["DE", "ES", "UK"];

    public static byte[] Weather(int seed) =>
        CsvWriter.ToBytes(
            ["time_utc", "country", "temperature_c", "ghi_w_m2"],
            from code in Countries
            let weather = WeatherOf(code, seed)
            from hour in Enumerable.Range(0, Hours.Count)
            select new object?[]
            {
                HourRange.Stamp(Hours[hour]),
                code,
                Math.Round(weather.TemperatureC.Span[hour], 1) + 0.0,
                Math.Round(weather.GhiWm2.Span[hour]),
            }
        );

    public static byte[] Appliances(int seed) =>
        CsvWriter.ToBytes(
            ["time_utc", "home", .. Enum.GetValues<Device>().Select(device => device.Key() + "_kw")],
            Enumerable
                .Range(1, 2)
                .SelectMany(home =>
                    Rows("UK", seed, Invariant($"home {home}"), DevicesKw, noise: 0.15)
                        .Where((_, hour) => hour < 26 * 168 && hour / 72 != 10 * home)
                        .Select(row => (object?[])[row[0], Invariant($"synthetic-{home}"), .. row[1..]])
                )
        );

    public static byte[] Load(int seed) =>
        CsvWriter.ToBytes(
            ["time_utc", "load_kw"],
            Rows("DE", seed, "load", (hour, temperatureC, ghi) => [DevicesKw(hour, temperatureC, ghi).Sum()], noise: 0.04)
        );

    public static byte[] HeatPumps(int seed) =>
        CsvWriter.ToBytes(
            ["time_utc", "load_kw"],
            Rows(
                "DE",
                seed,
                "heat pumps",
                (hour, temperatureC, _) => [(0.07 * Math.Max(0, 15 - temperatureC)) + 0.05 + (0.2 * Bump(hour.Hour, 7, 2))],
                noise: 0.1
            )
        );

    /// <summary>A bell of height 1 around an hour of the day.</summary>
    public static double Bump(int hour, double centre, double width) =>
        Math.Exp(-Math.Pow(Math.IEEERemainder(hour - centre, 24) / width, 2));

    private static IEnumerable<object?[]> Rows(
        string code,
        int seed,
        string stream,
        Func<LocalHour, double, double, double[]> loadsKw,
        double noise
    )
    {
        var calendar = new LocalCalendar(Country.Parse(code), Hours);
        WeatherSeries weather = WeatherOf(code, seed);
        Random random = RandomStreams.For(seed, $"sample/{stream}");
        return Enumerable
            .Range(0, Hours.Count)
            .Select(hour =>
                (object?[])
                    [
                        HourRange.Stamp(Hours[hour]),
                        .. loadsKw(calendar[hour], weather.TemperatureC.Span[hour], weather.GhiWm2.Span[hour])
                            .Select(kw => (object)Math.Round(kw * LogNormal.Sample(random, 0, noise), 4)),
                    ]
            );
    }

    private static double[] DevicesKw(LocalHour time, double temperatureC, double ghi)
    {
        double dayOff = time.DayType == DayType.Weekday ? 0 : 1;
        double awake =
            (0.5 * Bump(time.Hour, 7.5 + (2 * dayOff), 2)) + ((0.3 + (0.3 * dayOff)) * Bump(time.Hour, 13, 3)) + Bump(time.Hour, 20, 3);
        return
        [
            0.005 + (0.12 * awake / (1 + (ghi / 40))),
            0.003 + ((0.08 + (0.1 * dayOff)) * Bump(time.Hour, 12, 1.2)) + (0.2 * Bump(time.Hour, 18, 1.5)),
            0.07 + (awake * (0.16 - (0.002 * temperatureC))),
            0.04 + (0.0008 * temperatureC),
            0.004 + (0.06 * Bump(time.Hour, 21, 2)),
            0.002 + ((0.03 + (0.03 * dayOff)) * Bump(time.Hour, 10, 3)),
        ];
    }

    private static WeatherSeries WeatherOf(string code, int seed)
    {
        var country = Country.Parse(code);
        Random random = RandomStreams.For(seed, $"sample/weather/{code}");
        double[] irradiance = Sun.ClearSkyIrradiance(Hours, country.LatitudeDeg, country.LongitudeDeg),
            temperatureC = new double[Hours.Count];
        double anomalyK = 0,
            clearness = 0;
        for (int hour = 0; hour < Hours.Count; hour++)
        {
            anomalyK = (0.99 * anomalyK) + Normal.Sample(random, 0, 0.4);
            clearness = hour % 24 == 0 ? 0.25 + (0.7 * random.NextDouble()) : clearness;
            irradiance[hour] *= clearness;
            temperatureC[hour] =
                35
                - (0.5 * country.LatitudeDeg)
                - (8 * Math.Cos(Math.Tau * (hour - 480) / Hours.Count))
                + (3 * Math.Cos(Math.Tau * (hour - 14) / 24))
                + anomalyK;
        }

        return new WeatherSeries(code, Hours, temperatureC, irradiance);
    }
}
