using LoadProfiles.Datasets.Time;
using LoadProfiles.Reports.Charts;

namespace LoadProfiles.Reports.Pages;

/// <summary>A row of four mean days, one for each season, on one scale.</summary>
internal static class SeasonDays
{
    public static Season[] Seasons { get; } = Enum.GetValues<Season>();

    /// <summary>A season's part of four days that stand one after the other.</summary>
    public static double[] Of(double[] days, Season season) => days[(24 * (int)season)..(24 * ((int)season + 1))];

    /// <summary>Lines with their legend. A line is left out of a season for which it is null.</summary>
    public static Page Compare(this Page page, IReadOnlyList<(string Name, Func<Season, double[]?> Day)> lines, string unit)
    {
        var y = Axis.Spanning(lines.SelectMany(line => Seasons.SelectMany(season => line.Day(season) ?? [])), unit);
        return page.Legend(lines.Select((line, index) => (line.Name, MeanDays.ColourOf(index))))
            .Charts(
                Seasons.Select(season =>
                    Figure.Lines(
                        $"{season}",
                        Axis.HourOfDay,
                        y,
                        lines.Select((line, index) => (line.Day(season) ?? [], MeanDays.ColourOf(index)))
                    )
                )
            );
    }

    /// <summary>A figure for a table, which is blank where there is none.</summary>
    public static string Cell(double value, string format = "N0") =>
        double.IsFinite(value) ? value.ToString(format, System.Globalization.CultureInfo.InvariantCulture) : "";
}
