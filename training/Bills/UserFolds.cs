using LoadProfiles.Datasets.Bills;
using LoadProfiles.Training.Evaluation;

namespace LoadProfiles.Training.Bills;

internal static class UserFolds
{
    /// <summary>Deals whole groups of users to the folds at random. With as many folds as groups, this leaves one out.</summary>
    public static Split[] Of(IReadOnlyList<BillPair> pairs, int folds, Random random)
    {
        string[] groups = [.. pairs.Select(pair => pair.Group).Distinct()];
        random.Shuffle(groups);
        Dictionary<string, int> numbers = groups.Index().ToDictionary(group => group.Item, group => group.Index);
        int[] groupOf = [.. pairs.Select(pair => numbers[pair.Group])];
        return Splits.ByGroup([.. Enumerable.Range(0, pairs.Count)], row => groupOf[row], folds);
    }
}
