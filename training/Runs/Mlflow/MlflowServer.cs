using System.Text.Json.Nodes;
using LoadProfiles.Datasets;
using LoadProfiles.Inference.Bundles;

namespace LoadProfiles.Training.Runs.Mlflow;

/// <summary>A run on an MLflow server.</summary>
/// <param name="Address">Its page.</param>
/// <param name="Notes">What could not be sent.</param>
public sealed record PushedRun(Uri Address, IReadOnlyList<string> Notes);

/// <summary>Sends recorded runs to an MLflow tracking server, through its REST API.</summary>
public sealed class MlflowServer : IDisposable
{
    private const string StateFile = "mlflow.json",
        Proxied = "mlflow-artifacts",
        Missing = "RESOURCE_DOES_NOT_EXIST",
        Exists = "RESOURCE_ALREADY_EXISTS";

    private readonly MlflowConnection server;
    private readonly string experiment;
    private readonly string? experimentId;

    private MlflowServer(string address, Func<string, string?> variable)
    {
        (experiment, experimentId) = (variable("MLFLOW_EXPERIMENT_NAME") ?? "loadprofiles", variable("MLFLOW_EXPERIMENT_ID"));
        server = new MlflowConnection(address, variable);
    }

    /// <summary>The server that MLFLOW_TRACKING_URI names, with MLflow's usual variables for the rest; null when it is not set.</summary>
    /// <param name="variable">Looks up a variable; by default in the process's environment.</param>
    /// <exception cref="InputException">A variable is wrong.</exception>
    public static MlflowServer? FromEnvironment(Func<string, string?>? variable = null)
    {
        string? Setting(string name) => (variable ?? Environment.GetEnvironmentVariable)(name) is { Length: > 0 } value ? value : null;
        return Setting("MLFLOW_TRACKING_URI") is string address ? new MlflowServer(address, Setting) : null;
    }

    /// <summary>Whether this server has all of a run.</summary>
    public bool Has(RunStore store, RunRecord run) => Load(store, run) is { Complete: true } state && state.Server == server.Address;

    /// <summary>Sends a run, or what an earlier attempt left of it.</summary>
    /// <param name="store">Where the run is.</param>
    /// <param name="run">A run that has ended.</param>
    /// <param name="registerAs">A registered model to add a version to. With several ONNX files, each gets this name and its own.</param>
    /// <exception cref="IOException">The server is down, or refused. The run can be pushed again.</exception>
    public PushedRun Push(RunStore store, RunRecord run, string? registerAs = null)
    {
        if (run.Status == RunStatus.Running)
        {
            throw new InputException($"Run {run.Id} is still running.", "Push it when it has ended.");
        }

        var fresh = new PushState(StoredJson.FormatVersion, server.Address, experimentId ?? experiment);
        PushState state = Load(store, run) ?? fresh;
        void Save(PushState next) => StoredJson.Write(PathOfState(store, run), state = next);
        bool samePlace = (state.Server, state.Experiment) == (fresh.Server, fresh.Experiment);
        Save((samePlace ? state : fresh) with { RegisterAs = registerAs ?? state.RegisterAs, Complete = false });
        if (state.RunId is null || server.Get($"runs/get?run_id={Uri.EscapeDataString(state.RunId)}", Missing) is null)
        {
            Save(Create(run, state));
        }

        string runId = state.RunId!;
        MlflowBatches.Of(run, runId).ToList().ForEach(batch => server.Post("runs/log-batch", batch));
        MlflowBatches.Inputs(run, runId).ToList().ForEach(inputs => server.Post("runs/log-inputs", inputs));

        // Any other scheme means writing to the storage directly, with credentials of its own.
        string? root =
            Uri.TryCreate(state.ArtifactUri, UriKind.Absolute, out Uri? uri) && uri.Scheme == Proxied
                ? Uri.UnescapeDataString(uri.AbsolutePath).Trim('/')
                : null;
        IReadOnlyList<GraphCard> graphs = root is null ? [] : Upload(store, run, root, runId);
        foreach (GraphCard graph in state.RegisterAs is null ? [] : graphs)
        {
            string name = graphs.Count == 1 ? state.RegisterAs! : $"{state.RegisterAs}-{Path.GetFileNameWithoutExtension(graph.File)}";
            if (!state.Registered.Contains(name))
            {
                server.Post("registered-models/create", new { name }, Exists);
                server.Post(
                    "model-versions/create",
                    new
                    {
                        name,
                        source = $"{state.ArtifactUri}/{MlflowModelFolder.PathOf(graph)}",
                        run_id = runId,
                    }
                );
                Save(state with { Registered = [.. state.Registered, name] });
            }
        }

        server.Post(
            "runs/update",
            new
            {
                run_id = runId,
                status = MlflowBatches.Status(run),
                end_time = MlflowBatches.EndOf(run),
            }
        );
        Save(state with { Complete = true });
        return new PushedRun(
            new Uri($"{server.Address}/#/experiments/{state.ExperimentId}/runs/{runId}"),
            [
                .. Note.If(
                    root is null && run.Artifacts.Count > 0,
                    "The server does not take files itself, so they are only in the local store. Start it with --serve-artifacts."
                ),
                .. Note.If(state.RegisterAs is not null && graphs.Count == 0, "No model was registered, since no ONNX file was sent."),
            ]
        );
    }

