namespace LoadProfiles.Reports.Charts;

/// <summary>Named figures from the top down, each a dot with its interval.</summary>
internal static class RankChart
{
    private const int MostRows = 40,
        LongestName = 60;

    public static Chart Draw(string metric, IReadOnlyList<(string Name, double Value, double Low, double High)> all)
    {
        (string Name, double Value, double Low, double High)[] rows = [.. all.Take(MostRows).Reverse()];
        string[] names = [.. rows.Select(row => row.Name.Length > LongestName ? $"{row.Name[..LongestName]}…" : row.Name)];
        var chart = new Chart(
            all.Count > MostRows ? Invariant($"The best {MostRows}") : "",
            Axis.Spanning(rows.SelectMany(row => new[] { row.Low, row.High }), metric),
            Axis.OfNames(names),
            2 * Chart.Medium,
            64 + (20 * rows.Length)
        )
        {
            Left = 16 + (6 * names.Max(name => name.Length)),
        };
        return rows.Index()
            .Aggregate(chart, (drawn, row) =>
                drawn
                    .Line([(row.Item.Low, row.Index), (row.Item.High, row.Index)], Palette.Lines[0])
                    .Dots([(row.Item.Value, row.Index)], Palette.Lines[0], 3.5)
            );
    }
}
