using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Households;
using LoadProfiles.Datasets.Samples;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Inference.Households;
using LoadProfiles.Tests.Support;
using LoadProfiles.Training.Evaluation;
using LoadProfiles.Training.Households;
using NodaTime;
using static LoadProfiles.Tests.Households.KnownHomes;

namespace LoadProfiles.Tests.Households;

public sealed class HouseholdTrainingTests : IDisposable
{
    private static readonly HouseholdTrainer Trainer = new();
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void A_groups_fit_and_intervals_are_those_of_scipy()
    {
        double[] kw = [.. Day(HeightsKw).Select((load, slot) => load * (1 + (0.01 * Math.Sin(slot * slot))))];
        GroupGaussian[] fit = GroupFit.Of(new MeasuredHomes("one", default, 1, [new MeanDay(default, 1, kw)]), Trainer).Gaussians;
        FittedValue[] found = [.. fit.Select(one => one.HeightKw), .. fit.Select(one => one.PositionH), .. fit.Select(one => one.WidthH)];

        // curve_fit with sigma = kw, and Student's t with 33 degrees of freedom.
        AssertClose(
            [
                0.15406,
                0.2979,
                0.24987,
                0.50346,
                0.28998,
                1.82063,
                7.49861,
                12.47681,
                18.00812,
                21.98009,
                2.31808,
                1.19439,
                2.39329,
                1.41091,
                1.54022,
            ],
            [.. found.Select(one => one.Value)],
            0.005
        );
        AssertClose(
            [
                0.00649,
                0.00437,
                0.00197,
                0.00585,
                0.01843,
                0.27275,
                0.01911,
                0.03197,
                0.03092,
                0.05835,
                0.1998,
                0.02027,
                0.06859,
                0.03018,
                0.08385,
            ],
            [.. found.Select(one => one.Margin)],
            0.03
        );
    }

    [Fact]
    public void Known_powers_positions_and_widths_are_recovered()
    {
        HouseholdsResult result = Trainer.Train(HouseholdData.ReadGroups(work.Groups(size => Day(Power(size)))));

        Peak[] peaks = Assert.Single(result.Model.Shapes).Peaks;
        AssertClose(PositionsH, [.. peaks.Select(peak => peak.PositionH)], 1e-3);
        AssertClose(WidthsH, [.. peaks.Select(peak => peak.WidthH)], 1e-3);
        Assert.All(result.Model.Law.Both, terms => AssertClose([0.6, 0.4], [terms.Occupants, terms.Bedrooms], 1e-3));
        Assert.InRange(result.Scores.Value("best", "all", "mpe_pct"), 0, 0.01);
        using var model = new HouseholdModel(result.Bundle);
        AssertClose(Day(Power((2, 5)), intervals: 96), model.MeanDayKw(new HomeSize(2, 5)), 1e-3);
    }

    [Fact]
    public void Without_the_pull_each_Gaussian_keeps_its_own_exponent()
    {
        double[] exponents = [0.1, 0.7, 0.1, 0.7, 0.1];
        var data = HouseholdData.ReadGroups(
            work.Groups(size => Day([.. HeightsKw.Zip(exponents, (kw, p) => kw * Math.Pow(size.Occupants, p))]))
        );
        double[] Found(double pull) => [.. (Trainer with { Pull = pull }).Train(data).Model.Law.Both.Select(terms => terms.Occupants)];

        AssertClose(exponents, Found(0), 1e-3);
        double[] pulled = Found(10);
        Assert.InRange(pulled.Max() - pulled.Min(), 0, 0.01);
    }

    [Fact]
    public void Known_linear_heights_are_recovered()
    {
        double[] perOccupant = [0.01, 0.08, 0.03, 0.12, 0.05],
            perBedroom = [0.03, 0.01, 0.04, 0.02, 0.06];
        string groups = work.Groups(size =>
            Day([.. HeightsKw.Select((kw, peak) => kw + (perOccupant[peak] * size.Occupants) + (perBedroom[peak] * size.Bedrooms))])
        );

        HeightTerms[] terms = (Trainer with { Form = HouseholdForm.Linear }).Train(HouseholdData.ReadGroups(groups)).Model.Law.Both;

        AssertClose(HeightsKw, [.. terms.Select(one => one.Constant)], 2e-3);
        AssertClose(perOccupant, [.. terms.Select(one => one.Occupants)], 2e-3);
        AssertClose(perBedroom, [.. terms.Select(one => one.Bedrooms)], 2e-3);
    }

