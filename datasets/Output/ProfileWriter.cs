using LoadProfiles.Datasets.Consumption;

namespace LoadProfiles.Datasets.Output;

/// <summary>The file formats of exported profiles.</summary>
public enum ProfileFormat
{
    /// <summary><c>profiles.parquet</c></summary>
    Parquet,

    /// <summary><c>profiles.csv</c></summary>
    Csv,
}

/// <summary>Appends profiles to one table, which is complete once the writer is disposed of.</summary>
internal abstract class ProfileWriter : IDisposable
{
    protected static readonly Column[] Columns =
    [
        new("time_utc", "datetime"),
        new("region", "string"),
        .. AnnualConsumption.EndUses.Select(endUse => new Column(endUse.Key() + "_mw", "number", "MW")),
        new("total_mw", "number", "MW"),
    ];

    /// <summary>A format that has metadata keeps the notes, so that they travel with the file.</summary>
    public static ProfileWriter Create(ProfileFormat format, OutputFolder folder, IReadOnlyList<string> notes)
    {
        Stream stream = folder.Create($"profiles.{format.Key()}", Columns);
        return format == ProfileFormat.Csv ? new CsvProfileWriter(stream) : new ParquetProfileWriter(stream, notes);
    }

    public abstract void Append(LoadProfile profile);

    public abstract void Dispose();

    protected static ReadOnlyMemory<double>[] Loads(LoadProfile profile) =>
        [.. AnnualConsumption.EndUses.Select(profile.Mw), profile.TotalMw];
}
