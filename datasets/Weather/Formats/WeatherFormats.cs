using LoadProfiles.Datasets.Series;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.Tables.Files;
using LoadProfiles.Datasets.Weather.NetCdf;

namespace LoadProfiles.Datasets.Weather.Formats;

/// <summary>Chooses a weather file's reader from its content.</summary>
internal static class WeatherFormats
{
    public static WeatherReadings Read(InputFile file)
    {
        if (OwnReader(file) is { } read)
        {
            return read(file);
        }

        using var table = Table.Open(file, Epw.Header, TimeNames.Header(file.Options.TimeColumn), TimeNames.NoHeader);
        return Epw.Matches(table) ? Epw.Read(file, table) : WeatherTable.Read(file, table);
    }

    /// <summary>The reader of a format that is no table.</summary>
    public static Func<InputFile, WeatherReadings>? OwnReader(InputFile file) =>
        file.Kind == FileKind.Json ? OpenMeteoJson.Read
        : Era5.Matches(file) ? Era5.Read
        : TestReferenceYear.Matches(file) ? TestReferenceYear.Read
        : null;
}