    /// <inheritdoc/>
    public void Dispose() => server.Dispose();

    private static string PathOfState(RunStore store, RunRecord run) => Path.Combine(store.Folder, run.Id, StateFile);

    private static PushState? Load(RunStore store, RunRecord run) =>
        File.Exists(PathOfState(store, run)) ? StoredJson.Read<PushState>(PathOfState(store, run)) : null;

    private PushState Create(RunRecord run, PushState state)
    {
        string id = experimentId ?? FindExperiment();
        JsonNode? created = server.Post(
            "runs/create",
            new
            {
                experiment_id = id,
                run_name = run.Name ?? $"{run.Job} {run.Id}",
                start_time = run.StartedUtc.ToUnixTimeMilliseconds(),
            }
        );
        return state with
        {
            ExperimentId = id,
            RunId = server.Field(created, "run", "info", "run_id"),
            ArtifactUri = server.Field(created, "run", "info", "artifact_uri"),
            Registered = [],
        };
    }

    private string FindExperiment()
    {
        JsonNode? Find() => server.Get($"experiments/get-by-name?experiment_name={Uri.EscapeDataString(experiment)}", Missing);
        JsonNode? found = Find();
        if (found is null && server.Post("experiments/create", new { name = experiment }, Exists) is JsonNode created)
        {
            return server.Field(created, "experiment_id");
        }

        // Another run may have created it in between.
        found ??= Find();
        return server.Field(found, "experiment", "lifecycle_stage") == "deleted"
            ? throw server.Failure($"the experiment '{experiment}' is deleted; restore it, or set MLFLOW_EXPERIMENT_NAME")
            : server.Field(found, "experiment", "experiment_id");
    }

    /// <summary>Sends the run's files, and a model folder for each ONNX file of its bundle.</summary>
    private IReadOnlyList<GraphCard> Upload(RunStore store, RunRecord run, string root, string runId)
    {
        foreach (string file in run.Artifacts.Keys)
        {
            server.Upload($"{root}/{file}", store.Artifact(run, file));
        }

        IReadOnlyList<GraphCard> graphs = run.Artifacts.ContainsKey("card.json")
            ? Bundle.Load(Path.Combine(store.Folder, run.Id, RunStore.ArtifactFolder)).Card.Graphs
            : [];
        foreach (GraphCard graph in graphs)
        {
            foreach ((string file, byte[] content) in MlflowModelFolder.Files(graph, store.Artifact(run, graph.File), runId))
            {
                server.Upload($"{root}/{MlflowModelFolder.PathOf(graph)}/{file}", content);
            }
        }

        return graphs;
    }

    /// <summary>How far a push has come, so that the next one neither doubles the run nor its model versions.</summary>
    private sealed record PushState(int FormatVersion, string Server, string Experiment)
    {
        public string? RegisterAs { get; init; }

        public string? ExperimentId { get; init; }

        public string? RunId { get; init; }

        public string? ArtifactUri { get; init; }

        public IReadOnlyList<string> Registered { get; init; } = [];

        public bool Complete { get; init; }
    }
}
