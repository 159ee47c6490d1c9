using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Meters;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Tests.Support;
using NodaTime;

namespace LoadProfiles.Tests.Reading;

/// <summary>A test that writes a small file and reads it.</summary>
public abstract class FileTest : IDisposable
{
    private protected Workspace Work { get; } = new();

    public void Dispose()
    {
        Work.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static ReadOptions In(string zone) => new() { Zone = DateTimeZoneProviders.Tzdb[zone] };

    protected static void Refused(Func<object> read, params string[] phrases)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
        Assert.DoesNotContain('\n', message);
    }

    protected static void Noted(IEnumerable<string> notes, string phrase) =>
        Assert.Contains(notes, note => note.Contains(phrase, StringComparison.Ordinal));

    /// <summary>Every series as "meter/channel start step: values", which shows a failure at a glance.</summary>
    protected static string Summary(MeterFile file) =>
        string.Join(
            " | ",
            file.Series.Select(series =>
                Invariant($"{series.Meter}/{series.Channel} {HourRange.Stamp(series.Start)[..16]} {series.Step.TotalMinutes}: ")
                + string.Join(' ', series.EnergyKwh.ToArray().Select(kwh => Invariant($"{Math.Round(kwh, 6)}")))
            )
        );

    /// <summary>Writes rows that are separated by <c>|</c>.</summary>
    protected string Csv(string rows) => Work.Write("input.csv", rows.Split('|'));

    protected string Bytes(string name, byte[] content)
    {
        File.WriteAllBytes(Work[name], content);
        return Work[name];
    }
}
