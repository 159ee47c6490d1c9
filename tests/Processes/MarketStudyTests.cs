using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Processes;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Inference.Processes;
using LoadProfiles.Tests.Support;
using NodaTime;

namespace LoadProfiles.Tests.Processes;

public class MarketStudyTests
{
    private static readonly DateTimeZone Berlin = DateTimeZoneProviders.Tzdb["Europe/Berlin"];
    private static readonly MarketStudy Plain = new()
    {
        Scales = [1000],
        StoragePct = [],
        ShiftablePct = [],
        BetweenDaysPct = [],
    };

    [Fact]
    public void The_papers_scales_are_found()
    {
        MarketResult result = (
            Plain with
            {
                Scales = [10, 100, 1000, 10_000],
                StoragePct = [10, 50],
                ShiftablePct = [10, 25],
                BetweenDaysPct = [100],
            }
        ).Run(Given.Day);

        Assert.Equal([10_000, 1000, 1000, 10_000, 1000], result.Curves.SkipLast(1).Select(curve => curve.ViableProcesses));
        Assert.Equal(100, result.Curves[^1].SafeProcesses);
    }

    [RealDataFact]
    public void The_prices_on_a_winter_weekday_of_h0_are_those_of_numpy()
    {
        DemandProfile h0 = DemandProfile
            .Read(RealData.Path("bdew/selp_series.csv"), options: new ReadOptions { ValueColumns = ["h0"] })
            .Slice(new LocalDate(2007, 1, 10));
        MarketResult result = (Plain with { Scales = [10, 100, 1000, 10_000, 100_000], StoragePct = [10] }).Run(h0);

        // The reference has 100 samples and two or three digits.
        double[] reference = [1.2, 0.59, 0.31, 0.200, 0.165, 1.1, 0.44, 0.19, 0.162, 0.153];
        Assert.All(reference.Zip(result.Curves.SelectMany(curve => curve.Points)), pair =>
            Assert.Equal(pair.First, pair.Second.MeanEurKwh, 3 * pair.Second.MarginEurKwh)
        );
    }

    [Fact]
    public void Two_processes_in_two_steps_cost_what_their_four_outcomes_say()
    {
        // Each is 12 kWh. Half the time both start together, and 12 of the 24 kWh are short; shifting one always mends that.
        MarketStudy study = Plain with
        {
            Scales = [2],
            Samples = 2000,
            Kind = Given.Lasting(12),
            StoragePct = [25],
            ShiftablePct = [50],
            BetweenDaysPct = [25],
        };
        PricePoint[] points = [.. study.Run(Given.Profile(720, 1, 1)).Curves.Select(curve => curve.Points[0])];

        Given.Close([0.15 + 0.75, 0.15 + 0.375, 0.15, 0.15 + (0.25 * 0.15 / 0.7)], points.Select(point => point.DayHighEurKwh));
        Assert.Equal(0.15 + (0.75 / 2), points[0].MeanEurKwh, 0.03);
    }

    [Fact]
    public void A_constant_series_is_the_flat_price_and_a_varying_one_is_weighted_by_load()
    {
        PricePoint Priced(Market market, params double[] prices) =>
            (
                Plain with
                {
                    Prices = new()
                    {
                        Series = new PriceSeries(
                            Timeline.WithoutDates(Duration.FromHours(24.0 / prices.Length), prices.Length),
                            new Dictionary<Market, double[]> { [market] = prices }
                        ),
                    },
                }
            )
                .Run(Given.Profile(720, 1, 3))
                .Curves[0]
                .Points[0];

        Assert.Equal(Plain.Run(Given.Profile(720, 1, 3)).Curves[0].Points[0].MeanEurKwh, Priced(Market.Balancing, 1.5, 1.5).MeanEurKwh, 12);
        Assert.Equal((0.25 * 0.1) + (0.75 * 0.3), Priced(Market.DayAhead, 0, 0.2, 0.2, 0.4).DayAheadEurKwh, 9);
        Assert.Equal((0.25 * 0.1) + (0.75 * 0.3), Priced(Market.Retail, 0.1, 0.3).RetailEurKwh, 0.002);
    }

    [Fact]
    public void As_many_samples_as_weeks_still_meet_every_day_of_the_week()
    {
        // Five days at 0.20 and two at 0.02 average 0.149; a single day of the week would give one of the two.
        var time = new Timeline(Instant.FromUtc(2019, 1, 7, 0, 0), Duration.FromHours(12), 2 * 364);
        double[] prices = [.. Enumerable.Range(0, time.Count).Select(step => step % 14 < 10 ? 0.2 : 0.02)];
        MarketStudy study = Plain with
        {
            Samples = 52,
            Prices = new() { Series = new PriceSeries(time, new Dictionary<Market, double[]> { [Market.DayAhead] = prices }) },
        };

        Assert.Equal(0.149, study.Run(new DemandProfile(time, [.. prices.Select(_ => 1.0)])).Curves[0].Points[0].DayAheadEurKwh, 0.03);
    }

    [Fact]
    public void Trading_days_are_local_days_that_have_prices()
    {
        // From 01:00 local on 29 March, over the night in which the clocks go forward.
        var time = new Timeline(Instant.FromUtc(2019, 3, 29, 0, 0), Duration.FromHours(1), 120) { Zone = Berlin };
        var profile = new DemandProfile(time, [.. Enumerable.Repeat(1.0, 120)]);

        Assert.Equal([24, 23, 24, 24], TradingDay.Of(profile, null, []).Select(day => day.Profile.Time.Count));
        Assert.Equal([23, 24], TradingDay.Of(profile, time.Part(40, 60), []).Select(day => day.Profile.Time.Count));
        Assert.Throws<InputException>(() => TradingDay.Of(profile, time.Part(500, 60), []));
    }

    [Fact]
    public void A_winter_day_meets_summer_prices_by_the_local_clock()
    {
        var winter = new Timeline(Instant.FromUtc(2019, 1, 15, 23, 0), Duration.FromHours(1), 24) { Zone = Berlin };
        var summer = new Timeline(Instant.FromUtc(2024, 7, 1, 0, 0), Duration.FromHours(1), 72);

        Assert.Equal(
            [Instant.FromUtc(2024, 7, 2, 16, 0), Instant.FromUtc(2024, 7, 3, 16, 0)],
            TradingDay.Of(new DemandProfile(winter, [.. Enumerable.Repeat(1.0, 24)]), summer, []).Select(day => day.PriceTimes[18])
        );
    }
}
