using LoadProfiles.Datasets.Output;
using LoadProfiles.Inference.Bundles;

namespace LoadProfiles.Training.Households;

/// <summary>A fitted household model with its validation.</summary>
public sealed class HouseholdsResult : TrainingResult
{
    internal HouseholdsResult(Bundle bundle, Provenance provenance, FittedHouseholds model, GroupFit[] groupFits, HeldOutHomes[] heldOut)
        : base(bundle, provenance) => (Model, GroupFits, HeldOut) = (model, groupFits, heldOut);

    internal FittedHouseholds Model { get; }

    internal GroupFit[] GroupFits { get; }

    internal HeldOutHomes[] HeldOut { get; }
}

/// <summary>The household models' scores.</summary>
public sealed class HouseholdComparisonResult : Result
{
    internal HouseholdComparisonResult(Provenance provenance, IReadOnlyList<Score> scores, HeldOutHomes[] heldOut)
        : base(provenance, scores) => HeldOut = heldOut;

    internal HeldOutHomes[] HeldOut { get; }
}
