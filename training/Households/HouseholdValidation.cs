using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Households;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Inference.Households;
using LoadProfiles.Training.Evaluation;

namespace LoadProfiles.Training.Households;

/// <summary>A home or group that was left out, with what each form then predicted for it.</summary>
internal sealed record HeldOutHomes(MeasuredHomes Measured, (string Form, MeasuredHomes Days)[] Predicted);

/// <summary>Scores forms on the homes or groups that their fits did not see.</summary>
internal sealed class HouseholdValidation
{
    public const string Mpe = "mpe_pct";
    private const int Fewest = 3;
    private readonly HouseholdData data;
    private readonly HouseholdTrainer settings;
    private readonly HouseholdForm[] forms;

    /// <exception cref="InputException">A setting is out of range, or there is too little data.</exception>
    public HouseholdValidation(HouseholdData data, HouseholdTrainer settings, HouseholdForm[] forms)
    {
        if (forms is [HouseholdForm.Published] && (settings.Gaussians != PublishedForm.Positions.Length || settings.Restarts != 0))
        {
            throw new InputException(
                "The published form has the paper's five Gaussians, and does not fit them.",
                "Leave out --gaussians and --restarts."
            );
        }

        int intervals = data.Groupings[0][0].Kw.Length;
        Require.Within(
            settings.Gaussians,
            1,
            Math.Min(12, (intervals - 1) / 3),
            Invariant($"With {intervals} intervals a day, the number of Gaussians")
        );
        Require.Within(settings.MaxIterations, 1, 1e6, "The limit of iterations");
        Require.Within(settings.Pull, 0, 100, "The pull on the exponents");
        Require.Within(settings.Restarts, 0, 1000, "The number of restarts");
        (this.data, this.settings, this.forms) = (data, settings, forms);
        Fitter = new HouseholdFitter(settings);
        Groupings = data.PerHome ? [HouseholdFitter.Pool(data.Groupings[0])] : data.Groupings;
        foreach ((MeasuredHomes[] entries, MeasuredHomes[] groups) in data.Groupings.Zip(Groupings))
        {
            if (entries.Length < Fewest || groups.Length < 2)
            {
                string what = data.PerHome ? "homes" : "groups";
                throw new InputException(
                    data.Sources[^1].Name,
                    null,
                    Invariant($"There is too little data: {entries.Length} {what} of {groups.Length} sizes by {By(groups)}."),
                    data.PerHome
                        ? string.Join(' ', data.Notes.Append("Give at least three homes, of two or more sizes."))
                        : "Give at least three groups."
                );
            }

            if (groups.FirstOrDefault(group => group.Kw.Max() - group.Kw.Min() <= 1e-6 * group.Kw.Max()) is MeasuredHomes flat)
            {
                throw new InputException(
                    data.Sources[0].Name,
                    null,
                    $"The load of group {flat.Name} is constant, so it has no peaks to fit.",
                    "Check that this is the right column."
                );
            }
        }
    }

    public HouseholdFitter Fitter { get; }

    /// <summary>The data's groups, with single homes pooled by size.</summary>
    public IReadOnlyList<MeasuredHomes[]> Groupings { get; }

    public static string By(MeasuredHomes[] groups) =>
        groups[0].Size.Known switch
        {
            (true, true) => "occupants and bedrooms",
            (true, false) => "occupants",
            _ => "bedrooms",
        };

    public Provenance Describe(string title)
    {
        bool uneven = data.Groupings[0].DistinctBy(one => string.Join(',', one.Days.Select(day => day.Kind.Season).Distinct())).Count() > 1;
        return new Provenance(title)
        {
            Seed = settings.Restarts > 0 ? settings.Seed : null,
            Sources = data.Sources,
            Settings = new Dictionary<string, string>
            {
                [HouseholdModel.FormSetting] = string.Join(',', forms.Select(form => form.Key())),
                ["gaussians"] = Invariant($"{settings.Gaussians}"),
                ["pull"] = forms.Contains(HouseholdForm.Best) ? Invariant($"{settings.Pull}") : "none",
                ["max_iterations"] = Invariant($"{settings.MaxIterations}"),
                ["restarts"] = Invariant($"{settings.Restarts}"),
                [HouseholdModel.PopulationSetting] = data.Population,
                ["held_out"] = data.PerHome ? "one home at a time" : "one group at a time",
            },
            Notes = uneven
                ? [.. data.Notes, "Not all homes were measured in the same seasons, which distorts the effect of size."]
                : data.Notes,
        };
    }

    /// <summary>A fold is fitted within its own grouping alone, since the others hold the homes that are left out.</summary>
    public HeldOutHomes[] LeaveOneOut(IProgress<ProgressStep>? progress) =>
        ParallelWork.Map(
            [.. from grouping in data.Groupings.Index() from one in grouping.Item select (grouping.Index, Left: one)],
            fold =>
            {
                MeasuredHomes[] groups =
                [
                    .. Groupings[fold.Index]
                        .SelectMany(group =>
                            group.Size != fold.Left.Size
                                ? [group]
                                : HouseholdFitter.Pool(
                                    data.Groupings[fold.Index].Where(one => data.PerHome && one.Size == group.Size && one != fold.Left)
                                )
                        ),
                ];
                return new HeldOutHomes(fold.Left, [.. forms.Select(form => (form.Key(), Fitter.Fit(form, groups).Predict(fold.Left)))]);
            },
            data.PerHome ? "Leaving out homes" : "Leaving out groups",
            progress
        );

    /// <summary>The leading grouping's error is <see cref="Mpe"/>. Other groupings and years have metrics of their own.</summary>
    public IEnumerable<Score> Scores(HeldOutHomes[] heldOut, Func<HouseholdForm, FittedHouseholds> fittedToAll)
    {
        string Metric(MeasuredHomes one, string name) =>
            one.Size.Known == Groupings[0][0].Size.Known ? name : $"by_{By([one]).Replace(' ', '_')}_{name}";
        foreach ((MeasuredHomes measured, (string Form, MeasuredHomes Days)[] predicted) in heldOut)
        {
            foreach ((string form, MeasuredHomes days) in predicted)
            {
                yield return new Score(form, measured.Name, Metric(measured, Mpe), Metrics.MpePct(measured.Kw, days.Kw));
                if (measured.Days.Count > 1)
                {
                    (double Pct, double Days)[] each =
                    [
                        .. measured.Days.Zip(days.Days, (truth, day) => (Metrics.MpePct(truth.Kw, day.Kw), truth.Days)),
                    ];
                    double mean = each.Sum(day => day.Pct * day.Days) / each.Sum(day => day.Days);
                    yield return new Score(form, measured.Name, Metric(measured, $"by_day_{Mpe}"), mean);
                }
            }
        }

        foreach (HouseholdForm form in data.OtherYears.Count > 0 ? forms : [])
        {
            FittedHouseholds model = fittedToAll(form);
            foreach ((int year, MeasuredHomes[] groups) in data.OtherYears)
            {
                foreach (MeasuredHomes group in groups)
                {
                    yield return new Score(
                        form.Key(),
                        group.Name,
                        Metric(group, Invariant($"mpe_{year}_pct")),
                        Metrics.MpePct(group.Kw, model.Predict(group).Kw)
                    );
                }
            }
        }
    }
}
