using LoadProfiles.Datasets.Communities;
using LoadProfiles.Datasets.Meters;
using LoadProfiles.Training.Communities;
using NodaTime;

namespace LoadProfiles.Tests.Communities;

/// <summary>Fleets that are made in memory, with their channels' roles guessed from the labels.</summary>
internal static class Homes
{
    public static SyntheticFleet Generator { get; } = new(seed: 1);

    public static Site Site(SiteFacts facts, PlaceClock clock, IEnumerable<KeyValuePair<string, double[]>> channels) =>
        new(
            facts,
            [
                .. channels.Select(channel => new SiteChannel(
                    new MeterSeries(facts.Name, channel.Key, clock.Range.Start, Duration.FromHours(1), channel.Value),
                    ChannelLabels.Guess(channel.Key)!.Value,
                    null
                )),
            ]
        );

    /// <summary>One home of the generator's year, with its outliers kept so that its loads can be compared hour by hour.</summary>
    public static TypicalResult Train(params (string Label, Func<int, double> Kwh)[] channels) =>
        new TypicalTrainer { OutlierDeviations = null }.Train(
            new Fleet(
                Generator.Clock.Place,
                [
                    Site(
                        new SiteFacts("home"),
                        Generator.Clock,
                        channels.ToDictionary(
                            channel => channel.Label,
                            channel => Enumerable.Range(0, Generator.Clock.Count).Select(channel.Kwh).ToArray()
                        )
                    ),
                ]
            )
        );

    public static string[] Kinds(this TypicalResult result) =>
        [.. result.Findings.Select(finding => finding.Kind).Where(kind => kind != "idle").Distinct()];

    /// <summary>The rows of an output table, by column name.</summary>
    public static Dictionary<string, string>[] Rows(string path)
    {
        using var table = Datasets.Tables.Table.OpenOwn(path, File.OpenRead(path));
        List<Dictionary<string, string>> rows = [];
        while (table.Read())
        {
            rows.Add(table.Columns.Index().ToDictionary(column => column.Item, column => table.Text(column.Index)));
        }

        return [.. rows];
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], System.Globalization.CultureInfo.InvariantCulture);
}
