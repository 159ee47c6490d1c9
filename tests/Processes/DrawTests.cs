using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Processes;
using LoadProfiles.Inference.Processes;
using NodaTime;

namespace LoadProfiles.Tests.Processes;

public class DrawTests
{
    private static readonly ProcessModel Model = new(Given.Day);

    [Theory]
    [InlineData(5)]
    [InlineData(15)]
    [InlineData(60)]
    public void The_mean_converges_to_the_profile_and_a_process_uses_the_papers_energy(int minutes)
    {
        const int Processes = 5_000_000;
        DemandProfile profile = Given.Day.Resample(Duration.FromMinutes(minutes));
        double[] kw = new ProcessModel(profile).DrawKw(Processes);

        Assert.Equal(0.229, kw.Sum() * minutes / 60 / Processes, 0.001);
        Given.Close(profile.Load.ToArray().Select(load => load / 2), kw.Select(load => load / kw.Average()), 0.02);
    }

    [Fact]
    public void The_default_distributions_have_the_means_of_scipy()
    {
        Assert.Equal(0.718350, Model.Kind.DurationsH.Mean, 6);
        Assert.Equal(0.318583, Model.Kind.PowersKw.Mean, 6);
    }

    [Fact]
    public void The_deviation_falls_with_the_square_root_of_the_scale()
    {
        static double Deviation(int processes)
        {
            double[] expected = Model.ExpectedKw(processes);
            return Math.Sqrt(
                Enumerable
                    .Range(1, 200)
                    .Average(series =>
                        Model.DrawKw(processes, 0, series).Zip(expected, (kw, mean) => Math.Pow((kw / mean) - 1, 2)).Average()
                    )
            );
        }

        (double hundred, double thousand, double tenThousand) = (Deviation(100), Deviation(1000), Deviation(10_000));

        Assert.Equal(Math.Sqrt(10), hundred / thousand, 0.25);
        Assert.Equal(Math.Sqrt(10), thousand / tenThousand, 0.25);
    }

    [Fact]
    public void A_seed_gives_the_same_draw_and_other_seeds_and_series_do_not()
    {
        Assert.Equal(Model.DrawKw(100, 7), Model.DrawKw(100, 7));
        Assert.NotEqual(Model.DrawKw(100, 7), Model.DrawKw(100, 8));
        Assert.NotEqual(Model.DrawKw(100, 7), Model.DrawKw(100, 7, series: 2));
    }

    [Fact]
    public void A_process_runs_past_the_end_into_the_beginning()
    {
        // Only a start in the last hour gives this profile.
        var model = new ProcessModel(Given.Profile(60, 1, 0.5, 0, 0, 1), Given.Lasting(2.5));

        Given.Close([3, 1.5, 0, 0, 3], model.DrawKw(3));
    }

    [Fact]
    public void Every_process_is_counted_once_across_the_parts_of_a_large_draw() =>
        Assert.Equal(
            ProcessModel.PartSize + 5,
            new ProcessModel(Given.Profile(60, 1, 2, 3), Given.Lasting(1)).DrawKw(ProcessModel.PartSize + 5).Sum()
        );

    [Fact]
    public void A_fraction_of_a_process_is_met_in_the_mean()
    {
        var model = new ProcessModel(Given.Profile(60, 1, 1), Given.Lasting(1));
        double[] counts = [.. Enumerable.Range(1, 2000).Select(series => model.DrawKw(2.25, 0, series).Sum())];

        Assert.Equal([2.0, 3], counts.Distinct().Order());
        Assert.Equal(2.25, counts.Average(), 0.03);
    }

    [Fact]
    public void Memory_does_not_grow_with_the_processes()
    {
        static long Allocated(int processes)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Model.DrawKw(processes);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        long few = Allocated(10);
        Assert.InRange(Allocated(1_000_000), 0, few + 1000);
    }

    [Fact]
    public void The_alias_table_gives_each_outcome_its_probability()
    {
        double[] probabilities = [0.5, 0, 0.05, 0.3, 0.15, 0];
        var table = new AliasTable(probabilities);
        int[] picks = [.. Enumerable.Range(0, 6000).Select(index => table.Pick((index + 0.5) / 6000))];

        Given.Close(probabilities, Enumerable.Range(0, 6).Select(outcome => picks.Count(pick => pick == outcome) / 6000.0));
    }

    [Fact]
    public void A_finer_step_keeps_the_energy_of_each_step_and_follows_the_slope()
    {
        DemandProfile fine = Given.Profile(60, 0, 1, 2, 3, 4, 5, 6, 7, 8, 0).Resample(Duration.FromMinutes(15));

        Given.Close([0, 1, 2, 3, 4, 5, 6, 7, 8, 0], fine.Resample(Duration.FromHours(1)).Load.ToArray());
        Given.Close([3.625, 3.875, 4.125, 4.375], fine.Load[16..20].ToArray(), 0.01);
    }

    [Theory]
    [InlineData(-1, "negative")]
    [InlineData(double.NaN, "missing")]
    [InlineData(0, "no energy")]
    public void A_profile_made_in_code_is_checked_too(double value, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<InputException>(() => Given.Profile(60, 0, value)).Message, StringComparison.Ordinal);
}
