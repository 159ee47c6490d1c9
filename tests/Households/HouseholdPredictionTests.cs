using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Households;
using LoadProfiles.Inference.Households;
using NodaTime;
using static LoadProfiles.Tests.Households.KnownHomes;

namespace LoadProfiles.Tests.Households;

public sealed class HouseholdPredictionTests
{
    private static readonly HouseholdModel British = HouseholdModel.Load(),
        Published = HouseholdModel.Load(HouseholdModel.Published);
    private static readonly HouseholdPrediction OneDay = new() { Day = new LocalDate(2023, 1, 16) };
    private static readonly HomeRegion Town = Region((1, 1, 3), (2, 3, 5), (4, 4, 2));

    [Fact]
    public void The_published_model_as_printed_is_Eqs_2_to_8()
    {
        HouseholdLoad day = (OneDay with { AsPrinted = true }).Expected(Published, Region((2, 3, 1)));

        double factor = Published.Shapes[0].HeightFactors[0];
        AssertClose([0.784, 0.74886, 1.1314, 1.1552, 1.775], [.. Published.HeightsKw(new HomeSize(2, 3)).Select(kw => kw / factor)], 1e-5);

        // NumPy's mean of 400,000 homes, with the paper's mu and sigma.
        AssertClose(
            [36.094, 0.9704, 1.0977, 1.582, 2.0799],
            [day.EnergyKwh, .. new[] { 0, 3, 12, 21 }.Select(hour => day.Kw.Span[hour])],
            0.003
        );
        Assert.InRange(OneDay.Expected(Published, Region((2, 3, 1))).EnergyKwh, 7.5, 10);
    }

    [Fact]
    public void The_quick_Gaussian_is_Eq_1()
    {
        var random = new Random(0);
        for (int round = 0; round < 200; round++)
        {
            var peak = new Peak((32 * random.NextDouble()) - 4, 0.05 + (12 * Math.Pow(random.NextDouble(), 2)), Wraps: round % 2 == 0);
            double[] quick = new double[96];
            peak.AddDrawn(quick, 2, 0, 0);
            int[] days = peak.Wraps ? [.. Enumerable.Range(-6, 13)] : [0];
            Assert.All(quick, (kw, quarter) =>
                Assert.Equal(
                    days.Sum(day => 2 * Math.Exp(-Math.Pow((((quarter + 0.5) / 4) - peak.PositionH + (24 * day)) / peak.WidthH, 2) / 2)),
                    kw,
                    1e-9
                )
            );
        }
    }

    [Theory]
    [InlineData(HouseholdModel.British)]
    [InlineData(HouseholdModel.Published)]
    public void The_mean_of_drawn_homes_converges_to_the_expected_profile(string name)
    {
        HouseholdModel model = name == HouseholdModel.British ? British : Published;
        double[] expected = OneDay.Expected(model, Town).Kw.ToArray();
        double WorstShare(int homes)
        {
            double[] sum = RegionModel.Sum([.. (OneDay with { DrawnHomes = homes }).Draw(model, Town).Select(home => home.Kw.ToArray())]);
            return sum.Zip(expected, (drawn, mean) => Math.Abs((drawn / homes * Town.Homes / mean) - 1)).Max();
        }

        Assert.InRange(WorstShare(10), 0.03, 1);
        Assert.InRange(WorstShare(100_000), 0, 0.005);
    }

    [Fact]
    public void The_expected_profile_of_millions_is_that_of_ten_multiplied() =>
        AssertClose(
            [.. OneDay.Expected(British, Town).Kw.ToArray().Select(kw => kw * 2.3e6)],
            OneDay.Expected(British, Region((1, 1, 6.9e6), (2, 3, 11.5e6), (4, 4, 4.6e6))).Kw.ToArray(),
            1e-12
        );

    [Fact]
    public void A_home_depends_on_the_seed_and_not_on_its_neighbours()
    {
        double[] Home(HouseholdPrediction settings, HomeRegion region) =>
            settings.Draw(British, region).Single(home => home.Home == "2p-3b-2").Kw.ToArray();

        Assert.Equal(Home(OneDay, Town), Home(OneDay, Region((5, 2, 40), (2, 3, 2))));
        Assert.NotEqual(Home(OneDay, Town), Home(OneDay with { Seed = 1 }, Town));
        Assert.Equal(10, OneDay.Draw(British, Town).Select(home => home.EnergyKwh).Distinct().Count());
    }

    [Fact]
    public void Drawn_homes_keep_the_regions_mix() =>
        Assert.Equal([2, 4, 1], (OneDay with { DrawnHomes = 7 }).Draw(British, Town).CountBy(home => home.Size).Select(size => size.Value));

