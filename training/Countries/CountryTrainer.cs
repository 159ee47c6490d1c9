using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Meters;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Inference.Countries;
using LoadProfiles.Inference.EndUse;

namespace LoadProfiles.Training.Countries;

/// <summary>A calibrated country model.</summary>
public sealed class CountriesResult : TrainingResult
{
    internal CountriesResult(Bundle bundle, Provenance provenance, IReadOnlyList<ScoredSeries> series)
        : base(bundle, provenance) => Series = series;

    internal IReadOnlyList<ScoredSeries> Series { get; }
}

/// <summary>Fits a country model to measured load.</summary>
/// <param name="Base">The model to build on. Its networks and time-use curves go into the new bundle.</param>
public sealed record CountryTrainer(CountryModel Base)
{
    private const int LeastCountriesToPool = 3;

    /// <summary>Whether to fit the weights that all countries share anew, and not keep those of <see cref="Base"/>.</summary>
    public bool Pool { get; init; }

    /// <summary>Further series that the result is scored on and never fitted to, such as another year.</summary>
    public IReadOnlyList<MeasuredLoad> Test { get; init; } = [];

    /// <summary>
    /// Gives each measured country an adjustment of its own, on top of shared weights that have not seen it. It scores
    /// those shared weights as <c>calibrated</c>, and the adjustment on held-out weeks as <c>retrained</c>.
    /// </summary>
    public CountriesResult Train(IReadOnlyList<MeasuredLoad> measured, IProgress<ProgressStep>? progress = null)
    {
        List<string> notes = [];
        FitSeries[] Prepare(IReadOnlyList<MeasuredLoad> list) =>
            ParallelWork.Map([.. list.Select(series => new ModelledSeries(series, notes))], series => FitSeries.Of(series, Base));
        FitSeries[] all = Prepare(measured),
            tests = Prepare(Test);
        RequireApart(tests, all);

        Dictionary<string, string> settings = new() { ["held_out"] = "for calibrated the whole country; for retrained alternate weeks" };
        Dictionary<string, Weights> variants = Pool
            ? FitShared(all, settings, progress)
            : Weights.Read(
                Base.Calibration?.Bundle
                    ?? throw new InputException(
                        $"{Base.Name} has no calibration to build on.",
                        "Start from a model of 'train countries', or add --pool."
                    )
            );
        Weights Unseen(Country country) => variants.GetValueOrDefault(Calibration.Without(country)) ?? variants[Calibration.Pooled];

        OwnFit[] fits = ParallelWork.Map(
            [.. all.GroupBy(series => series.Country)],
            own => new OwnFit([.. own], Unseen(own.Key)),
            "Fitting each country",
            progress
        );
        ScoredSeries[] scored =
        [
            .. fits.SelectMany(fit => fit.HeldOut.Concat(tests.Where(test => test.Country == fit.Country).Select(fit.Test))),
        ];
        foreach (OwnFit fit in fits)
        {
            notes.AddRange(Caveats(fit, replaces: variants.ContainsKey(fit.Country.Code)));
            if (fit.HasSpaceHeating || !Pool)
            {
                variants[fit.Country.Code] = fit.Weights;
            }
        }

        IReadOnlyList<DataSource> inherited = Pool
            ? [.. Base.Networks.Bundle.Card.Data, .. Base.Activity.Bundle.Card.Data]
            : [.. Base.Bundles.SelectMany(bundle => bundle.Card.Data)];
        var provenance = new Provenance("Calibrated country model: the paper's end uses, fitted to measured load")
        {
            Models = [.. Base.Bundles.Select(bundle => bundle.Identity)],
            Sources = [.. measured.Concat(Test).SelectMany(series => series.Sources).Union(inherited)],
            Settings = settings,
            Notes = notes,
        };

        // A mean day or a duration curve would pool both halves of the weeks, and so be scored on what it was fitted to.
        Score[] hourly =
        [
            .. ScoredSeries.Scores(scored).Where(score => score.Metric is "nmae_pct" or "nrmse_pct" or "test_nmae_pct" or "test_nrmse_pct"),
        ];
        return new CountriesResult(Pack(provenance, hourly, variants, all), provenance, scored);
    }

