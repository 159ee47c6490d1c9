namespace LoadProfiles.Reports.Charts;

internal sealed record Axis(double Min, double Max, IReadOnlyList<(double Value, string Text)> Ticks, string Title)
{
    private static readonly string[] MonthNames = ["Jan", "Mar", "May", "Jul", "Sep", "Nov"];

    public static Axis HourOfDay { get; } = Between(0, 24, "local hour", 6);

    /// <summary>An axis with round ticks that spans all finite values and zero.</summary>
    public static Axis Spanning(IEnumerable<double> values, string title)
    {
        double[] finite = [0, .. values.Where(double.IsFinite)];
        double step = RoundStep(finite.Max() - finite.Min());
        return Between(step * Math.Floor(finite.Min() / step), Math.Max(step, step * Math.Ceiling(finite.Max() / step)), title, step);
    }

    public static Axis Between(double min, double max, string title, double? tickStep = null)
    {
        double step = tickStep ?? RoundStep(max - min);
        int first = (int)Math.Ceiling((min / step) - 1e-9),
            last = (int)Math.Floor((max / step) + 1e-9);
        return new Axis(
            min,
            max,
            [.. Enumerable.Range(first, last - first + 1).Select(index => (index * step, Invariant($"{index * step:#,0.#####}")))],
            title
        );
    }

    /// <summary>Whole years side by side, each one unit long: months for a single year, and otherwise the years.</summary>
    public static Axis OfYears(IReadOnlyList<int> years) =>
        years.Count == 1
            ? new Axis(0, 1, [.. MonthNames.Select((name, index) => (index / 6.0, name))], "")
            : new Axis(
                0,
                years.Count,
                [
                    .. years
                        .Select((year, index) => ((double)index, Invariant($"{year}")))
                        .Where((_, index) => index % ((years.Count + 5) / 6) == 0),
                ],
                ""
            );

    public double Fraction(double value) => (value - Min) / (Max - Min);

    private static double RoundStep(double span)
    {
        double rough = span > 0 ? span / 5 : 1;
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return power
            * (
                (rough / power) switch
                {
                    <= 1 => 1,
                    <= 2 => 2,
                    <= 2.5 => 2.5,
                    <= 5 => 5,
                    _ => 10,
                }
            );
    }
}
