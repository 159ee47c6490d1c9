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
internal sealed record Driver(string Name, string Unit, int Harmonics, Evidence Needs, Func<Conditions, double[]> Values)
{
    /// <summary>The same as <see cref="Values"/>, for a driver that depends on neither weather nor position.</summary>
    public Func<Habits, double[]>? OfHabits { get; init; }
}

/// <summary>After the candidates are mixed, every part but the fridges is multiplied by exp(sum of driver × effect at that hour).</summary>
internal static class Drivers
{
    private const string Flag = "0 or 1",
        Wave = "-1 to 1",
        Share = "0 to 1";

    // Stored bundles name these: add new ones, and never change one.
    public static readonly Driver[] All =
    [
        Habit("always", "1", 12, Evidence.Any, h => h.Constant(1)),
        Habit("saturday", Flag, 4, Evidence.Any, h => When(h, hour => hour.DayType == DayType.Saturday)),
        Habit("sunday", Flag, 4, Evidence.Any, h => When(h, hour => hour.DayType == DayType.Sunday)),
        Habit("christmas", Flag, 0, Evidence.Any, h => When(h, hour => (hour.Date.Month, hour.Date.Day) is (12, >= 24) or (1, 1))),
        Habit("august", Flag, 0, Evidence.Any, h => When(h, hour => (hour.Date.Month, hour.Date.Day) is (8, <= 23))),
        Habit("awake", Share, 0, Evidence.Any, h => h.Awake),
        Habit("awake_1h_before", Share, 0, Evidence.Any, h => h.AwakeBefore),
        Habit("cooking", Share, 0, Evidence.Any, h => h.Cooking),
        new("night", Share, 1, Evidence.Any, c => c.Night),
        Habit("year_cos", Wave, 3, Evidence.MostOfAYear, h => Seasonal(h, Math.Cos, 1)),
        Habit("year_sin", Wave, 1, Evidence.MostOfAYear, h => Seasonal(h, Math.Sin, 1)),
        Habit("half_year_cos", Wave, 1, Evidence.MostOfAYear, h => Seasonal(h, Math.Cos, 2)),
        Habit("half_year_sin", Wave, 0, Evidence.MostOfAYear, h => Seasonal(h, Math.Sin, 2)),
        new("cold", "10 K below 15 °C", 2, Evidence.MatchingWeather, c => c.Below(c.FourDayC, 15, 25, unit: 10)),
        new("heat", "10 K above 20 °C", 2, Evidence.MatchingWeather, c => c.Above(c.LaggedC, 20, 12, unit: 10)),
        new("dark", Share, 0, Evidence.MatchingWeather, c => c.Dark),
    ];

    private static Driver Habit(string name, string unit, int harmonics, Evidence needs, Func<Habits, double[]> values) =>
        new(name, unit, harmonics, needs, c => values(c.Habits)) { OfHabits = values };

    private static double[] When(Habits habits, Func<LocalHour, bool> holds) => habits.Calendar.Select(hour => holds(hour) ? 1.0 : 0.0);

    /// <summary>A wave through the year that starts at the winter solstice.</summary>
    private static double[] Seasonal(Habits habits, Func<double, double> wave, int perYear)
    {
        double[] byDay = [.. Enumerable.Range(0, 367).Select(day => wave(perYear * Math.Tau * (day + 10) / 365))];
        return habits.Calendar.Select(hour => byDay[hour.Date.DayOfYear]);
    }
}
