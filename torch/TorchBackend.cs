using LoadProfiles.Datasets;
using LoadProfiles.Training.Networks;
using TorchSharp;
using static TorchSharp.torch;

namespace LoadProfiles.Torch;

/// <summary>
/// Trains with libtorch in single precision, on a CUDA GPU if there is one. It has the loss, starting weights and batches of
/// <see cref="ManagedBackend"/>. On the CPU it sets libtorch to one thread per fit, so that a seed always gives the same weights.
/// </summary>
public sealed class TorchBackend : INetworkBackend
{
    private readonly bool onGpu;

    /// <summary>Loads libtorch.</summary>
    /// <exception cref="InputException">It is not installed, or cannot load on this system. The message says why.</exception>
    public TorchBackend()
    {
        LibTorch.Load();
        onGpu = cuda.is_available();
    }

    /// <summary><c>torch</c>, or <c>torch-cuda</c> on a GPU, whose rounding differs.</summary>
    public string Name => onGpu ? "torch-cuda" : "torch";

    /// <inheritdoc/>
    public NetworkFit Fit(ReadOnlySpan<double> inputs, ReadOnlySpan<double> targets, NetworkSettings settings, Random random)
    {
        // Sums would otherwise be split, and so rounded, by the number of cores. Trainers run their fits side by side instead.
        set_num_threads(1);
        Device device = onGpu ? CUDA : CPU;
        int rows = targets.Length,
            width = inputs.Length / rows;

        using DisposeScope wholeFit = NewDisposeScope();
        Tensor allInputs = TorchNetwork.Vector(inputs, device).view(rows, width),
            allTargets = TorchNetwork.Vector(targets, device).view(rows, 1);
        var start = new Perceptron([width, .. settings.HiddenLayers, 1], batchSize: 1);
        start.Initialise(random);
        var network = new TorchNetwork(start.ToLayers(), settings, device);
        var adam = new TorchAdam(network.Parameters, settings.LearningRate);

        long[] order = [.. Enumerable.Range(0, rows)];
        double[] losses = new double[settings.Epochs];
        for (int epoch = 0; epoch < settings.Epochs; epoch++)
        {
            using DisposeScope wholeEpoch = NewDisposeScope();
            random.Shuffle(order);

            // The mean stays on the device, since reading it at each step would stall a GPU.
            Tensor meanLoss = zeros([1], device: device);
            foreach (Tensor batch in tensor(order, device: device).split(settings.BatchSize))
            {
                using DisposeScope step = NewDisposeScope();
                using Scalar share = (double)batch.shape[0] / rows;
                Tensor loss = network.Loss(allInputs.index_select(0, batch), allTargets.index_select(0, batch));
                adam.Step(loss);
                meanLoss.add_(loss.detach(), share);
            }

            losses[epoch] = meanLoss.cpu().data<float>()[0];
        }

        return new NetworkFit(network.ToLayers(), losses);
    }
}
