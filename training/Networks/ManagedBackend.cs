namespace LoadProfiles.Training.Networks;

/// <summary>The default back end: Adam (Kingma and Ba, 2015) on shuffled batches, in plain vectorised C#.</summary>
public sealed class ManagedBackend : INetworkBackend
{
    private const double Beta1 = 0.9,
        Beta2 = 0.999,
        Epsilon = 1e-8;

    /// <inheritdoc/>
    public string Name => "managed";

    /// <inheritdoc/>
    public NetworkFit Fit(ReadOnlySpan<double> inputs, ReadOnlySpan<double> targets, NetworkSettings settings, Random random)
    {
        int width = inputs.Length / targets.Length,
            batchSize = Math.Min(settings.BatchSize, targets.Length);
        var network = new Perceptron([width, .. settings.HiddenLayers, 1], batchSize);
        network.Initialise(random);

        double[] gradient = new double[network.Parameters.Length],
            mean = new double[gradient.Length],
            variance = new double[gradient.Length];
        double[] batchInputs = new double[batchSize * width],
            batchTargets = new double[batchSize],
            losses = new double[settings.Epochs];
        int[] order = [.. Enumerable.Range(0, targets.Length)];
        double decay1 = 1,
            decay2 = 1;
        for (int epoch = 0; epoch < settings.Epochs; epoch++)
        {
            random.Shuffle(order);
            for (int start = 0; start < order.Length; start += batchSize)
            {
                int rows = Math.Min(batchSize, order.Length - start);
                for (int row = 0; row < rows; row++)
                {
                    inputs.Slice(order[start + row] * width, width).CopyTo(batchInputs.AsSpan(row * width));
                    batchTargets[row] = targets[order[start + row]];
                }

                losses[epoch] +=
                    network.LossAndGradient(batchInputs.AsSpan(0, rows * width), batchTargets.AsSpan(0, rows), settings.L2, gradient)
                    * rows
                    / order.Length;
                (decay1, decay2) = (decay1 * Beta1, decay2 * Beta2);
                Step(network.Parameters, gradient, mean, variance, settings.LearningRate * Math.Sqrt(1 - decay2) / (1 - decay1));
            }
        }

        return new NetworkFit(network.ToLayers(), losses);
    }

    private static void Step(double[] parameters, double[] gradient, double[] mean, double[] variance, double rate)
    {
        for (int index = 0; index < parameters.Length; index++)
        {
            mean[index] = (Beta1 * mean[index]) + ((1 - Beta1) * gradient[index]);
            variance[index] = (Beta2 * variance[index]) + ((1 - Beta2) * gradient[index] * gradient[index]);
            parameters[index] -= rate * mean[index] / (Math.Sqrt(variance[index]) + Epsilon);

            // The penalty drives a dead unit's weights into subnormal numbers, which are a hundred times slower.
            if (Math.Abs(parameters[index]) < 1e-30)
            {
                parameters[index] = mean[index] = 0;
            }
        }
    }
}
