using LoadProfiles.Datasets.Households;
using LoadProfiles.Datasets.Tables;

namespace LoadProfiles.Training.Households;

/// <summary>One Gaussian's regression on a term p for the occupants and a term r for the bedrooms.</summary>
internal readonly record struct HeightTerms(double Constant, double Occupants = 0, double Bedrooms = 0, double Product = 0)
{
    public double At(double p, double r) => Constant + (Occupants * p) + (Bedrooms * r) + (Product * p * r);
}

/// <summary>The heights of the Gaussians by the size of a home, with a regression for each thing that may be known of it.</summary>
/// <param name="Power">
/// Whether the terms are the logarithms of occupants and floor area, and give that of the height. Otherwise they are the occupants and
/// bedrooms themselves, and a negative height counts as zero.
/// </param>
/// <param name="Both">For homes whose occupants and bedrooms are known.</param>
/// <param name="ByOccupants">For homes whose bedrooms are unknown.</param>
/// <param name="ByBedrooms">For homes whose occupants are unknown.</param>
internal sealed record HeightLaw(bool Power, HeightTerms[] Both, HeightTerms[] ByOccupants, HeightTerms[] ByBedrooms)
{
    public const string File = "regression.csv";

    /// <summary>The terms of a size, with zero for what is unknown.</summary>
    public static (double P, double R) TermsOf(HomeSize size, bool power) =>
        power
            ? (Math.Log(size.Occupants ?? 1), size.Bedrooms is double bedrooms ? Math.Log(HomeSize.FloorAreaM2(bedrooms)) : 0)
            : (size.Occupants ?? 0, size.Bedrooms ?? 0);

    public double[] HeightsKw(HomeSize size)
    {
        (double p, double r) = TermsOf(size, Power);
        HeightTerms[] terms =
            size.Occupants is null ? ByBedrooms
            : size.Bedrooms is null ? ByOccupants
            : Both;
        return Array.ConvertAll(terms, one => Power ? Math.Exp(one.At(p, r)) : Math.Max(0, one.At(p, r)));
    }

    /// <summary>The heights of the mean home of some groups.</summary>
    public double[] MeanHeightsKw(IEnumerable<MeasuredHomes> groups) =>
        MeanDay.WeightedMean(groups.Select(group => (HeightsKw(group.Size), group.Homes)));

    /// <summary>Joins the two single regressions: the height by occupants, times that by bedrooms over the mean home's.</summary>
    public HeightLaw CombinedAsRatios(double[] meanHeightsKw) =>
        this with
        {
            Both =
            [
                .. ByOccupants
                    .Zip(ByBedrooms, meanHeightsKw)
                    .Select(parts =>
                    {
                        (HeightTerms p, HeightTerms r, double mean) = parts;
                        return Power ? new HeightTerms(p.Constant + r.Constant - Math.Log(mean), p.Occupants, r.Bedrooms)
                            : mean == 0 ? p
                            : new HeightTerms(
                                p.Constant * r.Constant / mean,
                                p.Occupants * r.Constant / mean,
                                p.Constant * r.Bedrooms / mean,
                                p.Occupants * r.Bedrooms / mean
                            );
                    }),
            ],
        };

    public byte[] ToTable() =>
        CsvWriter.ToBytes(
            [
                "known",
                "gaussian",
                "constant",
                .. Power ? ["ln_occupants", "ln_floor_area_m2"] : (string[])["occupants", "bedrooms"],
                "product",
            ],
            from known in ((string Name, HeightTerms[] Terms)[])[("both", Both), ("occupants", ByOccupants), ("bedrooms", ByBedrooms)]
            from gaussian in known.Terms.Index()
            let terms = gaussian.Item
            select (object?[])
                [
                    known.Name,
                    gaussian.Index + 1,
                    .. ((double[])[terms.Constant, terms.Occupants, terms.Bedrooms, terms.Product]).Select(value =>
                        Math.Round(value, 6) + 0.0
                    ),
                ]
        );
}
