using LoadProfiles.Datasets.Bills;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.Time;

namespace LoadProfiles.Datasets.Samples;

/// <summary>Made-up Italian homes and shops: three months of readings for each, and a year of bills for a few.</summary>
internal static class SampleBills
{
    private const int Users = 12;

    public static byte[] Generate(SampleKind kind, int seed) =>
        kind switch
        {
            SampleKind.Bills => CsvWriter.ToBytes(
                ["user", "year", "month", "f1_kwh", "f2_kwh", "f3_kwh", "type"],
                from user in Enumerable.Range(Users, 3)
                from month in Enumerable.Range(1, 12)
                let bands = Readings(user, month, seed).GroupBy(hour => Tariff.Italy.BandOf(hour.Slot)).OrderBy(band => band.Key)
                select (object?[])
                    [Name(user), SampleSeries.Year, month, .. bands.Select(band => Math.Round(band.Sum(hour => hour.Kwh), 1)), TypeOf(user)]
            ),
            SampleKind.UserReadings => CsvWriter.ToBytes(
                ["time_utc", "meter", "energy_kwh"],
                from user in Enumerable.Range(0, Users)
                from month in Enumerable.Range(1 + (3 * (user % 4)), 3)
                from hour in Readings(user, month, seed)
                select new object?[] { hour.Stamp, Name(user), hour.Kwh }
            ),
            SampleKind.Users => CsvWriter.ToBytes(
                ["user", "type", "class"],
                Enumerable.Range(0, Users).Select(user => new object?[] { Name(user), TypeOf(user), IsShop(user) ? "shops" : "homes" })
            ),
            _ =>
                """
                # A made-up tariff. Hours are on the local clock, and a range ends where the next hour starts.
                name: Evening peak
                zone: Europe/Rome
                holidays: [IT, 06-29]
                bands:
                  peak:
                    weekday: 17-21
                    saturday: [11-13, 18-20]
                  off_peak: rest

                """u8.ToArray(),
        };

    private static bool IsShop(int user) => user % 3 == 2;

    private static string Name(int user) => Invariant($"synthetic-{user + 1}");

    private static string TypeOf(int user) => IsShop(user) ? "other" : "household";

    private static IEnumerable<(string Stamp, int Slot, double Kwh)> Readings(int user, int month, int seed)
    {
        Random habits = RandomStreams.For(seed, Name(user)),
            noise = RandomStreams.For(seed, Invariant($"{Name(user)}/{month}"));
        (double idle, double busy, double shift) = (0.1 + (0.2 * habits.NextDouble()), 0.3 + habits.NextDouble(), habits.NextDouble());
        double winter = 1 + (0.2 * Math.Cos(2 * Math.PI * (month - 1) / 12));
        TariffMonth calendar = Tariff.Italy.Month(SampleSeries.Year, month);
        return calendar.Slots.Select(
            (slot, hour) =>
            {
                double Around(double centre, double width) => Math.Exp(-Math.Pow(((slot % 24) - centre - shift) / width, 2));
                double activity = IsShop(user)
                    ? (slot < 48 ? 2 * (Around(10, 2.5) + Around(16, 2.5)) : 0)
                    : (0.4 * Around(slot < 24 ? 7 : 11, 2)) + Around(19, 2.5);
                return (
                    HourRange.Stamp(calendar.Hours[hour]),
                    slot,
                    Math.Round((idle + (busy * winter * activity)) * (0.6 + (0.8 * noise.NextDouble())), 3)
                );
            }
        );
    }
}