    private static void RequireApart(FitSeries[] tests, FitSeries[] all)
    {
        static IEnumerable<NodaTime.Instant> Hours(FitSeries series) =>
            series.Rows.Select(row => series.Series.Aligned.Calendar.Range[row]);
        foreach (FitSeries test in tests)
        {
            FitSeries[] own = [.. all.Where(series => series.Country == test.Country)];
            if (own.Length == 0 || own.SelectMany(Hours).Intersect(Hours(test)).Any())
            {
                throw new InputException(
                    test.Series.Aligned.Series.Source.Name,
                    null,
                    own.Length == 0 ? $"No series of {test.Country} is trained on." : "It shares hours with the training data.",
                    "Test on another time in a country that is trained on."
                );
            }
        }
    }

    private static Dictionary<string, Weights> FitShared(
        FitSeries[] all,
        Dictionary<string, string> settings,
        IProgress<ProgressStep>? progress
    )
    {
        Country?[] leftOut = [null, .. all.Select(series => series.Country).Distinct()];
        if (leftOut.Length - 1 < LeastCountriesToPool)
        {
            throw new InputException(
                Invariant(
                    $"There is too little data to pool: {leftOut.Length - 1} of the {LeastCountriesToPool} countries that tuning and scoring need."
                ),
                "Add countries, or leave out --pool."
            );
        }

        var pooled = new PooledFit(all);
        Dictionary<string, Weights> variants = [];
        foreach (
            (Country? country, (Weights weights, Penalties penalties)) in leftOut.Zip(
                ParallelWork.Map(leftOut, pooled.Fit, "Fitting the shared weights", progress)
            )
        )
        {
            string name = country is null ? Calibration.Pooled : Calibration.Without(country);
            (variants[name], settings[$"penalties_{name}"]) = (weights, penalties.ToString());
        }

        return variants;
    }

    private IEnumerable<string> Caveats(OwnFit fit, bool replaces)
    {
        if (replaces)
        {
            yield return $"This replaces the adjustment that {Base.Name} had for {fit.Country}; the scores of calibrated are without either. To learn from both, list both series.";
        }

        if (!fit.HasSpaceHeating)
        {
            yield return $"The homes measured in {fit.Country} lack its space heating, "
                + (
                    Pool
                        ? $"so {fit.Country} is exported with the pooled weights."
                        : "yet an export adjusts the whole country like them. For such homes alone, set space heating to zero with --annual."
                );
        }

        if (!fit.SpansSeasons)
        {
            yield return $"The data of {fit.Country} covers only some months: the scores hold for those, and the rest of its year is less certain.";
        }

        if (fit.RepeatsDays)
        {
            yield return $"The series of {fit.Country} repeats the same days, so alternate months are held out in place of weeks.";
        }
    }

    private Bundle Pack(Provenance provenance, IReadOnlyList<Score> scores, Dictionary<string, Weights> variants, FitSeries[] all)
    {
        IReadOnlyList<Quantity> earlier = Pool ? [] : Base.Calibration!.Card.Inputs;
        Quantity Seen((string Name, string Unit) input, int index)
        {
            (double Min, double Max)[] ranges =
            [
                .. all.SelectMany(series => series.Years).Select(year => year.Ranges[index]),
                .. earlier.Where(known => known.Name == input.Name).Select(known => (known.Min ?? 0, known.Max ?? 0)),
            ];
            return new Quantity(
                input.Name,
                input.Unit,
                Math.Round(ranges.Min(range => range.Min), 4),
                Math.Round(ranges.Max(range => range.Max), 4)
            );
        }

        var card = new GraphCard(
            Calibration.GraphFile,
            [
                new Quantity(Calibration.VariantInput, $"index into {string.Join(", ", variants.Keys)}", 0, variants.Count - 1),
                new Quantity(Calibration.HourInput, "hour", 0, 23),
                .. Candidates
                    .All.Select(candidate => (candidate.Key, "load over its annual mean"))
                    .Concat(Drivers.All.Select(driver => (driver.Name, driver.Unit)))
                    .Select(Seen),
            ],
            new Quantity("parts", $"unscaled load of {string.Join(", ", Candidates.Parts.Select(part => part.Key()))}")
        );
        Dictionary<string, byte[]> files = new([
            .. Base.Networks.Bundle.AsPart(EndUseNetworks.Kind),
            .. Base.Activity.Bundle.AsPart(ActivityModel.Kind),
        ])
        {
            [Calibration.GraphFile] = Weights.ToOnnx([.. variants.Values], card),
            [Calibration.WeightsFile] = Weights.ToTable([.. variants]),
        };
        return Bundle.Create(Calibration.Kind, provenance, scores, files, [card]);
    }
}
