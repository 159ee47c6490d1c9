using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Datasets.TimeUse;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Inference.EndUse;
using LoadProfiles.Tests.Support;
using LoadProfiles.Training.EndUse;

namespace LoadProfiles.Tests.EndUse;

public sealed class ActivityTests : IDisposable
{
    private const string Mtus = "COUNTRY,HLDID,PERSID,DIARY,MONTH,DAY,AGE,SEX,PROPWT,CLOCKST,TIME,MAIN,ELOC";
    private static readonly Country Germany = Country.Parse("DE");
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void Reads_a_diary_in_words()
    {
        ActivityCurves curves = Train(
            Germany,
            "Starting Time,Duration,Location,Activity",
            "00:00,05:45,At own home,sleep",
            "05:45,02:55,At own home,childcare",
            "08:40,01:20,At another's home,visiting",
            "10:00,00:20,At own home,\"cook, wash up\"",
            "10:20,13:40,At own home,other leisure"
        );

        double Share(Activity activity, int hour) => curves.Share(activity, Season.Spring, DayType.Weekday, hour);
        Assert.Equal([0, 0.25, 1, 0.66667, 0, 1], [.. new[] { 4, 5, 7, 8, 9, 10 }.Select(hour => Share(Activity.HomeAwake, hour))]);
        Assert.Equal([0, 0.33333, 0], [.. new[] { 9, 10, 11 }.Select(hour => Share(Activity.Cooking, hour))]);
    }

    [Fact]
    public void Weights_groups_by_population_and_diaries_by_their_own_weight()
    {
        // Germany has 7,883 thousand males under 20 and 10,063 thousand women over 64. Three quarters of the women's weight cooks.
        ActivityCurves curves = Train(
            null,
            [
                Mtus,
                .. Day(1, age: 15, sex: 1, weight: 9, main: 59),
                .. Day(2, 70, 2, 3, 18),
                .. Day(3, 80, 2, 1, 59),
                .. Day(4, -8, 2, 1, 18),
            ]
        );

        double expected = 0.75 * 10_063 / (10_063 + 7_883);
        Assert.Equal(expected * 25 / 60, curves.Share(Activity.Cooking, Season.Winter, DayType.Weekday, 6), 1e-5);
        Assert.Equal(expected, curves.Share(Activity.Cooking, Season.Winter, DayType.Weekday, 7), 1e-5);
        Assert.Equal(0, curves.Share(Activity.HomeAwake, Season.Winter, DayType.Weekday, 2));
    }

    [Fact]
    public void Keeps_seasons_and_day_types_apart()
    {
        ActivityCurves curves = Train(
            null,
            [
                Mtus,
                .. Day(1, 40, 1, 1, 18, month: 7, day: 1),
                .. Day(2, 40, 1, 1, 59, month: 12, day: 1),
                .. Day(3, 40, 1, 1, 59, month: 7, day: 7),
            ]
        );

        double Cooking(Season season, DayType dayType) => curves.Share(Activity.Cooking, season, dayType, 7);
        Assert.Equal(
            [1, 0, 0, 0.5],
            [
                Cooking(Season.Summer, DayType.Sunday),
                Cooking(Season.Winter, DayType.Sunday),
                Cooking(Season.Summer, DayType.Saturday),
                Cooking(Season.Spring, DayType.Sunday),
            ]
        );
    }

    [Fact]
    public void Both_diary_layouts_give_the_same_curves_and_they_reach_the_export()
    {
        Func<string, string> sample = work.Samples();
        work.Run("train", "activity", "--input", sample("mtus-diaries"), "--out", work["codes"]).Succeeded();
        work.Run("train", "activity", "--input", sample("diaries"), "--out", work["words"]).Succeeded();
        Assert.Equal(File.ReadAllText(work["codes/curves.csv"]), File.ReadAllText(work["words/curves.csv"]));

        work.Run("export", "--countries", "PL,DE", "--format", "csv", "--out", work["before"]).Succeeded();
        work.Run("export", "--countries", "PL,DE", "--format", "csv", "--activity", work["codes"], "--out", work["after"]).Succeeded();
        Assert.NotEqual(work.Column("before", "process_heat_mw", "PL"), work.Column("after", "process_heat_mw", "PL"));
        Assert.Equal(work.Column("before", "process_heat_mw", "DE"), work.Column("after", "process_heat_mw", "DE"));
    }

    [Fact]
    public void Shares_are_averaged_within_the_hour_and_must_cover_the_day()
    {
        string[] rows =
        [
            "country,day_type,start,home_awake,cooking",
            .. Enumerable.Range(0, 48).Select(half => Invariant($"DE,all,{half / 2}:{half % 2 * 30:00},{half / 100.0},0.01")),
        ];

        Assert.Equal(0.205, Train(null, rows).Share(Activity.HomeAwake, Season.Autumn, DayType.Saturday, 10));
        work.Run("train", "activity", "--input", work.Write("short.csv", rows[..40]), "--out", work["out"])
            .Refused("DE has no share for 20:00");
    }

    [Fact]
    public void The_shipped_curves_have_each_countrys_own_hours()
    {
        var model = new ActivityModel(ActivityModel.ShippedBundle);
        int Dinner(string code) =>
            Enumerable
                .Range(16, 8)
                .MaxBy(hour => model.For(Country.Parse(code)).Share(Activity.Cooking, Season.Winter, DayType.Weekday, hour));

        Assert.All("DE UK BE SE ES IT".Split(' '), code => Assert.Equal(code, model.OriginOf(Country.Parse(code)).Survey.Code));
        Assert.Equal([17, 19, 19, 20], [Dinner("UK"), Dinner("IT"), Dinner("PT"), Dinner("ES")]);
    }

    [RealDataFact]
    public void The_shipped_curves_are_rebuilt_and_Eurostats_own_layout_gives_the_same()
    {
        Bundle rebuilt = new ActivityTrainer().Train(TimeUseFile.Fetch(RealData.Store)).Bundle;
        Assert.Equal(ActivityModel.ShippedBundle.Card.Files, rebuilt.Card.Files);

        var france = Country.Parse("FR");
        var exported = new ActivityModel(
            new ActivityTrainer { Base = rebuilt }
                .Train([TimeUseFile.Read(RealData.Path("eurostat/tus_00startime.csv"), france)])
                .Bundle
        );
        Assert.All(Enumerable.Range(0, 24), hour =>
            Assert.Equal(
                new ActivityModel(rebuilt).For(france).AllDays(Activity.Cooking, hour),
                exported.For(france).AllDays(Activity.Cooking, hour),
                0.002
            )
        );
    }

    /// <summary>Asleep until 06:35, at one activity until 08:00, out, and asleep from 22:00 across midnight.</summary>
    private static string[] Day(int person, int age, int sex, int weight, int main, int month = 1, int day = 3) =>
        [
            .. new[] { "4,155,2,1", Invariant($"6.35,85,{main},1"), "8,840,7,3", "22,360,2,-8" }.Select(episode =>
                Invariant($"DE,1,{person},1,{month},{day},{age},{sex},{weight},{episode}")
            ),
        ];

    private ActivityCurves Train(Country? country, params string[] lines) =>
        new ActivityModel(
            new ActivityTrainer { Base = ActivityModel.ShippedBundle }
                .Train([TimeUseFile.Read(work.Write("input.csv", lines), country)])
                .Bundle
        ).For(Germany);
}
