using System.Numerics.Tensors;
using LoadProfiles.Training.Networks;
using TorchSharp;
using TorchSharp.Modules;
using static TorchSharp.torch;
using Tensor = TorchSharp.torch.Tensor;

namespace LoadProfiles.Torch;

/// <summary>A multilayer perceptron with all parameters in one tensor. Its tensors belong to the caller's dispose scope.</summary>
internal sealed class TorchNetwork
{
    private readonly long[] partLengths;
    private readonly Activation activation;
    private readonly Tensor penalties;

    public TorchNetwork(IReadOnlyList<DenseLayer> start, NetworkSettings settings, Device device)
    {
        double[][] parts = [.. start.SelectMany(layer => new[] { layer.Weights.ToArray(), layer.Biases.ToArray() })];
        partLengths = [.. parts.Select(part => part.Length)];
        activation = settings.Activation;
        Parameters = new Parameter(Vector([.. parts.SelectMany(part => part)], device));
        penalties = Vector([.. parts.SelectMany((part, index) => part.Select(_ => index % 2 == 0 ? settings.L2 : 0))], device);
    }

    /// <summary>Each layer's weights, followed by its biases.</summary>
    public Parameter Parameters { get; }

    public static Tensor Vector(ReadOnlySpan<double> values, Device device)
    {
        float[] single = new float[values.Length];
        TensorPrimitives.ConvertTruncating(values, single.AsSpan());

        // A copy in libtorch's own aligned memory: the order of its sums can depend on where an array starts.
        return tensor(single).to(device, copy: true);
    }

    /// <summary>(Sum of squared errors + l2 × sum of squared weights) / (2 × rows).</summary>
    public Tensor Loss(Tensor inputs, Tensor targets)
    {
        Tensor[] parts = Parameters.split(partLengths);
        Tensor values = inputs;
        for (int index = 0; index < parts.Length; index += 2)
        {
            values = parts[index + 1].addmm(values, parts[index].view(-1, partLengths[index + 1]));
            values = index + 2 < parts.Length ? Activate(values) : values;
        }

        // Held to the end, for the reason given at TorchAdam.
        using Scalar one = 1.0,
            twiceTheRows = 2.0 * targets.shape[0];
        Tensor penalty = Parameters.mul(Parameters).dot(penalties);
        return nn.functional.mse_loss(values, targets, nn.Reduction.Sum).add(penalty, one).div(twiceTheRows);
    }

    public DenseLayer[] ToLayers() =>
        [.. Parameters.detach().split(partLengths).Chunk(2).Select(layer => new DenseLayer(Values(layer[0]), Values(layer[1])))];

    private static double[] Values(Tensor tensor) => [.. tensor.cpu().to_type(ScalarType.Float64).data<double>()];

    private Tensor Activate(Tensor sums) =>
        activation switch
        {
            Activation.Relu => sums.relu(),
            Activation.Tanh => sums.tanh(),
            Activation.Logistic => sums.sigmoid(),
            _ => throw new NotSupportedException($"The torch back end has no activation {activation}."),
        };
}
