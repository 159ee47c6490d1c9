using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LoadProfiles.Inference.Bundles;

namespace LoadProfiles.Inference.EndUse;

/// <summary>
/// A device network's graph, run column by column. ONNX Runtime joins, clips and scales the two inputs row by row, which
/// made it a third of the time of an export of regions.
/// </summary>
internal sealed class DenseNetwork
{
    // The rows at a time, so that all columns stay in the first cache.
    private const int Block = 128,
        MostColumns = 256;

    private readonly (string Operator, float[] Values, float[] Biases)[] steps;
    private readonly int columns;

    private DenseNetwork((string Operator, float[] Values, float[] Biases)[] steps) =>
        (this.steps, columns) = (steps, steps.Max(step => Math.Max(2, step.Biases.Length)));

    /// <summary>The network, or null for a graph of another form, or one whose answers this class does not reproduce.</summary>
    public static DenseNetwork? From(byte[] file, OnnxModel reference)
    {
        List<(string, float[], float[])> steps = [];
        int width = 2;
        foreach (OnnxStep step in OnnxSteps.Read(file))
        {
            switch (step)
            {
                case { Operator: "Concat" or "Identity" or "Relu", Constants: [] }:
                    steps.Add((step.Operator, [], []));
                    break;
                case { Operator: "Max" or "Min" or "Sub" or "Div" or "Mul" or "Add", Constants: [float[] values] }
                    when values.Length == width:
                    steps.Add((step.Operator, values, []));
                    break;
                case { Operator: "Gemm", Constants: [float[] weights, { Length: > 0 and <= MostColumns } biases] }
                    when weights.Length == width * biases.Length:
                    steps.Add((step.Operator, weights, biases));
                    width = biases.Length;
                    break;
                default:
                    return null;
            }
        }

        return width == 1 && new DenseNetwork([.. steps]) is var network && network.AgreesWith(reference) ? network : null;
    }

    public void Run(ReadOnlySpan<double> weather, ReadOnlySpan<double> usage, Span<double> load)
    {
        Span<float> current = new float[columns * Block],
            next = new float[columns * Block];
        for (int first = 0; first < load.Length; first += Block)
        {
            (int rows, int width) = (Math.Min(Block, load.Length - first), 2);
            TensorPrimitives.ConvertTruncating(weather.Slice(first, rows), current);
            TensorPrimitives.ConvertTruncating(usage.Slice(first, rows), current[Block..]);
            foreach ((string operation, float[] values, float[] biases) in steps)
            {
                if (biases.Length > 0)
                {
                    Multiply(current[..(width * Block)], values, biases, next);
                    Span<float> spare = current;
                    current = next;
                    next = spare;
                    width = biases.Length;
                }
                else
                {
                    Apply(operation, values, current[..(width * Block)]);
                }
            }

            TensorPrimitives.ConvertTruncating<float, double>(current[..rows], load.Slice(first, rows));
        }
    }

    private static void Apply(string operation, float[] values, Span<float> columns)
    {
        if (operation == "Relu")
        {
            TensorPrimitives.Max(columns, 0f, columns);
        }

        for (int index = 0; index < values.Length; index++)
        {
            Span<float> column = columns.Slice(index * Block, Block);
            switch (operation)
            {
                case "Max":
                    TensorPrimitives.Max(column, values[index], column);
                    break;
                case "Min":
                    TensorPrimitives.Min(column, values[index], column);
                    break;
                case "Div":
                    TensorPrimitives.Divide(column, values[index], column);
                    break;
                case "Mul":
                    TensorPrimitives.Multiply(column, values[index], column);
                    break;
                default:
                    TensorPrimitives.Add(column, operation == "Sub" ? -values[index] : values[index], column);
                    break;
            }
        }
    }

    /// <summary>Eight sums run side by side, because each addition has to wait for the one before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(ReadOnlySpan<float> inputs, float[] weights, float[] biases, Span<float> outputs)
    {
        int lanes = Vector<float>.Count;
        for (int output = 0; output < biases.Length; output++)
        {
            for (int row = 0; row < Block; row += 8 * lanes)
            {
                Vector<float> bias = new(biases[output]);
                (Vector<float> a, Vector<float> b, Vector<float> c, Vector<float> d) = (bias, bias, bias, bias);
                (Vector<float> e, Vector<float> f, Vector<float> g, Vector<float> h) = (bias, bias, bias, bias);
                for (int at = row, cell = output; cell < weights.Length; at += Block, cell += biases.Length)
                {
                    Vector<float> weight = new(weights[cell]);
                    ReadOnlySpan<Vector<float>> x = MemoryMarshal.Cast<float, Vector<float>>(inputs.Slice(at, 8 * lanes));
                    a = Vector.MultiplyAddEstimate(x[0], weight, a);
                    b = Vector.MultiplyAddEstimate(x[1], weight, b);
                    c = Vector.MultiplyAddEstimate(x[2], weight, c);
                    d = Vector.MultiplyAddEstimate(x[3], weight, d);
                    e = Vector.MultiplyAddEstimate(x[4], weight, e);
                    f = Vector.MultiplyAddEstimate(x[5], weight, f);
                    g = Vector.MultiplyAddEstimate(x[6], weight, g);
                    h = Vector.MultiplyAddEstimate(x[7], weight, h);
                }

                Span<Vector<float>> y = MemoryMarshal.Cast<float, Vector<float>>(outputs.Slice((output * Block) + row, 8 * lanes));
                (y[0], y[1], y[2], y[3], y[4], y[5], y[6], y[7]) = (a, b, c, d, e, f, g, h);
            }
        }
    }

    /// <summary>On a grid that reaches beyond the training range. This catches any wiring or attribute that the steps leave out.</summary>
    private bool AgreesWith(OnnxModel reference)
    {
        const int Side = 16;
        double[] Axis(int input, Func<int, int> step)
        {
            Quantity range = reference.Card.Inputs[input];
            return
            [
                .. Enumerable
                    .Range(0, Side * Side)
                    .Select(row => double.Lerp(range.Min ?? 0, range.Max ?? 1, (step(row) - 1.0) / (Side - 3))),
            ];
        }

        (double[] weather, double[] usage, double[] load) = (
            Axis(0, row => row / Side),
            Axis(1, row => row % Side),
            new double[Side * Side]
        );
        Run(weather, usage, load);
        return load.Zip(reference.Run(weather, usage)).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-5 * (1 + pair.Second));
    }
}
