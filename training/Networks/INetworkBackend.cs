namespace LoadProfiles.Training.Networks;

/// <summary>A fully connected layer.</summary>
/// <param name="Weights">One row per input, with a column per unit.</param>
/// <param name="Biases">One per unit.</param>
public sealed record DenseLayer(ReadOnlyMemory<double> Weights, ReadOnlyMemory<double> Biases);

/// <summary>A trained network: the settings' activation after every layer but the last, which has one unit.</summary>
/// <param name="Layers">The layers from input to output.</param>
/// <param name="LossPerEpoch">Each epoch's mean training loss, penalty included.</param>
public sealed record NetworkFit(IReadOnlyList<DenseLayer> Layers, IReadOnlyList<double> LossPerEpoch);

/// <summary>Finds a network's weights. Scaling, splitting, scoring and ONNX export are the same for every back end.</summary>
public interface INetworkBackend
{
    /// <summary>The name that the model card records.</summary>
    string Name { get; }

    /// <summary>Minimises the mean squared error plus the L2 penalty. May be called from several threads.</summary>
    /// <param name="inputs">Standardised inputs, row after row.</param>
    /// <param name="targets">One centred and scaled target per row.</param>
    /// <param name="settings">The layers and the schedule.</param>
    /// <param name="random">The only source of randomness.</param>
    NetworkFit Fit(ReadOnlySpan<double> inputs, ReadOnlySpan<double> targets, NetworkSettings settings, Random random);
}
