using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Microsoft.ML.OnnxRuntime;

namespace LoadProfiles.Inference.Bundles;

/// <summary>One ONNX file of a bundle, ready to run from any thread.</summary>
internal sealed class OnnxModel : IDisposable
{
    private readonly InferenceSession session;

    static OnnxModel()
    {
        // Telemetry must be off before the library loads, and on Unix native code does not see .NET's variables.
        Environment.SetEnvironmentVariable("ORT_DISABLE_TELEMETRY", "1");
        if (!OperatingSystem.IsWindows())
        {
            _ = SetNativeVariable([.. "ORT_DISABLE_TELEMETRY\0"u8], [.. "1\0"u8], 1);
        }

        OrtEnv.Instance().DisableTelemetryEvents();
    }

    public OnnxModel(Bundle bundle, string file)
    {
        Card = bundle.Card.Graphs.FirstOrDefault(graph => graph.File == file)
            ?? throw bundle.Damaged($"card.json does not describe {file}");

        // The graphs are tiny, so threads pay only across countries, where the callers use them.
        using var options = new SessionOptions
        {
            IntraOpNumThreads = 1,
            InterOpNumThreads = 1,
            LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL,
        };
        try
        {
            session = new InferenceSession(bundle.Content(file), options);
        }
        catch (OnnxRuntimeException)
        {
            throw bundle.Damaged($"ONNX Runtime cannot load {file}");
        }

        if (!session.InputNames.SequenceEqual(Card.Inputs.Select(input => input.Name)))
        {
            session.Dispose();
            throw bundle.Damaged($"the inputs of {file} are not those in card.json");
        }
    }

    public GraphCard Card { get; }

    /// <summary>Takes a column per input, in the card's order, and returns the output row after row.</summary>
    public double[] Run(params IReadOnlyList<ReadOnlyMemory<double>> columns)
    {
        using var inputs = new DisposableValues(
            columns.Select(column =>
            {
                float[] single = new float[column.Length];
                TensorPrimitives.ConvertTruncating(column.Span, single.AsSpan());
                return OrtValue.CreateTensorValueFromMemory(single, [single.Length, 1]);
            })
        );
        using var options = new RunOptions();
        using IDisposableReadOnlyCollection<OrtValue> outputs = session.Run(options, session.InputNames, inputs, session.OutputNames);
        ReadOnlySpan<float> output = outputs[0].GetTensorDataAsSpan<float>();
        double[] result = new double[output.Length];
        TensorPrimitives.ConvertTruncating(output, result.AsSpan());
        return result;
    }

    public void Dispose() => session.Dispose();

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetNativeVariable(byte[] name, byte[] value, int overwrite);

    private sealed class DisposableValues(IEnumerable<OrtValue> values) : List<OrtValue>(values), IDisposable
    {
        public void Dispose() => ForEach(value => value.Dispose());
    }
}
