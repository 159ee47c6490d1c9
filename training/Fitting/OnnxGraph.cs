using Google.Protobuf;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Inference.Bundles;
using LoadProfiles.Training.Networks;
using Onnx;
using AttributeType = Onnx.AttributeProto.Types.AttributeType;
using DataType = Onnx.TensorProto.Types.DataType;

namespace LoadProfiles.Training.Fitting;

/// <summary>Builds an ONNX graph (IR 8, opset 17) node by node. Each method returns the name of its result.</summary>
public sealed class OnnxGraph
{
    private const string MachineLearning = "ai.onnx.ml";
    private readonly GraphCard card;
    private readonly GraphProto graph;

    internal OnnxGraph(GraphCard card)
    {
        this.card = card;
        graph = new GraphProto { Name = card.Output.Name, Input = { card.Inputs.Select(input => Columns(input, 1)) } };
    }

    /// <summary>A float32 constant, given row after row.</summary>
    public string Constant(IEnumerable<double> values, params long[] shape) =>
        Add(
            new()
            {
                DataType = (int)DataType.Float,
                Dims = { shape },
                FloatData = { values.Select(value => (float)value) },
            }
        );

    /// <summary>A constant row, or a single number.</summary>
    public string Row(params double[] values) => Constant(values, values.Length);

    /// <summary>Adds a standard operator.</summary>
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

    /// <summary>Adds a standard operator that has a whole-number attribute.</summary>
    public string Node(string operation, (string Name, long Value) attribute, params IEnumerable<string> inputs)
    {
        string result = Node(operation, inputs);
        graph.Node[^1].Attribute.Add(Attribute(attribute.Name, attribute.Value));
        return result;
    }

    /// <summary>A constant of 64-bit integers, such as a shape or a list of axes.</summary>
    public string Integers(params long[] values) =>
        Add(
            new()
            {
                DataType = (int)DataType.Int64,
                Dims = { values.Length },
                Int64Data = { values },
            }
        );

    /// <summary>A constant matrix.</summary>
    public string Matrix(int rows, int columns, Func<int, int, double> value) =>
        Constant(Enumerable.Range(0, rows * columns).Select(index => value(index / columns, index % columns)), rows, columns);

    /// <summary>The rows of a table at a column of positions, which are given as floats.</summary>
    public string Lookup(string table, string positions) =>
        Node("Gather", table, Node("Reshape", Node("Cast", ("to", (long)DataType.Int64), positions), Integers(-1)));

    internal string Lerp(string from, string to, string weight) => Node("Add", from, Node("Mul", Node("Sub", to, from), weight));

    /// <summary>A constant matrix that is stored in a byte per value.</summary>
    internal string Bytes(IReadOnlyList<byte[]> rows) =>
        Node(
            "Cast",
            ("to", (long)DataType.Float),
            Add(
                new()
                {
                    DataType = (int)DataType.Uint8,
                    Dims = { rows.Count, rows[0].Length },
                    RawData = ByteString.CopyFrom([.. rows.SelectMany(row => row)]),
                }
            )
        );

    /// <summary>A network's layers, with the activation between them.</summary>
    internal string Network(string values, IReadOnlyList<DenseLayer> layers, Activation activation = Activation.Relu)
    {
        foreach ((int index, DenseLayer layer) in layers.Index())
        {
            string weights = Constant(layer.Weights.ToArray(), layer.Weights.Length / layer.Biases.Length, layer.Biases.Length);
            values = Node("Gemm", index == 0 ? values : Node(activation == Activation.Logistic ? "Sigmoid" : activation.ToString(), values), weights, Row(layer.Biases.ToArray()));
        }

        return values;
    }

    /// <summary>The smallest values of each row and their positions. Of equal values the first wins.</summary>
    internal (string Values, string Positions) Smallest(string values, int count)
    {
        string result = Node("TopK", ("largest", 0), values, Integers(count));
        graph.Node[^1].Output.Add($"{result}_positions");
        return (result, $"{result}_positions");
    }

    /// <summary>The value of the leaf that each row reaches. A regressor, since the classifier mislabels silently with two classes.</summary>
    internal string Tree(string features, IReadOnlyList<TreeNode> nodes)
    {
        long[] ids = [.. nodes.Select((_, index) => (long)index)],
            leaves = [.. ids.Where(id => nodes[(int)id].IsLeaf)];
        string result = Node("TreeEnsembleRegressor", ("n_targets", 1), features);
        graph.Node[^1].Domain = MachineLearning;
        graph
            .Node[^1]
            .Attribute.Add([
                Attribute("nodes_treeids", new long[ids.Length]),
                Attribute("nodes_nodeids", ids),
                Attribute("nodes_modes", nodes.Select(node => node.IsLeaf ? "LEAF" : "BRANCH_LEQ").ToArray()),
                Attribute("nodes_featureids", nodes.Select(node => (long)node.Feature).ToArray()),
                Attribute("nodes_values", nodes.Select(node => node.Threshold).ToArray()),
                Attribute("nodes_truenodeids", nodes.Select(node => (long)node.Left).ToArray()),
                Attribute("nodes_falsenodeids", nodes.Select(node => (long)node.Right).ToArray()),
                Attribute("target_treeids", new long[leaves.Length]),
                Attribute("target_nodeids", leaves),
                Attribute("target_ids", new long[leaves.Length]),
                Attribute("target_weights", leaves.Select(id => (float)nodes[(int)id].Label).ToArray()),
            ]);
        return result;
    }

    /// <summary>The given inputs side by side, each held to its training range.</summary>
    internal string WithinTrainingRange(IReadOnlyList<Quantity> inputs)
    {
        string joined = Node("Concat", ("axis", 1), inputs.Select(input => input.Name));
        return Node(
            "Min",
            Node("Max", joined, Row([.. inputs.Select(input => input.Min!.Value)])),
            Row([.. inputs.Select(input => input.Max!.Value)])
        );
    }

    /// <summary>The finished file, with <paramref name="result"/> as its output.</summary>
    internal byte[] ToFile(string result, int columns)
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
                graph.Node.Any(node => node.Domain == MachineLearning)
                    ? [new OperatorSetIdProto { Domain = MachineLearning, Version = 3 }]
                    : [],
            },
            ProducerName = "LoadProfiles",
            ProducerVersion = Provenance.ProgramVersion,
            Graph = graph,
        }.ToByteArray();
    }

    private string Add(TensorProto tensor)
    {
        tensor.Name = Invariant($"constant_{graph.Initializer.Count}");
        graph.Initializer.Add(tensor);
        return tensor.Name;
    }

    private static AttributeProto Attribute(string name, object value) =>
        value switch
        {
            long number => new()
            {
                Name = name,
                Type = AttributeType.Int,
                I = number,
            },
            long[] numbers => new()
            {
                Name = name,
                Type = AttributeType.Ints,
                Ints = { numbers },
            },
            float[] numbers => new()
            {
                Name = name,
                Type = AttributeType.Floats,
                Floats = { numbers },
            },
            _ => new()
            {
                Name = name,
                Type = AttributeType.Strings,
                Strings = { ((string[])value).Select(ByteString.CopyFromUtf8) },
            },
        };

    private static ValueInfoProto Columns(Quantity quantity, int count) =>
        new()
        {
            Name = quantity.Name,
            DocString = quantity.Unit,
            Type = new TypeProto
            {
                TensorType = new TypeProto.Types.Tensor
                {
                    ElemType = (int)DataType.Float,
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
