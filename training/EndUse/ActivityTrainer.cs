using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Geography;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Datasets.TimeUse;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Inference.EndUse;
using LoadProfiles.Training.Evaluation;

namespace LoadProfiles.Training.EndUse;

/// <summary>The derived time-use curves.</summary>
public sealed class ActivityResult : TrainingResult
{
    internal ActivityResult(Bundle bundle, Provenance provenance, IReadOnlyList<Country> derived)
        : base(bundle, provenance) => Derived = derived;

    /// <summary>The countries whose curves came from the files.</summary>
    public IReadOnlyList<Country> Derived { get; }
}

/// <summary>Derives hourly time-use curves, and decides whose curves each of the 29 countries uses.</summary>
public sealed record ActivityTrainer
{
    private const string MappingFile = "broad-mapping.csv";

    /// <summary>A bundle to build on, whose curves stay wherever the files have none. Null starts from nothing.</summary>
    public Bundle? Base { get; init; }

    /// <summary>Derives the curves. For one country, diaries and shares win over broad groups.</summary>
    public ActivityResult Train(IReadOnlyList<TimeUseFile> files)
    {
        ActivityModel? earlier = Base is null ? null : new ActivityModel(Base);
        Dictionary<Country, ActivityCurves> curves = earlier?.Surveyed.ToDictionary() ?? [];
        Dictionary<Country, string> basis = curves.Keys.ToDictionary(country => country, country => earlier!.OriginOf(country).Basis);
        List<string> notes = [];
        List<Country> derived = [];
        void Add(Country country, ActivityCurves own, string how, TimeUseFile file)
        {
            if (
                ActivityCurves
                    .Activities.Where(activity => Enumerable.Range(0, 24).All(hour => own.AllDays(activity, hour) < 1e-5))
                    .ToList()
                is [Activity never, ..]
            )
            {
                throw new InputException(
                    file.Source.Name,
                    null,
                    $"Nobody in {country} is ever counted under {never.Key()}.",
                    "Check the codes or words against docs/time-use.md."
                );
            }

            (curves[country], basis[country]) = (own, how);
            derived.Add(country);
        }

        foreach (TimeUseFile file in files)
        {
            foreach ((Country country, ActivityCurves own) in file.Shares)
            {
                Add(country, own, "shares", file);
            }

            foreach (IGrouping<Country, Diary> diaries in file.Diaries.GroupBy(diary => diary.Country))
            {
                Add(diaries.Key, DiaryShares.Estimate(diaries.Key, [.. diaries], file.Source.Name, notes), "diaries", file);
            }
        }

        Dictionary<Country, ActivityCurves> detailed = curves.Where(country => basis[country.Key] is "shares" or "diaries").ToDictionary();
        (BroadSurvey Survey, ActivityCurves Curves)[] pairs =
        [
            .. files
                .SelectMany(file => file.Surveys)
                .Where(survey => detailed.ContainsKey(survey.Country))
                .Select(survey => (survey, detailed[survey.Country])),
        ];
        BroadMapping? mapping = pairs.Length >= 2 ? BroadMapping.Fit(pairs) : ReadMapping();

        // Whole days go first, since they lend their evenings to the others.
        Dictionary<Country, ActivityCurves> wholeDays = curves
            .Where(country => !basis[country.Key].Contains("hours from", StringComparison.Ordinal))
            .ToDictionary();
        foreach (
            (TimeUseFile file, BroadSurvey survey) in files
                .SelectMany(file => file.Surveys.Select(survey => (file, survey)))
                .OrderBy(item => item.survey.Shares[0].Count(double.IsNaN))
        )
        {
            if (detailed.ContainsKey(survey.Country))
            {
                notes.Add($"{survey.Country} keeps its curves from {basis[survey.Country]}, which tell more than broad groups.");
                continue;
            }

            ActivityCurves own = (
                mapping
                ?? throw new InputException(
                    "Broad groups need a mapping to the two activities.",
                    "Add shares or diaries of two countries that also have broad groups."
                )
            ).Curves(survey, wholeDays, [.. detailed.Values], out Country? lender);
            Add(
                survey.Country,
                own,
                Invariant($"broad groups {survey.Year}") + (lender is null ? "" : $"; missing hours from {lender}"),
                file
            );
            if (lender is null)
            {
                wholeDays[survey.Country] = own;
            }
        }

        IReadOnlyList<DataSource> inherited = Base?.Card.Data ?? [];
        var provenance = new Provenance("Time-use curves: hourly shares of people at home and awake, and cooking")
        {
            Sources = [.. files.Select(file => file.Source).Union(inherited)],
            Settings = new Dictionary<string, string> { ["derived"] = string.Join(',', Country.All.Intersect(derived)) },
            Notes = notes,
        };
        Dictionary<string, byte[]> content = new()
        {
            [ActivityModel.CurvesFile] = ShareTable.Write(curves),
            [ActivityModel.OriginsFile] = Origins(basis),
        };
        if (mapping is not null)
        {
            content[MappingFile] = CsvWriter.ToBytes(
                ["activity", .. BroadMapping.TermNames],
                ActivityCurves.Activities.Select(activity =>
                    (object?[])[activity.Key(), .. mapping.Weights[(int)activity].Select(weight => (object)Math.Round(weight, 6))]
                )
            );
        }

        IReadOnlyList<Score> scores = Score.WithOverall([
            .. Validate(pairs.Length >= 2 ? pairs : []),
            .. derived.SelectMany(country => Summarise(country, curves[country])),
        ]);
        return new ActivityResult(
            Bundle.Create(ActivityModel.Kind, provenance, scores, content),
            provenance,
            [.. Country.All.Intersect(derived)]
        );
    }

