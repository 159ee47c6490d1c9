using System.Runtime.InteropServices;
using System.Text;

namespace LoadProfiles.Inference.EndUse;

/// <summary>One node of an ONNX graph, with the constants that it takes.</summary>
internal sealed record OnnxStep(string Operator, float[][] Constants);

/// <summary>Lists the nodes of an ONNX file that ONNX Runtime has accepted. The field numbers are those of <c>onnx.proto</c>.</summary>
internal static class OnnxSteps
{
    private const int ModelGraph = 7,
        GraphNode = 1,
        GraphInitializer = 5,
        NodeInput = 1,
        NodeOperator = 4,
        TensorFloats = 4,
        TensorName = 8,
        TensorRaw = 9;

    public static IReadOnlyList<OnnxStep> Read(byte[] file)
    {
        ILookup<int, byte[]> graph = Fields(Fields(file)[ModelGraph].First());
        ILookup<string, float[]> constants = graph[GraphInitializer]
            .Select(Fields)
            .ToLookup(
                tensor => Text(tensor[TensorName].FirstOrDefault()),
                tensor => MemoryMarshal.Cast<byte, float>(tensor[TensorFloats].Concat(tensor[TensorRaw]).FirstOrDefault()).ToArray()
            );
        return
        [
            .. graph[GraphNode]
                .Select(Fields)
                .Select(node => new OnnxStep(
                    Text(node[NodeOperator].FirstOrDefault()),
                    [.. node[NodeInput].SelectMany(input => constants[Text(input)])]
                )),
        ];
    }

    private static string Text(byte[]? bytes) => Encoding.UTF8.GetString(bytes ?? []);

    /// <summary>The fields of a protobuf message that have a length: texts, messages and packed numbers.</summary>
    private static ILookup<int, byte[]> Fields(byte[] message)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        List<(int Number, byte[] Content)> fields = [];
        while (reader.BaseStream.Position < message.Length)
        {
            int tag = reader.Read7BitEncodedInt();
            switch (tag & 7)
            {
                case 0:
                    reader.Read7BitEncodedInt64();
                    break;
                case 2:
                    fields.Add((tag >> 3, reader.ReadBytes(reader.Read7BitEncodedInt())));
                    break;
                default:
                    reader.BaseStream.Position += (tag & 7) == 1 ? sizeof(double) : sizeof(float);
                    break;
            }
        }

        return fields.ToLookup(field => field.Number, field => field.Content);
    }
}
