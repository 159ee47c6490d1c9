using LoadProfiles.Inference.Processes;

namespace LoadProfiles.Tests.Processes;

/// <summary>Days of four hours, worked out by hand.</summary>
public class MechanismTests
{
    // 8 kWh are bought for 1.20 and 10 are used. The shortage is 3 + 1 kWh, and the excess 2 kWh.
    private static readonly double[] Bought = [2, 2, 2, 2],
        Load = [5, 0, 3, 2],
        Flat = [1.5, 1.5, 1.5, 1.5];

    [Theory]
    [InlineData(0, 0, 1.2 + (4 * 1.5))]
    [InlineData(1, 0, 1.2 + (3 * 1.5))]
    [InlineData(5, 0, 1.2 + (2 * 1.5))] // Netting ends with the excess.
    [InlineData(1, 1, 1.2 + (0.15 / 0.7) + (2 * 1.5))]
    [InlineData(10, 10, 1.2 + (2 * 0.15 / 0.7))]
    public void Storage_nets_excess_and_then_draws_on_the_reserve(double nettingKwh, double reserveKwh, double eur) =>
        Assert.Equal(eur, Terms(Flat).WholesaleEur(Load, Bought, nettingKwh, reserveKwh, 0.3), 12);

    [Fact]
    public void Storage_goes_to_the_dearest_shortage_and_is_not_used_where_balancing_is_cheaper()
    {
        Assert.Equal(1.2 + (2 * 1), Terms([1, 9, 4, 9]).WholesaleEur(Load, Bought, 2), 12);
        Assert.Equal(1.2 + (3 * 0.2) + (0.15 / 0.7), Terms([0.2, 9, 4, 9]).WholesaleEur(Load, Bought, 0, 10, 0.3), 12);
        Assert.Equal(1.2 - 3, Terms([-1, 9, 4, 9]).WholesaleEur(Load, Bought, 2), 12);
    }

    [Fact]
    public void Costs_follow_the_step_and_each_steps_price()
    {
        var terms = new Settlement(0.25, [0.1, 0.2, 0.3, 0.4], [0.1, 0.1, 0.2, 0.2], Flat);

        Assert.Equal((0.5 + 0.9 + 0.8) / 4, terms.RetailEur(Load), 12);
        Assert.Equal((1.2 + 6) / 4, terms.WholesaleEur(Load, Bought), 12);
    }

    [Fact]
    public void Shifting_places_each_process_on_top_of_those_before()
    {
        // Spare at first: 1, 0, 0.5 and 2 kW.
        var greedy = new GreedyShift([1, 2, 1.5, 0], Bought, Flat);

        Assert.Equal(3, greedy.Place(new Process(1, new Length(2, 0), 1))); // It fits only across midnight.
        Assert.Equal(3, greedy.Place(new Process(0, new Length(1, 0), 1.5))); // Short by 0.5, and by at least 1 elsewhere.
        Assert.Equal(2, greedy.Place(new Process(3, new Length(0, 0.5), 1))); // Half an hour is 0.5 kW in the mean.
        Given.Close([2, 2, 2, 2.5], greedy.LoadKw);
        Assert.Equal(1.2 + (0.5 * 1.5), Terms(Flat).WholesaleEur(greedy.LoadKw, Bought), 12);
    }

    [Fact]
    public void Shifting_delays_a_process_no_more_than_it_must_and_prefers_cheap_shortage()
    {
        Assert.Equal(3, new GreedyShift([0, 0, 2, 0], Bought, Flat).Place(new Process(2, new Length(1, 0), 1)));
        Assert.Equal(1, new GreedyShift([2, 2, 2, 2], Bought, [3, 1, 2, 3]).Place(new Process(2, new Length(1, 0), 1)));
    }

    [Fact]
    public void Shifting_finds_what_trying_every_start_finds()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 300; trial++)
        {
            double[] Some(double least) => [.. Enumerable.Range(0, 7).Select(_ => least + (3 * random.NextDouble()))];
            (double[] load, double[] bought, double[] prices) = (Some(0), Some(0), Some(-(trial % 2)));
            var process = new Process(random.Next(7), new Length(random.Next(16), random.Next(4) / 4.0), random.NextDouble());
            double[] With(int start)
            {
                double[] sum = [.. load];
                for (int step = 0; step <= process.Length.Whole; step++)
                {
                    sum[(start + step) % 7] += process.Kw * (step < process.Length.Whole ? 1 : process.Length.Rest);
                }

                return sum;
            }

            double Cost(double[] kw) => Enumerable.Range(0, 7).Sum(step => prices[step] * Math.Max(0, kw[step] - bought[step]));
            var greedy = new GreedyShift(load, bought, prices);

            Given.Close(With(greedy.Place(process)), greedy.LoadKw);
            Assert.Equal(Enumerable.Range(0, 7).Min(start => Cost(With(start))), Cost(greedy.LoadKw), 1e-9);
        }
    }

    [Fact]
    public void All_levels_see_the_same_processes()
    {
        double[] prices = [.. Enumerable.Repeat(1.0, 96)];
        var day = new SampledDay(new ProcessModel(Given.Day), new Settlement(0.25, prices, prices, prices), 200, () => new Random(3));

        Assert.Equal(day.Kwh, day.Shift(0.4).TotalKw.Sum() / 4, 9);
        Given.Close(day.LoadKw, day.Shift(0).TotalKw);
    }

    [Fact]
    public void The_interval_is_students_and_the_pooled_price_weighs_by_energy()
    {
        // Prices of 0.1, 0.2 and 0.3: a standard deviation of 0.1, and t is 4.3027 for two degrees of freedom.
        PricePoint point = PricePoint.Of(10, [new(1, 0.1, 0.22, 0.15), new(1, 0.2, 0.22, 0.15), new(2, 0.6, 0.44, 0.15)]);

        Given.Close(
            [0.2, 4.3027 * 0.1 / Math.Sqrt(3), 0.105, 0.295, 0.225, 0.22, 200 / 3.0],
            [
                point.MeanEurKwh,
                point.MarginEurKwh,
                point.DayLowEurKwh,
                point.DayHighEurKwh,
                point.PooledEurKwh,
                point.RetailEurKwh,
                point.CheaperDaysPct,
            ],
            1e-5
        );
    }

    [Fact]
    public void A_scale_is_viable_only_if_all_larger_ones_are()
    {
        static PricePoint At(int processes, double price, double cheaperPct) => new(processes, price, 0, 0, 0, 0, 0.2, 0.1, cheaperPct);
        var curve = new PriceCurve(Flexibility.None, 0, [At(1, 0.1, 99), At(10, 0.3, 0), At(1000, 0.1, 90), At(2000, 0.1, 95)]);

        Assert.Equal((1000, 2000), (curve.ViableProcesses, curve.SafeProcesses));
        Assert.Equal(100, curve.BreakEvenProcesses!.Value, 9);
        Assert.Null((curve with { Points = [At(10, 0.3, 0)] }).ViableProcesses);
    }

    private static Settlement Terms(double[] balancing) => new(1, [0.22, 0.22, 0.22, 0.22], [0.15, 0.15, 0.15, 0.15], balancing);
}