    private static byte[] Origins(Dictionary<Country, string> basis)
    {
        Dictionary<Country, (Country Neighbour, int ShiftHours)> neighbours = TimeUseNeighbours.Read();
        return ActivityModel.OriginsTable(country =>
            basis.TryGetValue(country, out string? own) ? new ActivityOrigin(country, 0, own)
            : neighbours.TryGetValue(country, out var near) && basis.TryGetValue(near.Neighbour, out string? lent)
                ? new ActivityOrigin(near.Neighbour, near.ShiftHours, lent)
            : throw new InputException($"There are no curves for {country} or its neighbour.", "Build on the shipped curves.")
        );
    }

    /// <summary>Scores the mapping on each country in turn, fitted on the others.</summary>
    private static IEnumerable<Score> Validate((BroadSurvey Survey, ActivityCurves Curves)[] pairs) =>
        from pair in pairs
        let mapping = BroadMapping.Fit([.. pairs.Where(other => other.Survey.Country != pair.Survey.Country)])
        from activity in ActivityCurves.Activities
        let predicted = mapping.AllDays(pair.Survey, activity)
        let hours = Splits.Known(predicted)
        let truth = hours.Select(hour => pair.Curves.AllDays(activity, hour)).ToArray()
        select new Score(
            "broad-mapping",
            pair.Survey.Country.Code,
            $"{activity.Key()}_nmae_pct",
            Metrics.NmaePct(truth, Metrics.ScaledTo(truth, predicted.At(hours)))
        );

    private static IEnumerable<Score> Summarise(Country country, ActivityCurves curves) =>
        ActivityCurves.Activities.Select(activity => new Score(
            "curves",
            country.Code,
            $"{activity.Key()}_hours_per_day",
            Enumerable.Range(0, 24).Sum(hour => curves.AllDays(activity, hour))
        ));

    private BroadMapping? ReadMapping()
    {
        if (Base is null || !Base.Has(MappingFile))
        {
            return null;
        }

        using Table table = Base.OpenTable(MappingFile);
        List<double[]> weights = [];
        while (table.Read())
        {
            weights.Add([.. Enumerable.Range(1, BroadMapping.TermNames.Length).Select(table.Number)]);
        }

        return new BroadMapping([.. weights]);
    }
}
