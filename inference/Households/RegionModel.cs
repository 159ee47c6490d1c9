using System.Numerics.Tensors;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Households;
using MathNet.Numerics.Distributions;

namespace LoadProfiles.Inference.Households;

/// <summary>A model applied to one region: Eq. 10 of Ge et al. (2016) in expectation, or home by home.</summary>
internal sealed class RegionModel
{
    private const int ValuesABatch = 100_000;
    private readonly HouseholdModel model;
    private readonly HouseholdPrediction settings;
    private readonly HomeRegion region;
    private readonly DayLayout span,
        year;
    private readonly HomeCount[] counts;
    private readonly double unscaled;
    private readonly double? meanAnnualKwh;

    /// <param name="model">The model.</param>
    /// <param name="settings">The seed and scaling.</param>
    /// <param name="region">The homes.</param>
    /// <param name="span">The time to predict.</param>
    /// <param name="year">The year that an annual consumption is for.</param>
    public RegionModel(HouseholdModel model, HouseholdPrediction settings, HomeRegion region, DayLayout span, DayLayout year)
    {
        (this.model, this.settings, this.region, this.span, this.year) = (model, settings, region, span, year);
        counts = region.Inhabited();
        string[] levels =
        [
            .. new (bool Given, string Name)[]
            {
                (settings.AsPrinted, "--as-printed"),
                (settings.AnnualKwh is not null, "--annual-kwh"),
                (region.AnnualKwh is not null, "its own annual consumption"),
                (counts.Any(count => count.AnnualKwh is not null), "its homes' own annual consumption"),
            }
                .Where(level => level.Given)
                .Select(level => level.Name),
        ];
        if (levels.Length > 1)
        {
            throw new InputException($"Both {levels[0]} and {levels[1]} set the level of '{region.Name}'.", "Leave out one of the two.");
        }

        meanAnnualKwh = settings.AnnualKwh ?? region.AnnualKwh;
        HomeCount.RequireAnnual(meanAnnualKwh);
        unscaled = settings.AsPrinted ? 1 / model.Shapes[0].HeightFactors[0] : 1;
    }

    public static double[] Sum(IEnumerable<double[]> loads) => loads.Aggregate(new double[loads.First().Length], (total, load) =>
        {
            TensorPrimitives.Add(total, load, total);
            return total;
        });

    /// <summary>The load of all homes of each count, as the model's days. The work depends on the sizes, and not on the homes.</summary>
    public (HomeCount Count, double[] DaysKw)[] ExpectedParts()
    {
        double[][] days = [.. counts.Select(count => model.MeanDaysKw(count.Size))];
        double[] homes = [.. counts.Select(count => count.Homes)];
        double[] factors = Factors(homes, index => homes[index] * year.EnergyKwh(days[index]));
        return [.. counts.Select((count, index) => (count, Array.ConvertAll(days[index], kw => kw * homes[index] * factors[index])))];
    }

    public HouseholdLoad Expected() => Expected(ExpectedParts());

    public HouseholdLoad Expected((HomeCount Count, double[] DaysKw)[] parts) =>
        new(region.Name, span.Calendar.Range.Start, span.Step, span.Lay(Sum(parts.Select(part => part.DaysKw))));

    /// <summary>A number of homes with the region's mix of sizes.</summary>
    public IEnumerable<HouseholdLoad> Draw(int number)
    {
        int[] homes = Apportion(number);
        double[][] heights = [.. counts.Select(count => model.HeightsKw(count.Size))];

        // Homes are numbered within their size, so that a change in one size leaves the others' draws alone.
        string[] sizes = [.. counts.Select(count => count.Size.ToString())];
        Dictionary<string, int> numbered = [];
        int[] firsts = new int[counts.Length];
        for (int index = 0; index < counts.Length; index++)
        {
            firsts[index] = numbered.GetValueOrDefault(sizes[index]) + 1;
            numbered[sizes[index]] = firsts[index] + homes[index] - 1;
        }

        IEnumerable<T> Each<T>(IEnumerable<int> which, DayLayout timeline, Func<int, string, double[], T> use) =>
            ParallelWork
                .Stream(
                    which
                        .SelectMany(index => Enumerable.Range(firsts[index], homes[index]).Select(serial => (index, serial)))
                        .Chunk(Math.Max(16, ValuesABatch / span.Count)),
                    batch => Array.ConvertAll(batch, home =>
                        {
                            string name = Invariant($"{sizes[home.index]}-{home.serial}");
                            return use(home.index, name, DrawDays(name, heights[home.index], timeline.Shapes));
                        })
                )
                .SelectMany(batch => batch);

        double[] factors = Factors([.. homes.Select(count => (double)count)], index =>
            Each([index], year, (_, _, days) => year.EnergyKwh(days)).Sum()
        );
        return Each(Enumerable.Range(0, counts.Length), span, (index, name, days) =>
            new HouseholdLoad(region.Name, span.Calendar.Range.Start, span.Step, span.Lay(days, factors[index]))
            {
                Home = name,
                Size = counts[index].Size,
            }
        );
    }

    private double[] DrawDays(string home, double[] heightsKw, int[] shapes)
    {
        Random random = RandomStreams.For(settings.Seed, $"households/{region.Name}/{home}");
        double[] days = new double[Peak.Quarters * model.Shapes.Length];
        int peaks = model.Shapes[0].Peaks.Length;
        for (int peak = 0; peak < peaks; peak++)
        {
            // A home keeps its habits through the year.
            (double position, double width) = (Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
            foreach (int shape in shapes)
            {
                Span<double> day = days.AsSpan(Peak.Quarters * shape, Peak.Quarters);
                model.Shapes[shape].Peaks[peak].AddDrawn(day, heightsKw[(shape * peaks) + peak], position, width);
            }
        }

        return days;
    }

    /// <summary>The factor on each count that meets the annual consumption exactly, where one is given.</summary>
    private double[] Factors(double[] homes, Func<int, double> modelledKwh)
    {
        double Factor(double annualKwh, int[] which) =>
            which.Sum(index => homes[index]) is not (> 0 and double number) ? 1
            : which.Sum(modelledKwh) is > 0 and double modelled ? annualKwh * number / modelled
            : throw new InputException(
                $"The model gives homes of size {counts[which[0]].Size} no load, so they cannot be scaled to an annual consumption.",
                "Use a model that was fitted to such homes."
            );

        double common = meanAnnualKwh is double mean ? Factor(mean, [.. Enumerable.Range(0, counts.Length)]) : unscaled;
        return [.. counts.Select((count, index) => count.AnnualKwh is double own ? Factor(own, [index]) : common)];
    }

    /// <summary>Whole homes in the region's proportions, by largest remainder.</summary>
    private int[] Apportion(int number)
    {
        double total = region.Homes;
        double[] quotas = [.. counts.Select(count => count.Homes * number / total)];
        int[] homes = Array.ConvertAll(quotas, quota => (int)quota);
        foreach (int index in Enumerable.Range(0, homes.Length).OrderBy(index => homes[index] - quotas[index]).Take(number - homes.Sum()))
        {
            homes[index]++;
        }

        return homes;
    }
}
