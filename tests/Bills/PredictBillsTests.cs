using System.Globalization;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Bills;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Inference.Bills;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Tests.Support;
using LoadProfiles.Training.Bills;
using NodaTime;
using NodaTime.Text;

namespace LoadProfiles.Tests.Bills;

public sealed class PredictBillsTests : IDisposable
{
    private const string Header = "user,year,month,f1_kwh,f2_kwh,f3_kwh";
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void The_hourly_series_meets_every_band_on_the_real_calendar()
    {
        ToolRun run = Predict(Header, "b,2019,10,50,0,70", "a,2019,3,80,60,90", "b,2019,3,0,0,0").Succeeded();

        // Neither month has a holiday, so the bands can be told from the clock alone.
        static int Band(LocalDateTime local) =>
            local.DayOfWeek == IsoDayOfWeek.Sunday || local.Hour is < 7 or 23 ? 3
            : local.DayOfWeek != IsoDayOfWeek.Saturday && local.Hour is >= 8 and < 19 ? 1
            : 2;
        var hours = Rows("profiles.csv")
            .Select(row =>
                (
                    Local: InstantPattern.General.Parse(row[0]).Value.InZone(DateTimeZoneProviders.Tzdb["Europe/Rome"]).LocalDateTime,
                    User: row[1],
                    Kw: Number(row[2])
                )
            )
            .ToArray();
        double[] Bill(string user, int month) =>
            [
                .. Enumerable
                    .Range(1, 3)
                    .Select(band =>
                        hours.Where(hour => (hour.User, hour.Local.Month, Band(hour.Local)) == (user, month, band)).Sum(hour => hour.Kw)
                    ),
            ];

        Assert.Equal("time_utc,user,load_kw", File.ReadLines(work["out/profiles.csv"]).First());
        Assert.Equal(743 + 745 + 743, hours.Length);
        Assert.Equal([80, 60, 90, 50, 0, 70, 0, 0, 0], [.. Bill("a", 3), .. Bill("b", 10), .. Bill("b", 3)], (double a, double b) =>
            Math.Abs(a - b) < 1e-10
        );
        Assert.Equal(
            hours.Where(hour => hour.User == "a" || hour.Local.Month == 10).OrderBy(hour => hour.Local.Month).Select(hour => hour.Kw),
            Rows("portfolio.csv").Select(row => Number(row[1]))
        );
        Assert.All(Rows("typical-profiles.csv"), row =>
            Assert.InRange(Number(row[5]), Number(row[6]) * (1 - 1e-6), Number(row[7]) * (1 + 1e-6))
        );
        Assert.All([run.Errors, File.ReadAllText(work["out/report.html"]), File.ReadAllText(work["out/datapackage.json"])], text =>
            Assert.Matches("CC BY-NC.*train bills", text)
        );
    }

    [Fact]
    public void The_hourly_series_can_be_synthesised_from_and_the_mean_days_cannot()
    {
        work.Run("predict", "bills", work.Write("bills.csv", Header, "a,2019,2,80,60,90"), "--format", "parquet", "--out", work["out"])
            .Succeeded();

        work.Run("synthesize", "--input", work["out/profiles.parquet"], "--own-energy", "--zone", "Europe/Rome", "--out", work["drawn"])
            .Succeeded();

        Assert.Equal(230, File.ReadLines(work["drawn/model.csv"]).Skip(1).Sum(line => Number(line.Split(',')[1])), 1e-4);
        work.Run("synthesize", "--input", work["out/typical-profiles.csv"], "--out", work["drawn"]).Refused("mean days", "profiles.csv");
    }

