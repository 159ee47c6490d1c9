using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using LoadProfiles.Training.Fitting;

namespace LoadProfiles.Training.Networks;

/// <summary>A multilayer perceptron's forward and backward passes over a batch, with all parameters in one array.</summary>
internal sealed class Perceptron
{
    private readonly int[] sizes;
    private readonly Activation activation;
    private readonly int[] offsets;
    private readonly double[][] activations;
    private readonly double[][] deltas;
    private readonly double[] ones;
    private readonly double[] transposed;

    /// <param name="sizes">The number of inputs, then of the units in each layer.</param>
    /// <param name="batchSize">The most rows of one pass.</param>
    /// <param name="activation">What the hidden units compute.</param>
    public Perceptron(int[] sizes, int batchSize, Activation activation = Activation.Relu)
    {
        (this.sizes, this.activation) = (sizes, activation);
        offsets = new int[sizes.Length];
        for (int layer = 0; layer < LayerCount; layer++)
        {
            offsets[layer + 1] = offsets[layer] + ((sizes[layer] + 1) * sizes[layer + 1]);
        }

        Parameters = new double[offsets[^1]];
        transposed = new double[offsets[^1]];
        activations = [.. sizes.Select(size => new double[size * batchSize])];
        deltas = [.. sizes.Select(size => new double[size * batchSize])];
        ones = [.. Enumerable.Repeat(1.0, batchSize)];
    }

    /// <summary>Each layer's weights, followed by its biases.</summary>
    public double[] Parameters { get; }

    private int LayerCount => sizes.Length - 1;

    public static double[] Predict(IReadOnlyList<DenseLayer> layers, ReadOnlySpan<double> inputs, Activation activation = Activation.Relu)
    {
        int width = layers[0].Weights.Length / layers[0].Biases.Length;
        var network = new Perceptron([width, .. layers.Select(layer => layer.Biases.Length)], inputs.Length / width, activation);
        foreach ((int index, DenseLayer layer) in layers.Index())
        {
            layer.Weights.Span.CopyTo(network.Weights(network.Parameters, index));
            layer.Biases.Span.CopyTo(network.Biases(network.Parameters, index));
        }

        return network.Forward(inputs).ToArray();
    }

    /// <summary>Glorot's uniform start, as in scikit-learn.</summary>
    public void Initialise(Random random)
    {
        for (int layer = 0; layer < LayerCount; layer++)
        {
            double bound = Math.Sqrt(6.0 / (sizes[layer] + sizes[layer + 1]));
            for (int index = offsets[layer]; index < offsets[layer + 1]; index++)
            {
                Parameters[index] = bound * ((2 * random.NextDouble()) - 1);
            }
        }
    }

    /// <summary>Makes every output zero, whatever the inputs.</summary>
    public void ClearLastLayer() => Parameters.AsSpan(offsets[^2]).Clear();

    /// <summary>Multiplies the weights, but not the biases.</summary>
    public void Shrink(double factor)
    {
        for (int layer = 0; layer < LayerCount; layer++)
        {
            TensorPrimitives.Multiply(Weights(Parameters, layer), factor, Weights(Parameters, layer));
        }
    }

    public DenseLayer[] ToLayers() =>
        [
            .. Enumerable
                .Range(0, LayerCount)
                .Select(layer => new DenseLayer(Weights(Parameters, layer).ToArray(), Biases(Parameters, layer).ToArray())),
        ];

    /// <summary>Returns (sum of squared errors + l2 × sum of squared weights) / (2 × rows), and writes its gradient.</summary>
    public double LossAndGradient(ReadOnlySpan<double> inputs, ReadOnlySpan<double> targets, double l2, double[] gradient)
    {
        int rows = targets.Length;
        Span<double> errors = OutputSlopes(rows);
        TensorPrimitives.Subtract(Forward(inputs), targets, errors);
        return Backward(rows, TensorPrimitives.SumOfSquares<double>(errors), l2, gradient) / (2 * rows);
    }

