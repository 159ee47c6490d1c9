using LoadProfiles.Datasets.Communities;
using LoadProfiles.Datasets.Time;
using MathNet.Numerics.Statistics;

namespace LoadProfiles.Training.Communities;

/// <summary>
/// The report's rules for the type of a water heater (section 3.3) and its tariff (section 4.2.2), with figures put to them.
/// </summary>
internal static class HeaterRecognition
{
    /// <summary>Between a heat pump's 0.85 to 1.25 kW and an element's 2.5 to 4.5 kW.</summary>
    private const double MostHeatPumpKw = 1.85;

    /// <summary>In Tables 9 to 15, boosters use 0.18 to 0.28 of their winter energy in summer, and the others 0.51 or more.</summary>
    private const double MostBoosterSummerShare = 0.38;

    private const double LeastControlledShare = 0.9,
        LeastAfternoonShare = 0.05;

    public static (WaterHeater Heater, string Evidence) Recognise(SiteCircuits site)
    {
        (Track hotWater, PlaceClock clock) = (site.Sum("", ChannelRole.HotWater), site.Clock);
        double powerKw = site.With(ChannelRole.HotWater).Select(FinePowerKw).Append(hotWater.SizeQuantile(0.99, above: 0.1)).Max();
        double MeanIn(Season season) =>
            Enumerable
                .Range(0, clock.Count)
                .Where(hour => clock.Season(hour) == season)
                .Select(hour => hotWater[hour])
                .Where(double.IsFinite)
                .ToArray()
                is { Length: >= 14 * 24 } kwh
                ? kwh.Average()
                : double.NaN;
        double summerShare = MeanIn(Season.Summer) / MeanIn(Season.Winter);
        HeaterType type =
            !(powerKw > MostHeatPumpKw) ? HeaterType.HeatPump
            : summerShare < MostBoosterSummerShare ? HeaterType.SolarBoost
            : HeaterType.Element;

        // The afternoon's window is an hour wider on each side than the tariff's, since time switches ignore summer time.
        double[] byHour = clock.MeanBy(24, clock.Hour, hour => hotWater[hour] <= SiteCircuits.ActiveKwh ? 0 : hotWater[hour]);
        double night = (byHour[20..].Sum() + byHour[..8].Sum()) / byHour.Sum(),
            afternoon = byHour[12..17].Sum() / byHour.Sum();
        Tariff tariff =
            !(night + afternoon >= LeastControlledShare) ? Tariff.Day
            : night < LeastAfternoonShare ? Tariff.Day
            : afternoon >= LeastAfternoonShare ? Tariff.NightAfternoon
            : Tariff.Night;

        string seasons = double.IsFinite(summerShare)
            ? Invariant($"summer use is {100 * summerShare:F0}% of winter's")
            : "without both summer and winter, a solar booster cannot be told from an element";
        return (
            new WaterHeater(type, tariff),
            double.IsNaN(powerKw)
                ? "It hardly ever runs."
                : Invariant($"Runs at {powerKw:F1} kW; {seasons}; {100 * night:F0}% is used from 20:00 to 08:00 and ")
                    + Invariant($"{100 * afternoon:F0}% from 12:00 to 17:00.")
        );
    }

    /// <summary>Short bursts of an element show only in readings finer than an hour. NaN without them.</summary>
    private static double FinePowerKw(Circuit circuit)
    {
        double hours = circuit.Channel.Series.Step.TotalHours;
        double[] kwh = hours < 1 ? circuit.Channel.Series.EnergyKwh.ToArray() : [];
        return kwh.Select(one => Math.Abs(one) / hours).Where(kw => kw > 0.1).Quantile(0.9);
    }
}
