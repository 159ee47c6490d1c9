using LoadProfiles.Datasets.Households;
using LoadProfiles.Datasets.Samples;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Inference.Households;
using LoadProfiles.Training;
using LoadProfiles.Training.Households;

namespace LoadProfiles.Tests.Conformance;

public abstract class HouseholdConformance(HouseholdForm form) : TrainerConformance
{
    private static readonly HomeSize[] Sizes = [new(1, 1), new(2, 3), new(4, 4)];

    protected override IEnumerable<(Action Train, string Cause)> BadInput =>
        [
            (() => new HouseholdTrainer { Form = form, Gaussians = 0 }.Train(Groups), "Gaussians"),
            (
                () => new HouseholdTrainer { Form = form }.Train(HouseholdData.ReadGroups(Shortened(SampleKind.HouseholdGroups, 48))),
                "too little"
            ),
        ];

    private HouseholdData Groups => HouseholdData.ReadGroups(Samples.PathOf(SampleKind.HouseholdGroups));

    protected override TrainingResult Train(int seed) => new HouseholdTrainer { Form = form, Seed = seed }.Train(Groups);

    protected override double[] Apply(Bundle bundle)
    {
        using var model = new HouseholdModel(bundle);
        return [.. Sizes.SelectMany(size => model.MeanDayKw(size))];
    }

    protected override double[] OwnPredictions(TrainingResult result) =>
        [.. Sizes.SelectMany(size => ((HouseholdsResult)result).Model.Kw(size, new DayKind(Season.Winter, DayType.Weekday), 96))];
}

public sealed class BestHouseholdConformance() : HouseholdConformance(HouseholdForm.Best);

public sealed class LinearHouseholdConformance() : HouseholdConformance(HouseholdForm.Linear);

public sealed class PublishedHouseholdConformance() : HouseholdConformance(HouseholdForm.Published);