    /// <summary>The outputs, row after row. They are valid until the next pass.</summary>
    public Span<double> Forward(ReadOnlySpan<double> inputs)
    {
        int rows = inputs.Length / sizes[0];
        inputs.CopyTo(activations[0]);
        for (int layer = 0; layer < LayerCount; layer++)
        {
            (int width, int units) = (sizes[layer], sizes[layer + 1]);
            Span<double> outputs = activations[layer + 1].AsSpan(0, rows * units);
            outputs.Clear();
            MatrixKernel.MultiplyAdd(ones, 1, 0, Biases(Parameters, layer), outputs, rows, 1, units);
            MatrixKernel.MultiplyAdd(activations[layer], width, 1, Weights(Parameters, layer), outputs, rows, width, units);
            if (layer < LayerCount - 1)
            {
                Activate(outputs);
            }
        }

        return activations[^1].AsSpan(0, rows * sizes[^1]);
    }

    /// <summary>Where a loss puts its slope by each output, between <see cref="Forward"/> and <see cref="Backward"/>.</summary>
    public Span<double> OutputSlopes(int rows) => deltas[^1].AsSpan(0, rows * sizes[^1]);

    /// <summary>Writes the gradient per row of the last pass, and returns the loss plus l2 × the sum of squared weights.</summary>
    public double Backward(int rows, double loss, double l2, double[] gradient)
    {
        for (int layer = LayerCount - 1; layer >= 0; layer--)
        {
            (int width, int units) = (sizes[layer], sizes[layer + 1]);
            Span<double> weights = Weights(Parameters, layer);
            loss += l2 * TensorPrimitives.SumOfSquares<double>(weights);
            TensorPrimitives.Multiply(weights, l2, Weights(gradient, layer));
            Biases(gradient, layer).Clear();
            MatrixKernel.MultiplyAdd(activations[layer], 1, width, deltas[layer + 1], Weights(gradient, layer), width, rows, units);
            MatrixKernel.MultiplyAdd(ones, 0, 1, deltas[layer + 1], Biases(gradient, layer), 1, rows, units);
            if (layer > 0)
            {
                for (int index = 0; index < weights.Length; index++)
                {
                    transposed[(index % units * width) + (index / units)] = weights[index];
                }

                Span<double> earlier = deltas[layer].AsSpan(0, rows * width);
                earlier.Clear();
                MatrixKernel.MultiplyAdd(deltas[layer + 1], units, 1, transposed, earlier, rows, units, width);
                TimesSlope(earlier, activations[layer]);
            }
        }

        TensorPrimitives.Divide(gradient, rows, gradient);
        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void KeepWherePositive(Span<double> values, ReadOnlySpan<double> gate)
    {
        int index = 0;
        for (; index + Vector<double>.Count <= values.Length; index += Vector<double>.Count)
        {
            Vector
                .ConditionalSelect(
                    Vector.GreaterThan(new Vector<double>(gate[index..]), Vector<double>.Zero),
                    new Vector<double>(values[index..]),
                    Vector<double>.Zero
                )
                .CopyTo(values[index..]);
        }

        for (; index < values.Length; index++)
        {
            values[index] = gate[index] > 0 ? values[index] : 0;
        }
    }

    private void Activate(Span<double> sums)
    {
        switch (activation)
        {
            case Activation.Tanh:
                TensorPrimitives.Tanh(sums, sums);
                break;
            case Activation.Logistic:
                TensorPrimitives.Sigmoid(sums, sums);
                break;
            default:
                KeepWherePositive(sums, sums);
                break;
        }
    }

    private void TimesSlope(Span<double> values, ReadOnlySpan<double> outputs)
    {
        if (activation == Activation.Relu)
        {
            KeepWherePositive(values, outputs);
            return;
        }

        for (int index = 0; index < values.Length; index++)
        {
            values[index] *= (1 - outputs[index]) * (activation == Activation.Tanh ? 1 + outputs[index] : outputs[index]);
        }
    }

    private Span<double> Weights(double[] all, int layer) => all.AsSpan(offsets[layer], sizes[layer] * sizes[layer + 1]);

    private Span<double> Biases(double[] all, int layer) => all.AsSpan(offsets[layer + 1] - sizes[layer + 1], sizes[layer + 1]);
}