    [Fact]
    public void Any_bill_gives_a_load_that_is_finite_not_negative_and_exact()
    {
        Random random = RandomStreams.For(0, "bills");
        double Amount() => random.Next(6) == 0 ? 0 : Math.Pow(10, (14 * random.NextDouble()) - 5);
        Bill[] bills =
        [
            .. Enumerable
                .Range(0, 1200)
                .Select(index => new Bill(Invariant($"{index / 7}"), 2020, 1 + (index % 12), [Amount(), Amount(), Amount()])),
        ];
        using var model = BillModel.Load();

        BillProfile[] profiles = [.. model.Predict(bills)];

        Assert.Equal(bills.Length, profiles.Length);
        Assert.All(profiles, profile =>
        {
            double[] hourly = profile.HourlyKw();
            Assert.All([.. hourly, .. profile.LowKw.Span, .. profile.HighKw.Span], kw => Assert.InRange(kw, 0, 1e10));
            foreach ((int band, double kwh) in profile.Bill.BandKwh.Index())
            {
                Assert.Equal(kwh, hourly.Where((_, hour) => model.Tariff.BandOf(profile.Calendar.Slots[hour]) == band).Sum(), 1e-12 * kwh);
            }
        });
    }

    [Fact]
    public void Other_users_bills_change_nothing_and_the_users_own_do()
    {
        using var model = BillModel.Load();
        var bill = new Bill("a", 2019, 1, [80, 60, 90], true);
        double[] With(params Bill[] others) => model.Predict([bill, .. others]).First().TypicalKw.ToArray();

        Assert.Equal(With(), With(new Bill("b", 2019, 1, [900, 60, 90])), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(With(), With(new Bill("a", 2019, 2, [0, 0, 0])), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.NotEqual(With(), With(new Bill("a", 2019, 2, [900, 60, 90])), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Throws<InputException>(() => With(bill));
    }

    [Theory]
    [InlineData($"{Header}|a,2019,1,1,2,3|a,2019,2,1,-2,3", "line 3", "negative")]
    [InlineData($"{Header}|a,2019,1,1,2,3|b,2019,1,1,2,3|a,2019,1,1,2,3", "line 4", "2019-01, on line 2")]
    [InlineData($"{Header},f4_kwh|a,2019,1,1,2,3,4", "line 1", "'f4_kwh' is an unknown band")]
    [InlineData("user,year,month,f1_kwh,f2_kwh|a,2019,1,1,2", "line 1", "no column 'f3_kwh'")]
    [InlineData($"{Header}|a,2019,13,1,2,3", "line 2", "out of range")]
    [InlineData($"{Header}|a,2019,1,1,,3", "line 2", "blank")]
    [InlineData($"{Header},type|a,2019,1,1,2,3,castle", "line 2", "not a type of user")]
    [InlineData(Header, "bills.csv", "no bills")]
    public void A_bad_bill_is_refused_with_its_line(string lines, string line, string cause)
    {
        Predict(lines.Split('|')).Refused(line, cause);
        Assert.False(Directory.Exists(work["out"]));
    }

    [Fact]
    public void A_model_serves_its_own_bands_only()
    {
        work.Run("train", "bills", "--sample", "--tariff", "spain", "--method", "knn", "--out", work["model"]).Succeeded();
        string bills = work.Write("bills.csv", "User;Year;Month;P1 (kWh);P2 (kWh);P3 (kWh)", "a;2019;4;10,5;20;30");

        ToolRun run = work.Run("predict", "bills", bills, "--model", work["model"], "--out", work["out"]).Succeeded();

        Assert.Equal(60.5, Rows("profiles.csv").Sum(row => Number(row[2])), 1e-10);
        Assert.DoesNotContain("CC BY-NC", run.Errors, StringComparison.Ordinal);
        Assert.Contains("synthetic", run.Errors, StringComparison.Ordinal);
        work.Run("predict", "bills", bills, "--out", work["out"]).Refused("unknown band");
        work.Run("predict", "bills", bills, "--tariff", "spain", "--out", work["out"]).Refused("train bills --tariff");
    }

    [Theory]
    [InlineData($"{Header},customer_type|a,2019,1,1,2,3,home", "bills.csv: These columns are not used: customer_type.")]
    [InlineData($"{Header}|a,2019,1,1,2,3|b,2019,2,90000,2,3", "1 bill is larger than any that the model was fitted on: 2019-02 of 'b'.")]
    [InlineData(
        $"{Header}|a,2020,2,1,2,3|b,2019,12,1,2,3|a,2019,11,1,2,3",
        "2 bills are missing between a user's others: 2019-12 of 'a', 2020-01 of 'a'."
    )]
    public void Doubtful_bills_get_a_note(string lines, string note) =>
        Assert.Contains(note, Predict(lines.Split('|')).Succeeded().Errors, StringComparison.Ordinal);

    [Fact]
    public void Ordinary_bills_get_only_the_terms_and_the_meaning_of_the_interval()
    {
        string errors = Predict($"{Header},type", "a,2019,12,80,60,90,household", "a,2020,1,80,60,90,household").Succeeded().Errors;

        Assert.Equal(2, errors.Split('\n').Count(line => line.StartsWith("note: ", StringComparison.Ordinal)));
        Assert.Contains("The 80% interval", errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(56.2, "held 56% .* too narrow")]
    [InlineData(75, "^$")]
    [InlineData(93, "held 93% .* too wide")]
    public void A_coverage_far_from_80_percent_is_quoted(double pct, string note)
    {
        Score[] scores = [new("best-one-bill", Score.Overall, "coverage_pct", 10), new("best", Score.Overall, "coverage_pct", pct)];

        Assert.Matches(note, string.Concat(BillCaveats.Coverage(scores, "best")));
    }

    [Fact]
    public void Training_and_predicting_both_quote_a_poor_coverage()
    {
        // Six users and no decay overfit, which leaves the interval too narrow.
        ToolRun trained = work.Run("train", "bills", "--sample", "--epochs", "10", "--decay", "0", "--folds", "2", "--out", work["model"])
            .Succeeded();
        string bills = work.Write("bills.csv", Header, "a,2019,1,80,60,90");
        double pct = work.Scores("model").Single(score => score is { Model: "best", Subset: Score.Overall, Metric: "coverage_pct" }).Value;

        ToolRun predicted = work.Run("predict", "bills", bills, "--model", work["model"], "--out", work["out"]).Succeeded();

        Assert.All([trained, predicted], run => Assert.Contains(Invariant($"held {pct:0}%"), run.Errors, StringComparison.Ordinal));
        Assert.DoesNotContain("80% interval", predicted.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Months_that_training_lacked_are_named_also_between_two_that_it_had()
    {
        BillPair Moved(BillPair pair, int index) =>
            pair with
            {
                Bill = new BillFacts(Tariff.Italy, index % 2 == 0 ? 2 : 11, [20, 4, 4], [80, 60, 90], null),
            };
        var pairs = new BillPairs(Tariff.Italy, SamplePairs.Italian.Pairs.Select(Moved), []);
        ModelCard card = new BillTrainer { Method = new FlatMethod() }.Train(pairs).Bundle.Card;
        Bill[] bills = [.. ((int[])[12, 11, 7, 2, 7]).Select(month => new Bill("a", 2019, month, [1, 2, 3]))];

        Assert.Matches("^3 bills are .*: July, December.$", Assert.Single(BillCaveats.UnseenMonths(bills, card)));
        ModelCard earlier = card with { Settings = new Dictionary<string, string>() };
        Assert.Matches("^1 bill is .*: December.$", Assert.Single(BillCaveats.UnseenMonths(bills, earlier)));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private ToolRun Predict(params string[] lines) => work.Run("predict", "bills", work.Write("bills.csv", lines), "--out", work["out"]);

    private IEnumerable<string[]> Rows(string file) => File.ReadLines(work[$"out/{file}"]).Skip(1).Select(line => line.Split(','));
}
