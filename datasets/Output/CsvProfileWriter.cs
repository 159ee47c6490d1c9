using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.Time;

namespace LoadProfiles.Datasets.Output;

internal sealed class CsvProfileWriter(Stream stream) : ProfileWriter
{
    private readonly CsvWriter csv = new(stream, Columns.Select(column => column.Name));

    public override void Append(LoadProfile profile)
    {
        ReadOnlyMemory<double>[] loads = Loads(profile);
        for (int hour = 0; hour < profile.Calendar.Count; hour++)
        {
            csv.Text(HourRange.Stamp(profile.Calendar.Range[hour])).Text(profile.Region);
            foreach (ReadOnlyMemory<double> load in loads)
            {
                csv.Number(load.Span[hour]);
            }

            csv.EndRow();
        }
    }

    public override void Dispose()
    {
        using (stream)
        {
            csv.Dispose();
        }
    }
}
