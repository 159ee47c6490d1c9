using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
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
        MostColumns = 256,
        CacheLine = 64;

    private readonly Step[] steps;
    private readonly int columns;

    private DenseNetwork(Step[] steps) =>
        (this.steps, columns) = (steps, steps.Max(step => Math.Max(2, step.Biases.Length)));

    /// <summary>The network, or null for a graph of another form, or one whose answers this class does not reproduce.</summary>
    public static DenseNetwork? From(byte[] file, OnnxModel reference)
    {
        List<Step> steps = [];
        int width = 2;
        foreach (OnnxStep step in OnnxSteps.Read(file))
        {
            switch (step)
            {
                case { Operator: "Concat" or "Identity", Constants: [] }:
                    break;
                case { Operator: "Relu", Constants: [] } when steps is [.., { Operator: "Gemm" } layer]:
                    steps[^1] = layer with { IsRectified = true };
                    break;
                case { Operator: "Relu", Constants: [] }:
                    steps.Add(new Step("Max", new float[width], []));
                    break;
                case { Operator: "Max" or "Min" or "Sub" or "Div" or "Mul" or "Add", Constants: [float[] values] }
                    when values.Length == width:
                    steps.Add(new Step(step.Operator, values, []));
                    break;
                case { Operator: "Gemm", Constants: [float[] weights, { Length: > 0 and <= MostColumns } biases] }
                    when weights.Length == width * biases.Length:
                    steps.Add(new Step(step.Operator, weights, biases));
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
        // A vector that straddles two cache lines takes twice as long to load. The stack, unlike the heap, stays where it is.
        Span<float> memory = stackalloc float[(2 * columns * Block) + (CacheLine / sizeof(float))];
        memory = memory[((int)(-Unsafe.ByteOffset(ref Unsafe.NullRef<float>(), ref memory[0]) & (CacheLine - 1)) / sizeof(float))..];
        Span<float> current = memory[..(columns * Block)],
            next = memory.Slice(columns * Block, columns * Block);
        for (int first = 0; first < load.Length; first += Block)
        {
            (int rows, int width) = (Math.Min(Block, load.Length - first), 2);
            TensorPrimitives.ConvertTruncating(weather.Slice(first, rows), current);
            TensorPrimitives.ConvertTruncating(usage.Slice(first, rows), current[Block..]);
            foreach (Step step in steps)
            {
                if (step.Biases.Length > 0)
                {
                    Multiply(current[..(width * Block)], step, next);
                    Span<float> spare = current;
                    current = next;
                    next = spare;
                    width = step.Biases.Length;
                }
                else
                {
                    Apply(step.Operator, step.Values, current[..(width * Block)]);
                }
            }

            TensorPrimitives.ConvertTruncating<float, double>(current[..rows], load.Slice(first, rows));
        }
    }

    private static void Apply(string operation, float[] values, Span<float> columns)
    {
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

    /// <summary>
    /// Four sums run side by side, because each addition has to wait for the one before it. A processor with narrower vectors
    /// splits each of them, and more would not fit in its registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(ReadOnlySpan<float> inputs, Step layer, Span<float> outputs)
    {
        (float[] weights, float[] biases) = (layer.Values, layer.Biases);
        var least = Vector512.Create(layer.IsRectified ? 0 : float.MinValue);
        int rows = 4 * Vector512<float>.Count;
        for (int output = 0; output < biases.Length; output++)
        {
            for (int row = 0; row < Block; row += rows)
            {
                var bias = Vector512.Create(biases[output]);
                (Vector512<float> a, Vector512<float> b, Vector512<float> c, Vector512<float> d) = (bias, bias, bias, bias);
                for (int at = row, cell = output; cell < weights.Length; at += Block, cell += biases.Length)
                {
                    var weight = Vector512.Create(weights[cell]);
                    ReadOnlySpan<Vector512<float>> x = MemoryMarshal.Cast<float, Vector512<float>>(inputs.Slice(at, rows));
                    a = Vector512.MultiplyAddEstimate(x[0], weight, a);
                    b = Vector512.MultiplyAddEstimate(x[1], weight, b);
                    c = Vector512.MultiplyAddEstimate(x[2], weight, c);
                    d = Vector512.MultiplyAddEstimate(x[3], weight, d);
                }

                Span<Vector512<float>> y = MemoryMarshal.Cast<float, Vector512<float>>(outputs.Slice((output * Block) + row, rows));
                (y[0], y[1]) = (Vector512.MaxNative(a, least), Vector512.MaxNative(b, least));
                (y[2], y[3]) = (Vector512.MaxNative(c, least), Vector512.MaxNative(d, least));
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

    private sealed record Step(string Operator, float[] Values, float[] Biases, bool IsRectified = false);
}