    [Theory]
    [InlineData(2019, 60, 8760)]
    [InlineData(2020, 15, 4 * 8784)]
    public void An_annual_consumption_is_met_exactly(int year, int step, int intervals)
    {
        var settings = new HouseholdPrediction
        {
            Year = year,
            Step = Duration.FromMinutes(step),
            AnnualKwh = 3500,
        };
        HouseholdLoad expected = settings.Expected(British, Town);
        HouseholdLoad[] homes = [.. settings.Draw(British, Town)];

        Assert.Equal((Instant.FromUtc(year, 1, 1, 0, 0), intervals), (expected.Start, expected.Kw.Length));
        AssertClose([35_000, 35_000], [expected.EnergyKwh, homes.Sum(home => home.EnergyKwh)], 1e-12);
        Assert.True(homes[^1].EnergyKwh > 2 * homes[0].EnergyKwh);
    }

    [Fact]
    public void A_rows_own_consumption_scales_that_row_alone()
    {
        HomeRegion region = Town with { Counts = [Town.Counts[0] with { AnnualKwh = 5000 }, Town.Counts[1]] };
        var year = new HouseholdPrediction();

        Assert.Equal(15_000, year.Expected(British, region).EnergyKwh - year.Expected(British, Region((2, 3, 5))).EnergyKwh, 1e-6);
        Assert.Equal(15_000, year.Draw(British, region).Take(3).Sum(home => home.EnergyKwh), 1e-6);
        Assert.Equal(15_000 / 365.0, OneDay.Expected(British, region with { Counts = [region.Counts[0]] }).EnergyKwh, 0.01);
    }

    [Fact]
    public void Finer_steps_hold_the_same_energy_in_each_hour() =>
        Assert.All([30, 15], step =>
            AssertClose(
                OneDay.Expected(British, Town).Kw.ToArray(),
                [
                    .. (OneDay with { Step = Duration.FromMinutes(step) })
                        .Expected(British, Town)
                        .Kw.ToArray()
                        .Chunk(60 / step)
                        .Select(hour => hour.Average()),
                ],
                1e-12
            )
        );

    [Fact]
    public void Days_follow_the_local_clock()
    {
        HouseholdLoad On(int month, int day) => (OneDay with { Day = new LocalDate(2023, month, day) }).Expected(British, Town);
        double[] winter = On(1, 16).Kw.ToArray();

        Assert.Equal(Instant.FromUtc(2023, 6, 30, 23, 0), On(7, 1).Start);
        Assert.Equal(winter, On(7, 1).Kw.ToArray());
        Assert.Equal([winter[0], .. winter[2..]], On(3, 26).Kw.ToArray());
        Assert.Equal([.. winter[..2], .. winter[1..]], On(10, 29).Kw.ToArray());
    }

    [Fact]
    public void The_case_study_gives_Eq_12()
    {
        IReadOnlyList<HomeRegion> years = RegionFile.EnglandAndWales().Regions;

        Assert.Equal(2.69e6, years[1].Counts.Single(count => count.Size == new HomeSize(2, 3) && count.Tenure == "owned").Homes, 0.005e6);
        AssertClose([21.66e6, 23.366e6], [.. years.Select(year => year.Homes)], 1e-12);
        Assert.Equal(
            21.66e6 * 32 / 101 * 0.31 * 0.51,
            years[0].Counts.Single(count => count is { Size: (1, 1), Tenure: "rented" }).Homes,
            1e-3
        );
        Assert.Equal(6 * 2 * 5, years[1].Counts.Count);
    }

    [Fact]
    public void Sizes_outside_the_fitted_range_get_a_warning()
    {
        Assert.Contains(British.Warnings(Region((9, 3, 1), (2, 3, 3)).Counts), note =>
            note.StartsWith("25% of the homes are outside the fitted range of 1 to 6 occupants", StringComparison.Ordinal)
        );
        Assert.DoesNotContain(British.Warnings(Town.Counts), note => note.Contains("outside", StringComparison.Ordinal));
    }

    [Fact]
    public void A_caller_cannot_pass_impossible_homes() =>
        Assert.All(
            [
                Region((2, 3, -1), (1, 1, 5)),
                Region((0, 3, 1)),
                Region((2, 3, 0)),
                Region((2, 3, double.NaN)),
                new HomeRegion("x", [new(default, 1)]),
            ],
            region => Assert.Throws<InputException>(() => OneDay.Expected(British, region))
        );
}
