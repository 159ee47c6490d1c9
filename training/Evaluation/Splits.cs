namespace LoadProfiles.Training.Evaluation;

/// <summary>The rows to fit on and the rows to score on. None is in both.</summary>
internal sealed record Split(int[] Train, int[] Test);

/// <summary>Splitters yield rows and know no model.</summary>
internal static class Splits
{
    public static Split Random(int[] rows, double testShare, Random random)
    {
        int[] shuffled = [.. rows];
        random.Shuffle(shuffled);
        int testCount = (int)Math.Round(testShare * rows.Length);
        return new Split([.. shuffled[testCount..].Order()], [.. shuffled[..testCount].Order()]);
    }

    /// <summary>Deals whole groups, such as weeks, to the folds in turn, so that each fold spans the seasons.</summary>
    public static Split[] ByGroup(int[] rows, Func<int, int> groupOf, int folds)
    {
        Dictionary<int, int> foldOf = rows.Select(groupOf)
            .Distinct()
            .Order()
            .Index()
            .ToDictionary(group => group.Item, group => group.Index % folds);
        int[] foldOfRow = Array.ConvertAll(rows, row => foldOf[groupOf(row)]);
        Split Without(int fold)
        {
            int held = foldOfRow.AsSpan().Count(fold);
            var split = new Split(new int[rows.Length - held], new int[held]);
            for (int index = 0, tested = 0; index < rows.Length; index++)
            {
                if (foldOfRow[index] == fold)
                {
                    split.Test[tested++] = rows[index];
                }
                else
                {
                    split.Train[index - tested] = rows[index];
                }
            }

            return split;
        }

        return [.. Enumerable.Range(0, Math.Min(folds, foldOf.Count)).Select(Without)];
    }

    /// <summary>The rows whose value is not missing.</summary>
    public static int[] Known(double[] values) => [.. Enumerable.Range(0, values.Length).Where(row => !double.IsNaN(values[row]))];

    public static T[] At<T>(this T[] values, int[] rows) => Array.ConvertAll(rows, row => values[row]);

    /// <summary>A copy in which all other rows are missing.</summary>
    public static double[] Only(this double[] values, int[] rows)
    {
        double[] kept = [.. Enumerable.Repeat(double.NaN, values.Length)];
        Array.ForEach(rows, row => kept[row] = values[row]);
        return kept;
    }

    /// <summary>A copy whose mean over some rows is 1.</summary>
    public static double[] Relative(this double[] values, int[] rows)
    {
        double mean = values.At(rows).Average();
        return Array.ConvertAll(values, value => value / mean);
    }

    /// <summary>Each row's prediction by the fold that held it out; NaN for a row that none did.</summary>
    public static double[] OutOfFold(int count, IEnumerable<Split> folds, Func<Split, double[]> predictAllRows)
    {
        double[] combined = [.. Enumerable.Repeat(double.NaN, count)];
        foreach (Split fold in folds)
        {
            double[] predicted = predictAllRows(fold);
            Array.ForEach(fold.Test, row => combined[row] = predicted[row]);
        }

        return combined;
    }
}
