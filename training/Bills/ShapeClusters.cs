using System.Numerics.Tensors;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Bills;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;

namespace LoadProfiles.Training.Bills;

/// <summary>Microsoft.ML's K-means on the normalised typical profiles.</summary>
internal static class ShapeClusters
{
    // Shapes are of the order of 1/730, at which the trainer's absolute tolerances would merge distinct points.
    private const double HoursInMonth = 730;

    public static int[] Label(IReadOnlyList<BillPair> pairs, int clusters, int restarts, Random random)
    {
        Row[] rows = [.. pairs.Select(pair => new Row(pair))];
        return Enumerable
            .Range(0, restarts)
            .Select(_ => Centres(rows, clusters, random.Next()))
            .Select(centres => Array.ConvertAll(rows, row => Nearest(row.Features, centres)))
            .MinBy(nearest => nearest.Sum(row => (double)row.Distance * row.Distance))!
            .Select(row => row.Cluster)
            .ToArray();
    }

    private static (int Cluster, float Distance) Nearest(float[] shape, float[][] centres)
    {
        (int Cluster, float Distance) nearest = (0, float.MaxValue);
        for (int cluster = 0; cluster < centres.Length; cluster++)
        {
            float distance = TensorPrimitives.Distance(shape, centres[cluster]);
            nearest = distance < nearest.Distance ? (cluster, distance) : nearest;
        }

        return nearest;
    }

    private static float[][] Centres(Row[] rows, int clusters, int seed)
    {
        var context = new MLContext(seed);
        var options = new KMeansTrainer.Options
        {
            NumberOfClusters = clusters,
            InitializationAlgorithm = KMeansTrainer.InitializationAlgorithm.KMeansPlusPlus,
            OptimizationTolerance = 1e-4f,
            NumberOfThreads = 1,
        };
        VBuffer<float>[] centres = [];
        try
        {
            context
                .Clustering.Trainers.KMeans(options)
                .Fit(context.Data.LoadFromEnumerable(rows))
                .Model.GetClusterCentroids(ref centres, out _);
        }
        catch (InvalidOperationException)
            when (rows.DistinctBy(row => string.Join(',', row.Features.Select(value => MathF.Round(value, 3)))).Count() < clusters)
        {
            throw new InputException(
                Invariant($"The training users have fewer than {clusters} different profiles."),
                "Ask for fewer with --clusters."
            );
        }

        return Array.ConvertAll(centres, centre => centre.DenseValues().ToArray());
    }

    private sealed class Row
    {
        public Row(BillPair pair)
        {
            for (int slot = 0; slot < Features.Length; slot++)
            {
                Features[slot] = (float)(HoursInMonth * Shapes.At(pair, slot));
            }
        }

        [VectorType(Tariff.Slots)]
        public float[] Features { get; } = new float[Tariff.Slots];
    }
}
