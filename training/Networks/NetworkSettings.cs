using LoadProfiles.Datasets;

namespace LoadProfiles.Training.Networks;

/// <summary>What a hidden unit does to its weighted sum.</summary>
public enum Activation
{
    /// <summary>max(0, x), the paper's choice.</summary>
    Relu,

    /// <summary>The hyperbolic tangent.</summary>
    Tanh,

    /// <summary>1 / (1 + exp(-x)).</summary>
    Logistic,
}

/// <summary>The shape of a network and how it is trained. The layers and the penalty default to the paper's.</summary>
public sealed record NetworkSettings
{
    /// <summary>The number of units in each hidden layer.</summary>
    public IReadOnlyList<int> HiddenLayers { get; init; } = [16, 16];

    /// <summary>What those units compute.</summary>
    public Activation Activation { get; init; }

    /// <summary>The penalty on squared weights, scaled like scikit-learn's <c>alpha</c>.</summary>
    public double L2 { get; init; } = 0.01;

    /// <summary>Passes over the training rows.</summary>
    public int Epochs { get; init; } = 200;

    /// <summary>Rows per step of Adam.</summary>
    public int BatchSize { get; init; } = 200;

    /// <summary>Adam's step size.</summary>
    public double LearningRate { get; init; } = 0.001;

    internal void Validate()
    {
        Require.Within(HiddenLayers.Count, 1, 16, "The number of hidden layers");
        HiddenLayers.ToList().ForEach(units => Require.Within(units, 1, 2048, "A layer's size"));
        Require.Within(L2, 0, 1000, "The L2 penalty");
        Require.Within(Epochs, 1, 1_000_000, "The number of epochs");
        Require.Within(BatchSize, 1, 1_000_000, "The batch size");
        Require.Within(LearningRate, 1e-8, 1, "The learning rate");
    }

    internal Dictionary<string, string> Describe() =>
        new()
        {
            ["layers"] = string.Join(',', HiddenLayers),
            ["activation"] = Activation.Key(),
            ["l2"] = Invariant($"{L2}"),
            ["epochs"] = Invariant($"{Epochs}"),
            ["batch_size"] = Invariant($"{BatchSize}"),
            ["learning_rate"] = Invariant($"{LearningRate}"),
        };
}
