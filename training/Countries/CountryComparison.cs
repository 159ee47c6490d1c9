using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Bdew;
using LoadProfiles.Datasets.Meters;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Inference.Countries;

namespace LoadProfiles.Training.Countries;

/// <summary>The scores of several models on measured series.</summary>
public sealed class CountryComparisonResult : Result
{
    internal CountryComparisonResult(Provenance provenance, IReadOnlyList<ScoredSeries> series)
        : base(provenance, ScoredSeries.Scores(series)) => Series = series;

    internal IReadOnlyList<ScoredSeries> Series { get; }
}

/// <summary>Scores country models and standard profiles on measured series.</summary>
/// <param name="Models">The models. One that was fitted on a country is scored there with the weights that it fitted without it.</param>
/// <param name="Standards">The standard profiles to score beside them.</param>
public sealed record CountryComparison(IReadOnlyList<CountryModel> Models, IReadOnlyList<StandardProfile> Standards)
{
    /// <summary>Scores every model on every series.</summary>
    public CountryComparisonResult Compare(IReadOnlyList<MeasuredLoad> measured, IProgress<ProgressStep>? progress = null)
    {
        if (
            Models
                .Select(model => model.Name)
                .Concat(Standards.Select(standard => standard.Name))
                .CountBy(name => name)
                .FirstOrDefault(name => name.Value > 1)
                .Key
            is string twice
        )
        {
            throw new InputException($"Two models are named '{twice}'.", "Rename a folder, so that their scores can be told apart.");
        }

        List<string> notes = [];
        ScoredSeries[] scored = ParallelWork.Map(
            [.. measured.Select(series => new ModelledSeries(series, notes))],
            series => new ScoredSeries(
                series,
                [
                    .. Standards.Select(standard => (standard.Name, standard.On(series.Aligned.Calendar))),
                    .. Models.Select(model => (model.Name, series.PredictUnseen(model))),
                ]
            ),
            "Scoring series",
            progress
        );
        foreach (CountryModel model in Models.Where(model => model.Calibration is not null))
        {
            string[] seen =
            [
                .. measured
                    .Select(series => series.Country)
                    .Distinct()
                    .Where(country => model.Calibration!.VariantFor(country, unseen: true) != Calibration.Pooled)
                    .Select(country => country.Code),
            ];
            notes.Add(
                seen.Length > 0
                    ? $"On each of {string.Join(", ", seen)}, {model.Name} is scored with weights that were fitted and tuned without that country."
                    : $"{model.Name} is scored with its pooled weights, which have seen none of these countries."
            );
        }

        notes.AddRange(Standards.Count == 0 ? ["The standard profiles h0 and h25 are left out; 'datasets fetch bdew' brings them."] : []);
        return new CountryComparisonResult(
            new Provenance("Country models against measured load")
            {
                Models = [.. Models.SelectMany(model => model.Bundles).Select(bundle => bundle.Identity).Distinct()],
                Sources = [.. measured.SelectMany(series => series.Sources).Union(Standards.Select(standard => standard.Source))],
                Notes = notes,
            },
            scored
        );
    }
}
