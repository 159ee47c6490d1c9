using System.Text;
using System.Text.Json;
using LoadProfiles.Inference.Bundles;
using Onnx;

namespace LoadProfiles.Training.Runs.Mlflow;

/// <summary>One ONNX file as a model of MLflow's ONNX flavour.</summary>
internal static class MlflowModelFolder
{
    // The first release of onnx that reads our IR version and opset, and a Python that it and later ones run on.
    private const string OnnxVersion = "1.12.0",
        PythonVersion = "3.11.9";

    public static string PathOf(GraphCard graph) => $"models/{Path.GetFileNameWithoutExtension(graph.File)}";

    public static Dictionary<string, byte[]> Files(GraphCard graph, byte[] onnx, string runId)
    {
        GraphProto content = ModelProto.Parser.ParseFrom(onnx).Graph;
        Dictionary<string, string> texts = new()
        {
            ["MLmodel"] = $"""
                artifact_path: '{PathOf(graph)}'
                run_id: '{runId}'
                flavors:
                  onnx:
                    data: model.onnx
                    onnx_version: {OnnxVersion}
                    providers: [CPUExecutionProvider]
                  python_function:
                    loader_module: mlflow.onnx
                    data: model.onnx
                    env:
                      conda: conda.yaml
                      virtualenv: python_env.yaml
                    python_version: {PythonVersion}
                signature:
                  inputs: '{Tensors(content.Input)}'
                  outputs: '{Tensors(content.Output)}'
                """,
            ["conda.yaml"] = $"""
                name: mlflow-env
                channels: [conda-forge]
                dependencies:
                  - python={PythonVersion}
                  - pip
                  - pip: [mlflow, onnx, onnxruntime]
                """,
            ["python_env.yaml"] = $"""
                python: {PythonVersion}
                build_dependencies: [pip, setuptools, wheel]
                dependencies: [-r requirements.txt]
                """,
            ["requirements.txt"] = "mlflow\nonnx\nonnxruntime",
        };
        return new(texts.ToDictionary(file => file.Key, file => Encoding.UTF8.GetBytes(file.Value.ReplaceLineEndings("\n") + "\n")))
        {
            ["model.onnx"] = onnx,
        };
    }

    private static string Tensors(IEnumerable<ValueInfoProto> values) =>
        JsonSerializer.Serialize(
            values.Select(value => new Dictionary<string, object>
            {
                ["name"] = value.Name,
                ["type"] = "tensor",
                ["tensor-spec"] = new { dtype = "float32", shape = new[] { -1, value.Type.TensorType.Shape.Dim[1].DimValue } },
            })
        );
}
