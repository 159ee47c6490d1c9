namespace LoadProfiles.Reports.Charts;

/// <summary>A work day, a Saturday and a holiday side by side, as the 72 values of a typical profile.</summary>
internal static class TypicalChart
{
    public static readonly string[] DayNames = ["work day", "Saturday", "holiday"];

    private static readonly Axis Days = new(
        0,
        72,
        [(0, "0"), (12, DayNames[0]), (24, "0"), (36, DayNames[1]), (48, "0"), (60, DayNames[2]), (72, "24")],
        "local hour"
    );

    public static Chart Draw(
        string title,
        IReadOnlyList<(double[] Kw, string Colour)> lines,
        (double[] Low, double[] High)? interval = null
    )
    {
        var chart = new Chart(
            title,
            Days,
            Axis.Spanning([.. lines.SelectMany(line => line.Kw), .. interval?.High ?? []], "kW"),
            Chart.Wide
        );
        if (interval is (double[] low, double[] high))
        {
            chart.Band(low, high, Palette.Lines[0]);
        }

        return lines.Aggregate(chart, (drawn, line) => drawn.Line(line.Kw, line.Colour));
    }
}
