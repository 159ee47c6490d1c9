using System.Numerics.Tensors;
using LoadProfiles.Datasets.Bills;
using LoadProfiles.Training.Fitting;
using MathNet.Numerics.Statistics;

namespace LoadProfiles.Training.Bills;

/// <summary>
/// Extremely randomised trees (Geurts, Ernst and Wehenkel, 2006) whose leaves hold the median profile of at least three users,
/// so none is a training row. Microsoft.ML's forests have a single output.
/// </summary>
internal sealed class ShapeForest
{
    private const int Trees = 40,
        LeastMonths = 8,
        LeastUsers = 3,
        MostLeaves = 128;

    // A leaf keeps one byte per hour: the root of the load over its mean, in these steps.
    private const double Step = 1.0 / 64;

    private readonly List<TreeNode>[] trees = new List<TreeNode>[Trees];
    private readonly List<byte[]> leaves = [];

    public ShapeForest(BillExample[] rows, float[][] features, Random random)
    {
        float[][] targets = Array.ConvertAll(rows, row =>
            row.Load.Zip(row.Weights, (load, weight) => (float)(load * Math.Sqrt(weight))).ToArray()
        );
        int leastMonths = Math.Max(LeastMonths, rows.Length / MostLeaves / 2);
        bool CanBeLeaf(int[] members) =>
            members.Length >= leastMonths && members.Select(row => rows[row].Group).Distinct().Skip(LeastUsers - 1).Any();
        for (int tree = 0; tree < Trees; tree++)
        {
            List<TreeNode> nodes = trees[tree] = [default];
            Stack<(int Node, int[] Members)> open = new([(0, [.. Enumerable.Range(0, rows.Length)])]);
            while (open.TryPop(out (int Node, int[] Members) next))
            {
                if (next.Members.Length >= 2 * leastMonths && BestCut(next.Members, features, targets, CanBeLeaf, random) is Cut cut)
                {
                    nodes[next.Node] = new TreeNode(0, cut.Feature, cut.Threshold, nodes.Count, nodes.Count + 1);
                    open.Push((nodes.Count, cut.Left));
                    open.Push((nodes.Count + 1, cut.Right));
                    nodes.AddRange([default, default]);
                }
                else
                {
                    nodes[next.Node] = new TreeNode(leaves.Count);
                    leaves.Add(MedianOf(rows, next.Members));
                }
            }
        }
    }

    /// <summary>The mean of the trees' profiles, in no particular unit.</summary>
    public double[] Predict(float[] features)
    {
        double[] shape = new double[Tariff.Slots];
        foreach (List<TreeNode> tree in trees)
        {
            byte[] leaf = leaves[DecisionTree.LabelOf(tree, features)];
            for (int slot = 0; slot < shape.Length; slot++)
            {
                shape[slot] += leaf[slot] * leaf[slot];
            }
        }

        return shape;
    }

    public string AddTo(OnnxGraph onnx, string features)
    {
        string table = onnx.Node("Pow", onnx.Bytes(leaves), onnx.Row(2));
        return onnx.Node("Sum", [.. trees.Select(tree => onnx.Lookup(table, onnx.Tree(features, tree)))]);
    }

    private static byte[] MedianOf(BillExample[] rows, int[] members)
    {
        double[] loads = new double[members.Length];
        byte[] leaf = new byte[Tariff.Slots];
        for (int slot = 0; slot < leaf.Length; slot++)
        {
            for (int index = 0; index < loads.Length; index++)
            {
                loads[index] = rows[members[index]].Load[slot];
            }

            // Never zero, so that any band can be scaled to its bill.
            leaf[slot] = (byte)Math.Clamp(Math.Round(Math.Sqrt(ArrayStatistics.MedianInplace(loads)) / Step), 1, byte.MaxValue);
        }

        return leaf;
    }

    /// <summary>Of a random threshold on each of half the features, the one that leaves the least squared error.</summary>
    private static Cut? BestCut(int[] members, float[][] features, float[][] targets, Func<int[], bool> canBeLeaf, Random random)
    {
        float[] Sum(int[] rows)
        {
            float[] sum = new float[Tariff.Slots];
            Array.ForEach(rows, row => TensorPrimitives.Add(sum, targets[row], sum));
            return sum;
        }

        int[] candidates = [.. Enumerable.Range(0, features[0].Length)];
        random.Shuffle(candidates);
        float[] total = Sum(members);
        (Cut? Cut, double Gain) best = (null, 0);
        foreach (int feature in candidates[..(candidates.Length / 2)])
        {
            float[] values = Array.ConvertAll(members, row => features[row][feature]);
            float threshold = float.Lerp(values.Min(), values.Max(), (float)random.NextDouble());
            int[] left = Array.FindAll(members, row => features[row][feature] <= threshold),
                right = Array.FindAll(members, row => features[row][feature] > threshold);
            float[] sum = Sum(left.Length < right.Length ? left : right);
            double few = Math.Min(left.Length, right.Length),
                gain = 0;
            for (int slot = 0; slot < sum.Length; slot++)
            {
                gain += (sum[slot] * sum[slot] / few) + ((total[slot] - sum[slot]) * (total[slot] - sum[slot]) / (members.Length - few));
            }

            if (gain > best.Gain && canBeLeaf(left) && canBeLeaf(right))
            {
                best = (new Cut(feature, threshold, left, right), gain);
            }
        }

        return best.Cut;
    }

    private sealed record Cut(int Feature, float Threshold, int[] Left, int[] Right);
}
