using LoadProfiles.Datasets.Households;
using LoadProfiles.Training.Experiments;

namespace LoadProfiles.Training.Households;

/// <summary>Household models in experiment files.</summary>
internal sealed class HouseholdFamily : Family<HouseholdData>
{
    public override string Name => "households";

    public override IReadOnlyList<string> Splitters => ["leave-one-out"];

    public override IReadOnlyList<string> Metrics => [HouseholdValidation.Mpe];

    public override string Units => "groups or homes";

    protected override IReadOnlyDictionary<string, Func<Choices, Contender<HouseholdData>>> Models { get; } =
        new Dictionary<string, Func<Choices, Contender<HouseholdData>>>
        {
            ["published"] = _ => Of(new HouseholdComparison { Forms = [HouseholdForm.Published] }),
            ["linear"] = settings => Fitted(HouseholdForm.Linear, settings),
            ["best"] = settings => Fitted(HouseholdForm.Best, settings),
        };

    protected override Func<DataOrigin, Loaded<HouseholdData>> Data(Choices data, Splitter splitter)
    {
        var input = new HouseholdInput
        {
            Path = data.Path("input"),
            HomesFile = data.Path("homes"),
            Country = data.Country(),
            Reading = data.Reading(),
            Year = data.Integer("year", 0, 0, 9999) is > 0 and int year ? year : null,
        };
        data.Need("input", "homes");
        data.Need("homes", "country", "zone");
        data.Need("country", "homes");
        data.Refuse("on meter readings, all of which are used", input.HomesFile is null ? [] : ["year"]);
        return origin =>
        {
            HouseholdData measured = input.Load(origin.Store, origin.Samples);

            // Too little data is no fault of a model's line, so it is refused here, with the least demanding model.
            new HouseholdComparison { Gaussians = 1 }.ValidationOn(measured);
            return new(measured, measured.Sources, measured.Notes);
        };
    }

    private static Contender<HouseholdData> Fitted(HouseholdForm form, Choices settings)
    {
        var standard = new HouseholdComparison { Forms = [form] };
        return Of(
            standard with
            {
                Gaussians = settings.Integer("gaussians", standard.Gaussians, 1, 12),
                Pull = form == HouseholdForm.Best ? settings.Number("pull", standard.Pull, 0, 100) : standard.Pull,
                MaxIterations = settings.Integer("max_iterations", standard.MaxIterations, 1, 1_000_000),
                Restarts = settings.Integer("restarts", standard.Restarts, 0, 1000),
            }
        );
    }

    private static Contender<HouseholdData> Of(HouseholdComparison comparison) =>
        new((data, seed) => BySubset((comparison with { Seed = seed }).Compare(data).Scores), IsRandom: comparison.Restarts > 0)
        {
            Check = new(data => comparison.ValidationOn(data), "gaussians"),
        };
}
