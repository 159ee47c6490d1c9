using LoadProfiles.Datasets.Time;

namespace LoadProfiles.Inference.Countries;

/// <summary>What a series needs before it can tell of a driver.</summary>
internal enum Evidence
{
    Any,
    MatchingWeather,
    MostOfAYear,
}

/// <summary>Something that raises or lowers the load, by an amount that depends on the local hour.</summary>
/// <param name="Name">Its input's name in the graph.</param>
/// <param name="Unit">What its values mean.</param>
/// <param name="Harmonics">How finely its effect may vary over the day: 0 is not at all, and 12 is hour by hour.</param>
/// <param name="Needs">What a country's own series needs to adjust it.</param>
/// <param name="Values">Its value in each hour.</param>
internal sealed record Driver(string Name, string Unit, int Harmonics, Evidence Needs, Func<Conditions, double[]> Values);

/// <summary>After the candidates are mixed, every part but the fridges is multiplied by exp(sum of driver × effect at that hour).</summary>
internal static class Drivers
{
    private const string Flag = "0 or 1",
        Wave = "-1 to 1",
        Share = "0 to 1";

    // Stored bundles name these: add new ones, and never change one.
    public static readonly Driver[] All =
    [
        new("always", "1", 12, Evidence.Any, c => c.Constant(1)),
        new("saturday", Flag, 4, Evidence.Any, c => When(c, hour => hour.DayType == DayType.Saturday)),
        new("sunday", Flag, 4, Evidence.Any, c => When(c, hour => hour.DayType == DayType.Sunday)),
        new("christmas", Flag, 0, Evidence.Any, c => When(c, hour => (hour.Date.Month, hour.Date.Day) is (12, >= 24) or (1, 1))),
        new("august", Flag, 0, Evidence.Any, c => When(c, hour => (hour.Date.Month, hour.Date.Day) is (8, <= 23))),
        new("awake", Share, 0, Evidence.Any, c => c.Awake),
        new("awake_1h_before", Share, 0, Evidence.Any, c => Conditions.Earlier(c.Awake, 1)),
        new("cooking", Share, 0, Evidence.Any, c => c.Cooking),
        new("night", Share, 1, Evidence.Any, c => c.Night),
        new("year_cos", Wave, 3, Evidence.MostOfAYear, c => Seasonal(c, Math.Cos, 1)),
        new("year_sin", Wave, 1, Evidence.MostOfAYear, c => Seasonal(c, Math.Sin, 1)),
        new("half_year_cos", Wave, 1, Evidence.MostOfAYear, c => Seasonal(c, Math.Cos, 2)),
        new("half_year_sin", Wave, 0, Evidence.MostOfAYear, c => Seasonal(c, Math.Sin, 2)),
        new("cold", "10 K below 15 °C", 2, Evidence.MatchingWeather, c => c.Each(hour => Math.Clamp(15 - c.FourDayC[hour], 0, 25) / 10)),
        new("heat", "10 K above 20 °C", 2, Evidence.MatchingWeather, c => c.Each(hour => Math.Clamp(c.LaggedC[hour] - 20, 0, 12) / 10)),
        new("dark", Share, 0, Evidence.MatchingWeather, c => c.Dark),
    ];

    private static double[] When(Conditions conditions, Func<LocalHour, bool> holds) =>
        conditions.Year.Calendar.Select(hour => holds(hour) ? 1.0 : 0.0);

    /// <summary>A wave through the year that starts at the winter solstice.</summary>
    private static double[] Seasonal(Conditions conditions, Func<double, double> wave, int perYear)
    {
        double[] byDay = [.. Enumerable.Range(0, 367).Select(day => wave(perYear * Math.Tau * (day + 10) / 365))];
        return conditions.Year.Calendar.Select(hour => byDay[hour.Date.DayOfYear]);
    }
}
