using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Households;
using LoadProfiles.Datasets.Output;

namespace LoadProfiles.Training.Households;

/// <summary>Scores forms of the household model by Eq. 13, leaving out one home or one group at a time.</summary>
public sealed record HouseholdComparison
{
    private static readonly HouseholdTrainer Standard = new();

    /// <summary>The forms to score; by default all three.</summary>
    public IReadOnlyList<HouseholdForm> Forms { get; init; } = [HouseholdForm.Published, HouseholdForm.Linear, HouseholdForm.Best];

    /// <inheritdoc cref="HouseholdTrainer.Gaussians"/>
    public int Gaussians { get; init; } = Standard.Gaussians;

    /// <inheritdoc cref="HouseholdTrainer.Pull"/>
    public double Pull { get; init; } = Standard.Pull;

    /// <inheritdoc cref="HouseholdTrainer.MaxIterations"/>
    public int MaxIterations { get; init; } = Standard.MaxIterations;

    /// <inheritdoc cref="HouseholdTrainer.Restarts"/>
    public int Restarts { get; init; }

    /// <inheritdoc cref="HouseholdTrainer.Seed"/>
    public int Seed { get; init; }

    /// <summary>Gives <c>mpe_pct</c> for each form, with a subset for each home or group and their mean as <c>all</c>.</summary>
    /// <exception cref="InputException">A setting is out of range, there is too little data, or a fit does not converge.</exception>
    public HouseholdComparisonResult Compare(HouseholdData data, IProgress<ProgressStep>? progress = null)
    {
        HouseholdValidation validation = ValidationOn(data);
        HeldOutHomes[] heldOut = validation.LeaveOneOut(progress);
        return new HouseholdComparisonResult(
            validation.Describe("Household models on homes that they have not seen"),
            Score.WithOverall(validation.Scores(heldOut, form => validation.Fitter.FitAll(form, validation.Groupings))),
            heldOut
        );
    }

    /// <summary>Checks the settings against the data, and fits nothing yet.</summary>
    internal HouseholdValidation ValidationOn(HouseholdData data) =>
        new(
            data,
            new HouseholdTrainer
            {
                Gaussians = Gaussians,
                Pull = Pull,
                MaxIterations = MaxIterations,
                Restarts = Restarts,
                Seed = Seed,
            },
            Forms.Count > 0 ? [.. Forms.Distinct()] : throw new InputException("There is no method to compare.", "Give at least one.")
        );
}
