using System.Numerics.Tensors;
using LoadProfiles.Datasets.Households;
using LoadProfiles.Datasets.Output;

namespace LoadProfiles.Inference.Households;

/// <summary>All of a region's homes of one size, with their expected load as the model's days.</summary>
internal sealed record SizePart(HomeSize Size, double Homes, double[] DaysKw);

/// <summary>What a prediction wrote, in brief.</summary>
public sealed class PredictedHouseholds
{
    internal PredictedHouseholds(Provenance provenance, IReadOnlyList<PredictedRegion> regions) =>
        (Provenance, Regions) = (provenance, regions);

    /// <summary>The model, data, settings and notes behind it.</summary>
    public Provenance Provenance { get; }

    /// <summary>Each region's figures.</summary>
    public IReadOnlyList<PredictedRegion> Regions { get; }
}

/// <summary>The figures of a region's expected profile, and a tally of the homes that were drawn.</summary>
public sealed class PredictedRegion
{
    private const int ExamplesASize = 5;
    private readonly Dictionary<HomeSize, List<double[]>> examples = [];
    private double[]? drawnKw;

    internal PredictedRegion(HomeRegion region, RegionModel model, DayLayout span)
    {
        (Region, Span) = (region, span);
        (HomeCount Count, double[] DaysKw)[] parts = model.ExpectedParts();
        HouseholdLoad expected = model.Expected(parts);
        (EnergyKwh, PeakKw, MeanDayKw) = (expected.EnergyKwh, TensorPrimitives.Max(expected.Kw.Span), span.MeanDay(expected.Kw.Span));
        BySize =
        [
            .. parts
                .GroupBy(part => part.Count.Size)
                .OrderBy(same => (same.Key.Occupants, same.Key.Bedrooms))
                .Select(same => new SizePart(
                    same.Key,
                    same.Sum(part => part.Count.Homes),
                    RegionModel.Sum(same.Select(part => part.DaysKw))
                )),
        ];
    }

    /// <summary>Its homes.</summary>
    public HomeRegion Region { get; }

    /// <summary>The expected energy of the day or the year.</summary>
    public double EnergyKwh { get; }

    /// <summary>The highest interval of the expected profile.</summary>
    public double PeakKw { get; }

    internal DayLayout Span { get; }

    internal double[] MeanDayKw { get; }

    internal IReadOnlyList<SizePart> BySize { get; }

    internal int DrawnHomes { get; private set; }

    /// <summary>The mean day of the mean drawn home.</summary>
    internal double[] DrawnMeanDayKw => Array.ConvertAll(Span.MeanDay(drawnKw), kw => kw / DrawnHomes);

    /// <summary>The mean days of the first few homes of each size.</summary>
    internal IReadOnlyDictionary<HomeSize, List<double[]>> Examples => examples;

    internal HouseholdLoad Tally(HouseholdLoad home)
    {
        DrawnHomes++;
        TensorPrimitives.Add(drawnKw ??= new double[Span.Count], home.Kw.Span, drawnKw);
        List<double[]> days = examples.GetValueOrDefault(home.Size) ?? (examples[home.Size] = []);
        if (days.Count < ExamplesASize)
        {
            days.Add(Span.MeanDay(home.Kw.Span));
        }

        return home;
    }
}
