using LoadProfiles.Datasets.Bills;
using LoadProfiles.Datasets.Samples;

namespace LoadProfiles.Tests.Bills;

/// <summary>The synthetic sample as training pairs.</summary>
internal static class SamplePairs
{
    public static BillPairs Italian { get; } = Under(Tariff.Italy);

    public static BillPairs Under(Tariff tariff)
    {
        using var samples = new SampleFiles();
        return new PairBuilder { Tariff = tariff, UsersFile = samples.PathOf(SampleKind.Users) }.Build(
            samples.PathOf(SampleKind.UserReadings)
        );
    }
}
