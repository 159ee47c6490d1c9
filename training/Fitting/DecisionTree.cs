namespace LoadProfiles.Training.Fitting;

/// <summary>A row goes left when its feature is at most the threshold. A leaf has no children.</summary>
internal readonly record struct TreeNode(int Label, int Feature = 0, float Threshold = 0, int Left = 0, int Right = 0)
{
    public bool IsLeaf => Left == 0;
}

/// <summary>
/// A classification tree grown until its leaves are pure, by Gini impurity, as scikit-learn's is by default. Microsoft.ML has
/// no single tree. Features are single precision, so that ONNX takes the same branches.
/// </summary>
internal sealed class DecisionTree
{
    private readonly List<TreeNode> nodes = [default];

    public DecisionTree(float[][] features, int[] labels)
    {
        int classes = labels.Max() + 1;
        int[] all = [.. Enumerable.Range(0, labels.Length)];

        // Each node keeps its rows in the order of every feature, so they are sorted only once.
        Stack<(int Node, int[][] Sorted)> open = new([
            (0, [.. features[0].Select((_, feature) => all.OrderBy(row => features[row][feature]).ToArray())]),
        ]);
        while (open.TryPop(out (int Node, int[][] Sorted) next))
        {
            int[] counts = new int[classes];
            Array.ForEach(next.Sorted[0], row => counts[labels[row]]++);
            nodes[next.Node] = new TreeNode(Array.IndexOf(counts, counts.Max()));
            if (counts.Max() < next.Sorted[0].Length && BestSplit(features, labels, next.Sorted, counts) is (int feature, float threshold))
            {
                nodes[next.Node] = new TreeNode(0, feature, threshold, nodes.Count, nodes.Count + 1);
                foreach (bool left in (bool[])[true, false])
                {
                    open.Push(
                        (
                            nodes.Count,
                            Array.ConvertAll(next.Sorted, rows => Array.FindAll(rows, row => features[row][feature] <= threshold == left))
                        )
                    );
                    nodes.Add(default);
                }
            }
        }
    }

    public IReadOnlyList<TreeNode> Nodes => nodes;

    public int Classify(float[] row) => LabelOf(nodes, row);

    public static int LabelOf(List<TreeNode> nodes, float[] row)
    {
        TreeNode node = nodes[0];
        while (!node.IsLeaf)
        {
            node = nodes[row[node.Feature] <= node.Threshold ? node.Left : node.Right];
        }

        return node.Label;
    }

    private static (int Feature, float Threshold)? BestSplit(float[][] features, int[] labels, int[][] sorted, int[] counts)
    {
        (int, float)? best = null;
        double highest = 0;
        foreach ((int feature, int[] rows) in sorted.Index())
        {
            int[] left = new int[counts.Length];
            long leftSquares = 0,
                rightSquares = counts.Sum(count => (long)count * count);
            for (int taken = 1; taken < rows.Length; taken++)
            {
                int label = labels[rows[taken - 1]];
                rightSquares -= (2 * (counts[label] - left[label])) - 1;
                leftSquares += (2 * left[label]++) + 1;
                (float below, float above) = (features[rows[taken - 1]][feature], features[rows[taken]][feature]);
                double purity = ((double)leftSquares / taken) + ((double)rightSquares / (rows.Length - taken));
                if (below < above && purity > highest)
                {
                    float middle = (below + above) / 2;
                    (highest, best) = (purity, (feature, middle < above ? middle : below));
                }
            }
        }

        return best;
    }
}
