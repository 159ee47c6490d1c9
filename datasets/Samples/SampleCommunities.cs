using LoadProfiles.Datasets.Communities;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.Time;

namespace LoadProfiles.Datasets.Samples;

/// <summary>Five monitored homes with faults, and a feeder of forty with its description and its sunshine.</summary>
internal static class SampleCommunities
{
    private const int Monitored = 5,
        OnFeeder = 40;
    private const string Zone = "Australia/Melbourne";
    private static readonly string[] Labels = ["grid_l1", "grid_l2", "grid_l3", "solar", "air_con", "hot_water"];

    public static byte[] Generate(SampleKind kind, int seed) =>
        kind switch
        {
            SampleKind.Circuits => Circuits(seed),
            SampleKind.Sites => Sites(),
            SampleKind.Channels => CsvWriter.ToBytes(
                ["site", "channel", "role"],
                Labels.Select(label => new object?[] { "", label, ChannelLabels.Guess(label)!.Value.Key() })
            ),
            SampleKind.Community => CsvWriter.ToBytes(
                ["setting", "value"],
                [
                    ["name", "Sample Street"],
                    ["time_zone", Zone],
                    ["homes", OnFeeder],
                    ["population", 100],
                    ["hvac_pct", 50],
                    ["element_night_pct", 20],
                    ["heat_pump_day_pct", 20],
                    ["solar_pct", 35],
                    ["solar_system_kw", 4],
                    ["reference_homes", 20],
                    ["reference_solar_kw", 21],
                ]
            ),
            _ => Series(kind, new SyntheticFleet(seed)),
        };

    /// <summary>Writes the readings of some homes with a row for each home and hour.</summary>
    public static void WriteCircuits(
        Stream stream,
        HourRange hours,
        IEnumerable<(string Site, OrderedDictionary<string, double[]> Channels)> homes
    )
    {
        string[] stamps = [.. Enumerable.Range(0, hours.Count).Select(hour => HourRange.Stamp(hours[hour]))];
        using var csv = new CsvWriter(stream, ["time_utc", "site", .. Labels.Select(label => $"{label}_kwh")]);
        foreach ((string site, OrderedDictionary<string, double[]> channels) in homes)
        {
            double[]?[] columns = Array.ConvertAll(Labels, label => channels.GetValueOrDefault(label));
            for (int hour = 0; hour < hours.Count; hour++)
            {
                csv.Text(stamps[hour]).Text(site);
                Array.ForEach(columns, kwh => csv.Number(Math.Round(kwh?[hour] ?? double.NaN, 3) + 0.0));
                csv.EndRow();
            }
        }
    }

    private static byte[] Circuits(int seed)
    {
        var fleet = new SyntheticFleet(seed);
        using var stream = new MemoryStream();
        WriteCircuits(
            stream,
            fleet.Clock.Range,
            Enumerable
                .Range(0, Monitored)
                .Select(fleet.Home)
                .Select((home, number) => (home.Facts.Name, SyntheticFaults.Spoil(home.Channels(), number, seed)))
        );
        return stream.ToArray();
    }

    private static byte[] Sites() =>
        CsvWriter.ToBytes(
            ["site", "occupants", "heating", "water_heater", "tariff", "solar_kw", "time_zone"],
            Enumerable
                .Range(0, Monitored)
                .Select(SyntheticFleet.FactsOf)
                .Select(site => new object?[] { site.Name, site.Occupants, site.Heating!.Value.Key(), "", "", site.SolarKw, Zone })
        );

    private static byte[] Series(SampleKind kind, SyntheticFleet fleet)
    {
        byte[] Write(string[] names, params double[][] columns) =>
            CsvWriter.ToBytes(
                ["time_utc", .. names],
                Enumerable
                    .Range(0, fleet.Clock.Count)
                    .Select(hour =>
                        (object?[])[HourRange.Stamp(fleet.Clock.Range[hour]), .. columns.Select(column => Math.Round(column[hour], 3))]
                    )
            );
        if (kind == SampleKind.Solar)
        {
            return Write(["solar_kw"], fleet.SolarPerKw);
        }

        // Its 12 systems are fewer than the description guesses, as on a real feeder.
        WaterHeater?[] heaters = [new(HeaterType.Element, Tariff.Night), new(HeaterType.HeatPump, Tariff.Day), null, null, null];
        (double[] main, double[] controlled, double[] export) = fleet.Feeder(
            Enumerable
                .Range(0, OnFeeder)
                .Select(number =>
                    fleet.Home(number, heaters[number % 5], number % 2 == 0 ? Heating.Hvac : Heating.Other, number < 12 ? 4 : 0)
                )
        );
        return Write(["main_load_kwh", "controlled_load_kwh", "export_kwh"], main, controlled, export);
    }
}
