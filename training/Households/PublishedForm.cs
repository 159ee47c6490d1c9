using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Households;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Inference.Households;

namespace LoadProfiles.Training.Households;

/// <summary>Eqs. 2-8 of Ge et al. (2016).</summary>
internal static class PublishedForm
{
    /// <summary>The mean and variance of the lognormal widths, in hours.</summary>
    public const double MeanWidthH = 3.24421,
        WidthVariance = 2.67782;

    // The paper gives Eq. 7's variation only in figures, so this is our assumption.
    private const double PositionSdH = 0.5;

    private static readonly (double PositionH, HeightTerms Terms)[] Equations = Read();

    public static DataSource Source { get; } =
        new("Eqs. 2-8", Credit: "Ge, Zhou and Hepburn (2016), Domestic electricity load modelling by multiple Gaussian functions");

    /// <summary>The sizes that the paper's measurements span.</summary>
    public static HomeSize[] Range { get; } = [new(1, 2), new(4, 5)];

    /// <summary>Where the paper's fits start, and the only positions that it prints.</summary>
    public static double[] Positions { get; } = Array.ConvertAll(Equations, equation => equation.PositionH);

    /// <summary>The equations as printed. An unknown size counts as the mean of the paper's case study in 2011.</summary>
    public static HeightLaw Law { get; } = WithMeanHome(RegionFile.EnglandAndWales().Regions[^1]);

    /// <summary>The equations with the one factor that gives them the mean consumption of these homes.</summary>
    public static FittedHouseholds ScaledTo(IReadOnlyList<MeasuredHomes> groups)
    {
        double sigma = Math.Sqrt(Math.Log((WidthVariance / (MeanWidthH * MeanWidthH)) + 1));
        Peak[] peaks = Array.ConvertAll(Positions, hour => new Peak(hour, MeanWidthH, PositionSdH, sigma, Wraps: false));
        double measuredKw = MeanDay.WeightedMean(groups.Select(group => (group.Kw, group.Homes))).Average();
        double factor = Math.Round(measuredKw / Peak.MeanDay(peaks, Law.MeanHeightsKw(groups), 1)[0], 6);
        return new FittedHouseholds(Law, [new DayShape(peaks, Array.ConvertAll(peaks, _ => factor))]);
    }

    private static HeightLaw WithMeanHome(HomeRegion region)
    {
        double Mean(Func<HomeSize, double?> of) => region.Counts.Sum(count => count.Homes * of(count.Size)!.Value) / region.Homes;
        (double occupants, double bedrooms) = (Mean(size => size.Occupants), Mean(size => size.Bedrooms));
        HeightTerms[] both = Array.ConvertAll(Equations, equation => equation.Terms);
        return new HeightLaw(
            Power: false,
            both,
            Array.ConvertAll(both, terms => new HeightTerms(terms.At(0, bedrooms), Occupants: terms.Occupants)),
            Array.ConvertAll(both, terms => new HeightTerms(terms.At(occupants, 0), Bedrooms: terms.Bedrooms))
        );
    }

    private static (double, HeightTerms)[] Read()
    {
        using var table = Table.OpenConstants("gaussian-households.csv");
        List<(double, HeightTerms)> equations = [];
        while (table.Read())
        {
            equations.Add((table.Number(0), new HeightTerms(table.Number(2) + table.Number(4), table.Number(1), table.Number(3))));
        }

        return [.. equations];
    }
}
