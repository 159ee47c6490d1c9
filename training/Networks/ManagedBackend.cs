namespace LoadProfiles.Training.Networks;

/// <summary>The default back end: Adam on shuffled batches, in plain vectorised C#.</summary>
public sealed class ManagedBackend : INetworkBackend
{
    /// <inheritdoc/>
    public string Name => "managed";

    /// <inheritdoc/>
    public NetworkFit Fit(ReadOnlySpan<double> inputs, ReadOnlySpan<double> targets, NetworkSettings settings, Random random)
    {
        int width = inputs.Length / targets.Length,
            batchSize = Math.Min(settings.BatchSize, targets.Length);
        var network = new Perceptron([width, .. settings.HiddenLayers, 1], batchSize, settings.Activation);
        network.Initialise(random);

        var adam = new Adam(network.Parameters);
        double[] batchInputs = new double[batchSize * width],
            batchTargets = new double[batchSize],
            losses = new double[settings.Epochs];
        int[] order = [.. Enumerable.Range(0, targets.Length)];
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
                    network.LossAndGradient(batchInputs.AsSpan(0, rows * width), batchTargets.AsSpan(0, rows), settings.L2, adam.Gradient)
                    * rows
                    / order.Length;
                adam.Step(settings.LearningRate);
            }
        }

        return new NetworkFit(network.ToLayers(), losses);
    }
}
