using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.Time;

namespace LoadProfiles.Datasets.Samples;

/// <summary>Made-up time use in Poland. The two diary layouts hold the same days.</summary>
internal static class SampleDiaries
{
    private const string Country = "PL";

    public static byte[] Mtus(int seed) =>
        CsvWriter.ToBytes(
            ["COUNTRY", "HLDID", "PERSID", "DIARY", "MONTH", "DAY", "AGE", "SEX", "PROPWT", "CLOCKST", "TIME", "MAIN", "ELOC"],
            Episodes(seed)
                .Select(e =>
                    new object?[]
                    {
                        Country,
                        e.Person,
                        1,
                        1,
                        e.Month,
                        (int)e.Day + 1,
                        e.Age,
                        e.Sex,
                        1,
                        Invariant($"{e.Start / 60}.{e.Start % 60:00}"),
                        e.Minutes,
                        e.Code,
                        e.AtHome ? 1 : 3,
                    }
                )
        );

    public static byte[] Words(int seed) =>
        CsvWriter.ToBytes(
            ["country", "diary", "month", "weekday", "age", "sex", "starting_time", "duration", "location", "activity"],
            Episodes(seed)
                .Select(e =>
                    new object?[]
                    {
                        Country,
                        e.Person,
                        e.Month,
                        e.Day,
                        e.Age,
                        e.Sex == 1 ? "male" : "female",
                        Clock(e.Start),
                        Clock(e.Minutes),
                        e.AtHome ? "At own home" : "Elsewhere",
                        e.Words,
                    }
                )
        );

    public static byte[] Shares() =>
        CsvWriter.ToBytes(
            ["country", "day_type", "start", "home_awake", "cooking"],
            from day in Enum.GetValues<DayType>()
            from hour in Enumerable.Range(0, 24)
            let awake = 0.02
                + (0.7 * SampleSeries.Bump(hour, 20, 3))
                + ((day == DayType.Weekday ? 0.3 : 0.55) * SampleSeries.Bump(hour, 10, 4))
            select new object?[]
            {
                Country,
                day.Key(),
                Clock(60 * hour),
                Math.Round(awake, 4),
                Math.Round(0.08 * SampleSeries.Bump(hour, 15, 3), 4),
            }
        );

    private static string Clock(int minutes) => Invariant($"{minutes / 60:00}:{minutes % 60:00}");

    private static IEnumerable<(
        int Person,
        int Month,
        DayOfWeek Day,
        int Age,
        int Sex,
        int Start,
        int Minutes,
        int Code,
        string Words,
        bool AtHome
    )> Episodes(int seed)
    {
        Random random = RandomStreams.For(seed, "sample/diaries");
        int Around(double hour, int spreadMinutes) => (int)(60 * hour) + (10 * random.Next(-spreadMinutes / 10, (spreadMinutes / 10) + 1));
        for (int person = 1; person <= 420; person++)
        {
            (int month, var day, int age, int sex) = ((person % 12) + 1, (DayOfWeek)(person % 7), random.Next(12, 85), random.Next(1, 3));
            bool works = age < 65 && day is not (DayOfWeek.Saturday or DayOfWeek.Sunday);
            int wakes = Around(works ? 6.5 : 8, 60),
                returns = Around(works ? 17 : 14, 90);
            (int End, int Code, string Words, bool AtHome)[] plan =
            [
                (wakes, 2, "sleep", true),
                (wakes + 20, 18, "cook, wash up", true),
                (wakes + (works ? 60 : 180), 6, "meals and snacks", true),
                (returns, 7, "work or errands", false),
                (returns + Around(0.5, 20), 18, "cook, wash up", true),
                (Around(22.5, 80), 59, "television", true),
                (24 * 60, 2, "sleep", true),
            ];
            int start = 0;
            foreach ((int end, int code, string words, bool atHome) in plan)
            {
                yield return (person, month, day, age, sex, start, end - start, code, words, atHome);
                start = end;
            }
        }
    }
}
