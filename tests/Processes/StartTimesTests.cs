using LoadProfiles.Inference.Processes;

namespace LoadProfiles.Tests.Processes;

public class StartTimesTests
{
    [Fact]
    public void The_plain_solution_wraps_round()
    {
        // Half the processes last a second hour: each load is p(t) + p(t - 1) / 2, and the first takes from the last.
        var model = new ProcessModel(Given.Profile(60, 0.3, 0.25, 0.4, 0.55), Given.Lasting(1, 2));

        Given.Close([0.1, 0.2, 0.3, 0.4], model.StartProbabilities.ToArray());
        Given.Close([3, 2.5, 4, 5.5], model.ExpectedKw(10));
        Assert.False(model.IsConstrained);
        Assert.Equal(0, model.ResidualPct, 9);
    }

    [Fact]
    public void A_process_fills_a_part_of_its_last_step_and_may_outlast_the_profile()
    {
        Given.Close([1, 0.75, 0.5], StartTimes.Survival(Given.Lasting(1.5, 3).DurationsH, 1, 3));
        Given.Close([2, 1.5, 1], StartTimes.Survival(Given.Lasting(4.5).DurationsH, 1, 3));
    }

    [Fact]
    public void A_sharp_profile_gets_the_solution_of_scipy()
    {
        // scipy.optimize.nnls on the dense matrix, with a heavy row that makes the solution add up to 1.
        var model = new ProcessModel(Given.Profile(15, [.. Enumerable.Range(0, 96).Select(step => step is >= 72 and < 76 ? 3 : 0.1)]));

        Assert.True(model.IsConstrained);
        Assert.Equal(24.2899, model.ResidualPct, 3);
        Given.Close([0.003184, 0.002680, 0.396263, 0.110907, 0.190682, 0, 0, 0], model.StartProbabilities[70..78].ToArray(), 1e-5);
    }

    [Fact]
    public void Every_solution_meets_the_conditions_of_the_optimum()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++)
        {
            // One fixed duration makes the matrix singular for many lengths.
            int size = random.Next(2, 40);
            double[] load = [1, .. Enumerable.Range(1, size - 1).Select(_ => random.Next(3) * random.NextDouble())];
            ProcessKind kind = trial % 2 == 0 ? Given.Lasting(random.Next(1, 5)) : Given.Lasting(0.4, 1 + (6 * random.NextDouble()));
            double[] p = new ProcessModel(Given.Profile(60, load), kind).StartProbabilities.ToArray();

            int[] steps = [.. Enumerable.Range(0, size)];
            double Entry(int row, int start) =>
                kind.DurationsH.Values.ToArray()
                    .Average(hours =>
                        Enumerable.Range(0, 8).Where(after => (start + after) % size == row).Sum(after => Math.Clamp(hours - after, 0, 1))
                    ) / kind.DurationsH.Mean;
            double[] error = Array.ConvertAll(steps, row => steps.Sum(start => Entry(row, start) * p[start]) - (load[row] / load.Sum()));
            double[] gradient = Array.ConvertAll(steps, start => steps.Sum(row => Entry(row, start) * error[row]));

            Assert.Equal(1, p.Sum(), 9);
            Assert.All(p, probability => Assert.True(probability >= 0));
            Assert.All(steps.Where(start => p[start] > 1e-9), start => Assert.Equal(gradient.Min(), gradient[start], 1e-7));
        }
    }

    [Fact]
    public void A_year_of_equal_days_has_the_solution_of_one_day()
    {
        double[] day = [.. Enumerable.Range(0, 96).Select(step => step is >= 28 and < 34 ? 1.0 : 0.2)];
        var one = new ProcessModel(Given.Profile(15, day));
        var year = new ProcessModel(Given.Profile(15, [.. Enumerable.Repeat(day, 365).SelectMany(values => values)]));

        Assert.True(year.IsConstrained);
        Assert.Equal(one.ResidualPct, year.ResidualPct, 4);
        Given.Close(one.StartProbabilities.ToArray(), year.StartProbabilities[^96..].ToArray().Select(share => 365 * share), 1e-6);
    }
}
