using System.Net;

namespace LoadProfiles.Reports.Charts;

/// <summary>Charts side by side, and one legend for all of them.</summary>
internal static class Figure
{
    public static string Legend(IEnumerable<(string Name, string Colour)> entries) =>
        $"<p class=\"legend\">{string.Concat(entries.Select(entry => $"<span><i style=\"background:{entry.Colour}\"></i>{WebUtility.HtmlEncode(entry.Name)}</span>"))}</p>";

    public static string Ramp(string low, string high) =>
        $"<p class=\"legend\"><span>{WebUtility.HtmlEncode(low)} <i class=\"ramp\" style=\"background:linear-gradient(90deg,{string.Join(',', Palette.Ramp)})\"></i>{WebUtility.HtmlEncode(high)}</span></p>";

    /// <summary>Lines that share their x axis, on a y axis that spans them all.</summary>
    public static Chart Lines(
        string title,
        Axis x,
        string unit,
        IReadOnlyList<(double[] Values, string Colour)> lines,
        int width = Chart.Narrow
    ) => Lines(title, x, Axis.Spanning(lines.SelectMany(line => line.Values), unit), lines, width);

    public static Chart Lines(
        string title,
        Axis x,
        Axis y,
        IEnumerable<(double[] Values, string Colour)> lines,
        int width = Chart.Narrow
    ) =>
        lines.Aggregate(new Chart(title, x, y, width), (chart, line) =>
            chart.Line(line.Values, line.Colour, line.Colour == Palette.Ink ? 2.2 : 1.5)
        );

    public static string Row(IEnumerable<Chart> charts) =>
        $"<div class=\"charts\">{string.Concat(charts.Select(chart => chart.ToSvg()))}</div>";
}
