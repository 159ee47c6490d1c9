using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.Time;
using NodaTime;
using NodaTime.Text;

namespace LoadProfiles.Datasets.Meters;

/// <summary>The readings in a user's file.</summary>
public sealed class MeterFile
{
    private readonly IReadOnlyList<HourlySeries> series;

    private MeterFile(DataSource source, IReadOnlyList<HourlySeries> series)
    {
        Source = source;
        this.series = series;
    }

    /// <summary>The file's name and checksum, and whether it is a synthetic sample.</summary>
    public DataSource Source { get; }

    /// <summary>Reads a file.</summary>
    public static MeterFile Read(string path, ReadOptions? options = null)
    {
        using var table = Table.Open(path, "time_utc", "time");
        int time = table.Column("time_utc", "time");
        int? meter = table.FindColumn("meter", "home");
        List<(string Meter, string Channel, Instant Time, double Kwh)> rows = [];
        while (table.Read())
        {
            Instant stamp = InstantPattern.General.Parse(table.Text(time)) is { Success: true } utc ? utc.Value
                : LocalDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd HH:mm:ss").Parse(table.Text(time)).Value.InZoneLeniently(options!.Zone!).ToInstant();
            foreach (int column in Enumerable.Range(0, table.Columns.Count).Where(column => column != time && column != meter))
            {
                rows.Add((meter is int id ? table.Text(id) : "meter", table.Columns[column].Replace("_kw", "", StringComparison.Ordinal), stamp, table.OptionalNumber(column) ?? double.NaN));
            }
        }

        return new MeterFile(DataSource.OfFile(path), [.. rows.GroupBy(row => (row.Meter, row.Channel)).Select(group =>
        {
            var hours = new HourRange(group.Min(row => row.Time), 0);
            hours = hours with { Count = hours.IndexOf(group.Max(row => row.Time)) + 1 };
            double[] energy = [.. Enumerable.Repeat(double.NaN, hours.Count)];
            foreach (var row in group)
            {
                energy[hours.IndexOf(row.Time)] = row.Kwh;
            }

            return new HourlySeries(group.Key.Meter, group.Key.Channel, hours, energy);
        })]);
    }

    /// <summary>Reads a file of which only the shape matters, so that values without a unit are accepted.</summary>
    public static MeterFile ReadShape(string path, ReadOptions? options = null) => Read(path, options);

    /// <summary>Every channel of every meter in whole UTC hours.</summary>
    public IReadOnlyList<HourlySeries> Hourly() => series;
}