    [Fact]
    public void The_spreads_are_those_between_the_groups()
    {
        // The mornings lie at 7.2 to 7.8, with a standard deviation of 0.2.
        double[] mornings = [7.2, 7.8, 7.4, 7.6, 7.5, 7.5];
        string groups = work.Groups(size => Day(Power(size), [2, mornings[Array.IndexOf(Sizes, size)], 12.5, 18, 22]));

        Peak[] peaks = Trainer.Train(HouseholdData.ReadGroups(groups)).Model.Shapes[0].Peaks;

        AssertClose([7.5, 0.2], [peaks[1].PositionH, peaks[1].PositionSdH], 0.01);
        Assert.InRange(peaks[3].PositionSdH, 0, 0.001);
    }

    [Fact]
    public void The_widths_lognormal_is_that_of_the_groups()
    {
        static GroupGaussian Of(double widthH) => new(default, new FittedValue(12, 0), new FittedValue(widthH, 0));

        Peak peak = HouseholdFitter.Spread([Of(2 * Math.Exp(-0.3)), Of(2), Of(2 * Math.Exp(0.3))]);

        AssertClose([0.3, 2 * Math.Exp(0.045)], [peak.WidthLogSd, peak.WidthH], 1e-9);
    }

    [Theory]
    [InlineData(HouseholdForm.Best)]
    [InlineData(HouseholdForm.Linear)]
    public void Sizes_measured_apart_are_combined_as_ratios_to_the_mean_home(HouseholdForm form)
    {
        // Each form gets levels by bedrooms that it can fit exactly. Four of six homes have one bedroom.
        string path = work.Write(
            "apart.csv",
            [
                "occupants,bedrooms,homes,time,load_kw",
                .. Enumerable
                    .Range(1, 3)
                    .SelectMany(people => Rows(Invariant($"{people},,100"), Day([.. HeightsKw.Select(kw => kw * people)]))),
                .. Enumerable
                    .Range(1, 3)
                    .SelectMany(rooms =>
                        Rows(Invariant($",{rooms},{(rooms == 1 ? 400 : 100)}"), Day([.. HeightsKw.Select(kw => kw * Level(rooms))]))
                    ),
            ]
        );
        double Level(int rooms) => form == HouseholdForm.Linear ? rooms : AreasM2[rooms - 1] / 50;
        double mean = ((4 * Level(1)) + Level(2) + Level(3)) / 6;

        HouseholdsResult result = (Trainer with { Form = form }).Train(HouseholdData.ReadGroups(path));

        using var model = new HouseholdModel(result.Bundle);
        AssertClose([.. HeightsKw.Select(kw => kw * 2 * Level(3) / mean)], model.HeightsKw(new HomeSize(2, 3)), 3e-3);
        AssertClose([.. HeightsKw.Select(kw => kw * 2)], model.HeightsKw(new HomeSize(2, null)), 3e-3);
        AssertClose([.. HeightsKw.Select(kw => kw * Level(3))], model.HeightsKw(new HomeSize(null, 3)), 3e-3);
        Assert.Contains(result.Provenance.Notes, note => note.Contains("ratios to the mean home", StringComparison.Ordinal));
    }

    [Fact]
    public void Seasons_and_day_types_are_recovered_from_readings_on_the_local_clock()
    {
        // February to April in Germany: the clocks change, and Easter has holidays. Winter is 30% up, and days off start late.
        static double[] True((int, int) size, bool winter, bool dayOff, int intervals) =>
            Day([.. Power(size).Select(kw => kw * (winter ? 1.3 : 1))], [2, dayOff ? 8.5 : 7.5, 12.5, 18, 22], intervals);
        var calendar = new LocalCalendar(Country.Parse("DE"), new HourRange(Instant.FromUtc(2019, 2, 1, 0, 0), 24 * 88));
        (int Occupants, int Bedrooms)[] sizes = Sizes[..4];
        string readings = work.Write(
            "readings.csv",
            [
                "time_utc,meter,energy_kwh",
                .. from home in sizes.Index()
                let days = Enumerable.Range(0, 4).Select(kind => True(home.Item, kind >= 2, kind % 2 == 1, 24)).ToArray()
                from hour in Enumerable.Range(0, calendar.Count)
                let kind = (calendar[hour].Season == Season.Winter ? 2 : 0) + (calendar[hour].DayType == DayType.Weekday ? 0 : 1)
                select Invariant($"{HourRange.Stamp(calendar.Range[hour])},h{home.Index},{days[kind][calendar[hour].Hour]}"),
            ]
        );
        string homes = work.Write(
            "homes.csv",
            ["meter,occupants,bedrooms", .. sizes.Select((size, index) => Invariant($"h{index},{size.Occupants},{size.Bedrooms}"))]
        );

        HouseholdsResult result = Trainer.Train(HouseholdData.ReadHomes(readings, homes, calendar.Country));

        using var model = new HouseholdModel(result.Bundle);
        AssertClose(True((2, 3), true, false, 96), model.MeanDayKw(new HomeSize(2, 3), Season.Winter, DayType.Weekday), 0.02);
        AssertClose(True((2, 3), false, true, 96), model.MeanDayKw(new HomeSize(2, 3), Season.Spring, DayType.Sunday), 0.02);
        Assert.Equal(
            ["h0", "h1", "h2", "h3", "all"],
            result.Scores.Where(score => score.Metric == "mpe_pct").Select(score => score.Subset)
        );

        // Christmas is a Wednesday, and is laid out as a Sunday. Summer was not measured, and the prediction says so.
        var christmas = new HouseholdPrediction { Country = calendar.Country, Day = new LocalDate(2019, 12, 25) };
        AssertClose(True((2, 3), true, true, 24), christmas.Expected(model, Region((2, 3, 1))).Kw.ToArray(), 0.02);
        Assert.Contains(model.Warnings(Region((2, 3, 1)).Counts), note => note.EndsWith("summer; autumn.", StringComparison.Ordinal));
        Assert.All(DayKind.All, kind =>
            AssertClose(
                result.Model.Kw(new HomeSize(3, 2), kind, 96),
                model.MeanDayKw(new HomeSize(3, 2), kind.Season!.Value, kind.DayType!.Value),
                1e-5
            )
        );
    }

