using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Households;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Inference.Bundles;

namespace LoadProfiles.Inference.Households;

/// <summary>The Gaussians of one kind of day, each with a factor on the height that the regression gives it.</summary>
internal sealed record DayShape(Peak[] Peaks, double[] HeightFactors)
{
    public const string File = "peaks.csv";

    private static readonly string[] Header =
    [
        "season",
        "day_type",
        "gaussian",
        "position_h",
        "width_h",
        "position_sd_h",
        "width_log_sd",
        "wraps",
        "height_factor",
    ];

    /// <summary>Takes one shape for all days, or one for each of <see cref="DayKind.All"/>.</summary>
    public static byte[] ToTable(IReadOnlyList<DayShape> shapes) =>
        CsvWriter.ToBytes(
            Header,
            from shape in shapes.Index()
            let kind = shapes.Count == 1 ? default : DayKind.All[shape.Index]
            from peak in shape.Item.Peaks.Index()
            select new object?[]
            {
                kind.Season?.Key() ?? "all",
                kind.DayType?.Key() ?? "all",
                peak.Index + 1,
                peak.Item.PositionH,
                peak.Item.WidthH,
                peak.Item.PositionSdH,
                peak.Item.WidthLogSd,
                peak.Item.Wraps ? "yes" : "no",
                shape.Item.HeightFactors[peak.Index],
            }
        );

    public static DayShape[] Read(Bundle bundle)
    {
        using Table table = bundle.OpenTable(File);
        int[] columns = Array.ConvertAll(Header, name => table.Column(name));
        List<(string Kind, Peak Peak, double Factor)> rows = [];
        while (table.Read())
        {
            var peak = new Peak(
                table.Number(columns[3], -24, 48),
                table.Number(columns[4], 0.1, 24),
                table.Number(columns[5], 0, 12),
                table.Number(columns[6], 0, 1),
                table.Text(columns[7]) == "yes"
            );
            rows.Add(($"{table.Text(columns[0])} {table.Text(columns[1])}", peak, table.Number(columns[8])));
        }

        DayShape[] shapes =
        [
            .. rows.GroupBy(row => row.Kind)
                .Select(day => new DayShape([.. day.Select(row => row.Peak)], [.. day.Select(row => row.Factor)])),
        ];
        return (shapes.Length == 1 || shapes.Length == DayKind.All.Count) && shapes.All(day => day.Peaks.Length == shapes[0].Peaks.Length)
            ? shapes
            : throw bundle.Damaged($"{File} does not give every kind of day the same Gaussians");
    }
}
