using Google.Protobuf;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Inference.Bundles;
using Onnx;

namespace LoadProfiles.Training.Fitting;

/// <summary>Builds an ONNX graph (IR 8, opset 17) node by node. Each method returns the name of its result.</summary>
internal sealed class OnnxGraph
{
    private readonly GraphCard card;
    private readonly GraphProto graph;

    public OnnxGraph(GraphCard card)
    {
        this.card = card;
        graph = new GraphProto { Name = card.Output.Name, Input = { card.Inputs.Select(input => Columns(input, 1)) } };
    }

    public string Constant(IEnumerable<double> values, params long[] shape)
    {
        var tensor = new TensorProto
        {
            Name = Invariant($"constant_{graph.Initializer.Count}"),
            DataType = (int)TensorProto.Types.DataType.Float,
            Dims = { shape },
            FloatData = { values.Select(value => (float)value) },
        };
        graph.Initializer.Add(tensor);
        return tensor.Name;
    }

    public string Row(params double[] values) => Constant(values, values.Length);

    public string Node(string operation, params IEnumerable<string> inputs)
    {
        string result = Invariant($"{operation.ToLowerInvariant()}_{graph.Node.Count}");
        graph.Node.Add(
            new NodeProto
            {
                OpType = operation,
                Name = result,
                Input = { inputs },
                Output = { result },
            }
        );
        return result;
    }

    public string Node(string operation, (string Name, long Value) attribute, params IEnumerable<string> inputs)
    {
        string result = Node(operation, inputs);
        graph
            .Node[^1]
            .Attribute.Add(
                new AttributeProto
                {
                    Name = attribute.Name,
                    Type = AttributeProto.Types.AttributeType.Int,
                    I = attribute.Value,
                }
            );
        return result;
    }

    /// <summary>The given inputs side by side, each held to its training range.</summary>
    public string WithinTrainingRange(IReadOnlyList<Quantity> inputs)
    {
        string joined = Node("Concat", ("axis", 1), inputs.Select(input => input.Name));
        return Node(
            "Min",
            Node("Max", joined, Row([.. inputs.Select(input => input.Min!.Value)])),
            Row([.. inputs.Select(input => input.Max!.Value)])
        );
    }

    /// <summary>The finished file, with <paramref name="result"/> as its output.</summary>
    public byte[] ToFile(string result, int columns)
    {
        graph.Node.Add(
            new NodeProto
            {
                OpType = "Identity",
                Name = "output",
                Input = { result },
                Output = { card.Output.Name },
            }
        );
        graph.Output.Add(Columns(card.Output, columns));
        return new ModelProto
        {
            IrVersion = 8,
            OpsetImport =
            {
                new OperatorSetIdProto { Domain = "", Version = 17 },
            },
            ProducerName = "LoadProfiles",
            ProducerVersion = Provenance.ProgramVersion,
            Graph = graph,
        }.ToByteArray();
    }

    private static ValueInfoProto Columns(Quantity quantity, int count) =>
        new()
        {
            Name = quantity.Name,
            DocString = quantity.Unit,
            Type = new TypeProto
            {
                TensorType = new TypeProto.Types.Tensor
                {
                    ElemType = (int)TensorProto.Types.DataType.Float,
                    Shape = new TensorShapeProto
                    {
                        Dim =
                        {
                            new TensorShapeProto.Types.Dimension { DimParam = "rows" },
                            new TensorShapeProto.Types.Dimension { DimValue = count },
                        },
                    },
                },
            },
        };
}