    [Theory]
    [InlineData(HouseholdForm.Best, 5)]
    [InlineData(HouseholdForm.Best, 3)]
    [InlineData(HouseholdForm.Linear, 6)]
    [InlineData(HouseholdForm.Published, 5)]
    public void The_graphs_give_the_trainers_own_numbers(HouseholdForm form, int gaussians)
    {
        using var samples = new SampleFiles();
        HouseholdsResult result = (Trainer with { Form = form, Gaussians = gaussians }).Train(
            HouseholdData.ReadGroups(samples.PathOf(SampleKind.HouseholdGroups))
        );

        using var model = new HouseholdModel(result.Bundle);
        Assert.Equal(gaussians, model.HeightsKw(new HomeSize(1, 1)).Length);
        Assert.All(new HomeSize[] { new(1, 1), new(2.4, 2.7), new(8, 7), new(3, 0.7), new(3, null), new(null, 4) }, size =>
            AssertClose(result.Model.Kw(size, default, 96), model.MeanDayKw(size), 1e-5)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void What_is_left_out_does_not_reach_its_own_prediction(bool perHome)
    {
        HouseholdData Data(double lastLevel) =>
            new(
                [
                    .. Sizes
                        .Append(perHome ? Sizes[2] : (2, 4))
                        .Select(
                            ((int Occupants, int Bedrooms) size, int index) =>
                                new MeasuredHomes(
                                    Invariant($"{index}"),
                                    new HomeSize(size.Occupants, size.Bedrooms),
                                    1,
                                    [
                                        new MeanDay(
                                            default,
                                            1,
                                            Day([.. Power(size).Select(kw => kw * (index == 6 ? lastLevel : 1))], intervals: 24)
                                        ),
                                    ]
                                )
                        ),
                ],
                [new("made up")]
            )
            {
                PerHome = perHome,
            };

        HouseholdComparisonResult usual = new HouseholdComparison().Compare(Data(1)),
            doubled = new HouseholdComparison().Compare(Data(2));

        Assert.Equal(usual.HeldOut[6].Predicted.Select(one => one.Days.Kw), doubled.HeldOut[6].Predicted.Select(one => one.Days.Kw));
        Assert.NotEqual(usual.HeldOut[2].Predicted[2].Days.Kw, doubled.HeldOut[2].Predicted[2].Days.Kw);
        Assert.Equal(50, doubled.Scores.Value("best", "6", "mpe_pct"), 0.05);
    }

    [Fact]
    public void Mpe_is_Eq_13_without_the_intervals_that_have_no_load() => Assert.Equal(30, Metrics.MpePct([1, 2, 0], [1.1, 1, 5]), 1e-9);

    [Fact]
    public void A_fit_that_does_not_converge_is_refused()
    {
        HouseholdData data = HouseholdData.ReadGroups(work.Groups(size => Day(Power(size))));

        InputException error = Assert.Throws<InputException>(() => (Trainer with { MaxIterations = 2 }).Train(data));

        Assert.Contains("group 1p-1b did not converge in 2 iterations", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Days_that_no_Gaussians_describe_still_converge()
    {
        var random = new Random(1);
        for (int round = 0; round < 10; round++)
        {
            double[] kw =
            [
                .. Enumerable.Range(0, 48).Select(slot => (slot is > 1 and < 8 ? 4 * (round % 2) : 0) + Math.Pow(random.NextDouble(), 3)),
            ];
            GroupFit fit = GroupFit.Of(new MeasuredHomes("spiky", default, 1, [new MeanDay(default, 1, kw)]), Trainer);
            Assert.InRange(fit.Kw.Average() / kw.Average(), 0.1, 1.5);
        }
    }
}
