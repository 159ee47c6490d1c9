using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Bdew;
using LoadProfiles.Datasets.Meters;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Inference.Countries;
using LoadProfiles.Training.Evaluation;
using LoadProfiles.Training.Experiments;

namespace LoadProfiles.Training.Countries;

/// <summary>The series of an experiment on countries. What only some models need is made when first asked for.</summary>
internal sealed record CountryTrials(ModelledSeries[] Series, Lazy<PooledFit> Pooled, Lazy<IReadOnlyList<StandardProfile>> Standards);

/// <summary>Country models in experiment files.</summary>
internal sealed class CountryFamily : Family<CountryTrials>
{
    public override string Name => "countries";

    public override IReadOnlyList<string> Splitters => ["countries"];

    public override IReadOnlyList<string> Metrics =>
        [
            "nmae_pct",
            "nrmse_pct",
            "mean_day_r2",
            "peak_error_pct",
            "peak_hour_error_h",
            "load_factor_error",
            "winter_summer_ratio_error",
            "duration_curve_nmae_pct",
        ];

    public override string Units => "countries";

    protected override IReadOnlyDictionary<string, Func<Choices, Contender<CountryTrials>>> Models { get; } =
        new Dictionary<string, Func<Choices, Contender<CountryTrials>>>
        {
            ["h0"] = _ => Standard("h0"),
            ["h25"] = _ => Standard("h25"),
            [CountryModel.Published] = _ => Fitted(CountryModel.Published),
            [CountryModel.Calibrated] = settings =>
            {
                string? folder = settings.Path("folder");
                settings.InForce["checksum"] = folder is null
                    ? ""
                    : settings.Find("folder")!.At(() => Bundle.Load(folder).Identity.Sha256!);
                return Fitted(folder ?? CountryModel.Calibrated);
            },
            ["refitted"] = settings =>
                Refitted(
                    new Penalties(
                        settings.Number("mix_penalty", Penalties.Grid[0].Mix, 1e-9, 1000),
                        settings.Number("effects_penalty", Penalties.Grid[0].Effects, 1e-9, 1000)
                    )
                ),
        };

    protected override Func<DataOrigin, Loaded<CountryTrials>> Data(Choices data, Splitter splitter)
    {
        var input = new CountryInput { Path = data.Path("input") };
        return origin =>
        {
            IReadOnlyList<MeasuredLoad> measured = input.Load(origin.Store, origin.Samples);
            List<string> notes = [];
            ModelledSeries[] series = [.. measured.Select(one => new ModelledSeries(one, notes))];
            FitSeries[] Designs()
            {
                using var published = CountryModel.Load(CountryModel.Published);
                return Array.ConvertAll(series, one => FitSeries.Of(one, published));
            }

            return new(
                new CountryTrials(series, new(() => new PooledFit(Designs())), new(() => StandardProfile.Fetch(origin.Store))),
                [.. measured.SelectMany(one => one.Sources).Distinct()],
                notes
            );
        };
    }

    private static Dictionary<string, UnitErrors[]> Errors(CountryTrials data, Func<ModelledSeries, double[]> predict) =>
        BySubset(ScoredSeries.Scores([.. data.Series.Select(series => new ScoredSeries(series, [("", predict(series))]))]));

    private static Contender<CountryTrials> Standard(string name) =>
        new((data, _) => Errors(data, series => data.Standards.Value.First(standard => standard.Name == name).On(series.Aligned.Calendar)))
        {
            // They may have to be downloaded, which can fail.
            Check = new(data => _ = data.Standards.Value),
        };

    private static Contender<CountryTrials> Fitted(string nameOrFolder) =>
        new(
            (data, _) =>
            {
                using var model = CountryModel.Load(nameOrFolder);
                return Errors(data, series => series.PredictUnseen(model));
            }
        );

    private static Contender<CountryTrials> Refitted(Penalties penalties) =>
        new(
            (data, _) =>
            {
                PooledFit pooled = data.Pooled.Value;
                IReadOnlyList<FitSeries> all = pooled.Series;
                return Errors(data, series =>
                    all.First(one => one.Series == series)
                        .Total(pooled.Fit([.. all.Where(one => one.Country != series.Country)], penalties))
                );
            }
        )
        {
            Check = new(RequireTwoCountries),
        };

    private static void RequireTwoCountries(CountryTrials data)
    {
        if (Array.TrueForAll(data.Series, one => one.Country == data.Series[0].Country))
        {
            throw new InputException("The data has one country, so none is left to refit on.", "List series of two or more.");
        }
    }
}
