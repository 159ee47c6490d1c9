using System.IO.Compression;
using LoadProfiles.Datasets.Consumption;
using Parquet;
using Parquet.Schema;

namespace LoadProfiles.Datasets.Output;

/// <summary>One row group per region and year, so that a reader can skip the others.</summary>
internal sealed class ParquetProfileWriter : ProfileWriter
{
    private readonly DataField[] fields =
    [
        // A plain DateTime field would become the legacy INT96 type, which has no zone.
        new DateTimeDataField(Columns[0].Name, DateTimeFormat.Timestamp, isAdjustedToUTC: true, DateTimeTimeUnit.Millis),
        new DataField<string>(Columns[1].Name, nullable: false),
        .. Columns[2..].Select(column => new DataField<double>(column.Name)),
    ];

    private readonly Stream stream;
    private readonly ParquetWriter writer;

    public ParquetProfileWriter(Stream stream, IReadOnlyList<string> notes)
    {
        this.stream = stream;

        // The default level is thirty times slower for a few percent of the size.
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Zstd, CompressionLevel = CompressionLevel.Fastest };
        options.ColumnEncodingHints[fields[1].Name] = EncodingHint.Dictionary;
        writer = ParquetWriter.CreateAsync(new ParquetSchema(fields), stream, options).GetAwaiter().GetResult();
        writer.CustomMetadata = new Dictionary<string, string> { ["notes"] = string.Join('\n', notes) };
    }

    public override void Append(LoadProfile profile)
    {
        DateTime start = profile.Calendar.Range.Start.ToDateTimeUtc();
        var times = new DateTime[profile.Calendar.Count];
        for (int hour = 0; hour < times.Length; hour++)
        {
            times[hour] = start.AddTicks(hour * TimeSpan.TicksPerHour);
        }

        using ParquetRowGroupWriter group = writer.CreateRowGroup();
        group.WriteAsync<DateTime>(fields[0], times.AsMemory()).GetAwaiter().GetResult();
        group.WriteAsync(fields[1], [.. Enumerable.Repeat(profile.Region, times.Length)]).GetAwaiter().GetResult();
        foreach ((DataField field, ReadOnlyMemory<double> load) in fields[2..].Zip(Loads(profile)))
        {
            group.WriteAsync(field, load).GetAwaiter().GetResult();
        }
    }

    public override void Dispose()
    {
        using (stream)
        {
            writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }
}
