using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Settings;
using LoadProfiles.Datasets.Tables.Files;
using LoadProfiles.Tests.Support;
using LoadProfiles.Training.Runs;
using LoadProfiles.Training.Runs.Mlflow;

namespace LoadProfiles.Tests.Runs;

public sealed class MlflowTests : IDisposable
{
    private readonly Workspace work = new();
    private readonly MlflowMock mlflow = new();

    public MlflowTests() => work.Variables["MLFLOW_TRACKING_URI"] = mlflow.Url;

    private RunStore Store => RunStore.FromEnvironment(work.Variables.GetValueOrDefault);

    public void Dispose()
    {
        mlflow.Dispose();
        work.Dispose();
    }

    [Fact]
    public void A_training_arrives_with_its_curves_files_model_folders_and_versions()
    {
        work.Variables["MLFLOW_EXPERIMENT_NAME"] = "load & light";
        work.Run("train", "end-use", "--sample", "--epochs", "2", "--run-name", "short", "--register", "nets", "--out", work["out"])
            .Succeeded();

        (MockRun sent, RunRecord kept) = (Assert.Single(mlflow.Runs).Value, Store.Find("short"));
        Assert.Equal(
            ("short", "FINISHED", "2", "0", kept.Id),
            (sent.Name, sent.Status, sent.Params["epochs"], sent.Params["seed"], sent.Tags["loadprofiles.run"])
        );
        Assert.Equal(["load & light"], mlflow.Experiments.Keys);
        Assert.Equal(
            kept.Scores.Value("retrained", "all", "nrmse_pct"),
            sent.Metrics.Single(metric => metric.Key == "retrained/all/nrmse_pct").Value
        );
        Assert.Equal(
            kept.LossCurves["cooking"],
            sent.Metrics.Where(metric => metric.Key == "loss/cooking").OrderBy(metric => metric.Step).Select(metric => metric.Value)
        );
        Assert.Contains(kept.Data[0].Sha256![..32], sent.Digests);
        Assert.All(kept.Artifacts.Keys, file =>
            Assert.Equal(File.ReadAllBytes(work[$"out/{file}"]), mlflow.Files[$"7/r0/artifacts/{file}"])
        );

        const string Folder = "7/r0/artifacts/models/cooking";
        Assert.Equal([$"mlflow-artifacts:/{Folder}"], mlflow.Models["nets-cooking"]);
        Assert.Equal(File.ReadAllBytes(work["out/cooking.onnx"]), mlflow.Files[$"{Folder}/model.onnx"]);
        Setting Yaml(string file) => Setting.Read(InputFile.Of(file, mlflow.Files[$"{Folder}/{file}"]));
        Setting function = Yaml("MLmodel").Get("flavors").Get("python_function");
        Assert.Equal(
            ("mlflow.onnx", "model.onnx"),
            (function.Get("loader_module").Text, Yaml("MLmodel").Get("flavors").Get("onnx").Get("data").Text)
        );
        Assert.All(function.Get("env").Entries, file => Assert.NotEmpty(Yaml(file.Text).Get("dependencies").Items));
        Assert.Equal(
            """{"name":"temperature_c","type":"tensor","tensor-spec":{"dtype":"float32","shape":[-1,1]}}""",
            JsonNode.Parse(Yaml("MLmodel").Get("signature").Get("inputs").Text)![0]!.ToJsonString()
        );
    }

    [Fact]
    public void A_huge_run_with_odd_names_stays_within_the_limits()
    {
        using Run run = Store.Start("odd");
        string[] names = ["..", "/root", "a=b", "a,b", "größe", "", new string('x', 300), new string('x', 301)];
        RunRecord record = run.Fail(new IOException(new string('e', 9000))) with
        {
            Settings = Enumerable.Range(0, 300).ToDictionary(index => Invariant($"{names[index % 8]} {index}"), _ => new string('é', 7000)),
            Scores =
            [
                .. from model in names
                from subset in names
                from metric in Enumerable.Range(0, 40)
                select new Score(model, subset, Invariant($"m{metric}"), 1),
            ],
        };
        using MlflowServer server = MlflowServer.FromEnvironment(work.Variables.GetValueOrDefault)!;

        server.Push(Store, record);

        Assert.Equal(
            (300, 8 * 8 * 40, "FAILED"),
            (mlflow.Runs["r0"].Params.Count, mlflow.Runs["r0"].Metrics.Count, mlflow.Runs["r0"].Status)
        );
    }

    [Fact]
    public void A_server_that_is_down_costs_a_warning_and_gets_the_run_later()
    {
        work.Variables["MLFLOW_TRACKING_URI"] = LoopbackServer.Closed.AbsoluteUri;
        Assert.Matches("warning: The MLflow server .* 'loadprofiles runs push ", Flat("--register", "flat").Errors);
        Assert.True(File.Exists(work["out/card.json"]));
        Assert.Equal(1, work.Run("runs", "push").ExitCode);

        work.Variables["MLFLOW_TRACKING_URI"] = mlflow.Url;
        work.Run("runs", "push").Succeeded();

        Assert.Equal("FINISHED", Assert.Single(mlflow.Runs).Value.Status);
        Assert.Single(mlflow.Models["flat"]);
        Assert.Contains("Runs sent: 0", work.Run("runs", "push").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("log-inputs", 500)]
    [InlineData("MLmodel", 503)]
    [InlineData("runs/update", 302)]
    [InlineData("runs/create", 200)]
    public void A_push_that_breaks_off_is_completed_without_doubles(string call, int status)
    {
        mlflow.Interfere = asked => asked.EndsWith(call, StringComparison.Ordinal) ? status : null;
        Assert.Contains("warning:", Flat("--register", "flat").Errors, StringComparison.Ordinal);

        mlflow.Interfere = _ => null;
        work.Run("runs", "push").Succeeded();

        MockRun sent = Assert.Single(mlflow.Runs).Value;
        Assert.Equal(("FINISHED", Store.List()[0].Scores.Count), (sent.Status, sent.Metrics.Count));
        Assert.Single(mlflow.Models["flat"]);
    }

    [Fact]
    public void An_experiment_may_be_created_by_another_run_meanwhile_but_not_be_deleted()
    {
        mlflow.Interfere = call =>
            call.EndsWith("experiments/create", StringComparison.Ordinal) && !mlflow.Experiments.TryAdd("loadprofiles", "active")
                ? 500
                : null;
        Assert.DoesNotContain("warning:", Flat().Errors, StringComparison.Ordinal);

        mlflow.Experiments["loadprofiles"] = "deleted";
        Assert.Contains("is deleted", Flat().Errors, StringComparison.Ordinal);
        Assert.Single(mlflow.Runs);
    }

    [Fact]
    public void Files_stay_local_when_the_server_does_not_take_them()
    {
        mlflow.ArtifactRoot = "s3://bucket/7";

        Assert.Matches("(?s)--serve-artifacts.*No model was registered", Flat("--register", "flat").Errors);
        Assert.Empty(mlflow.Files);
        Assert.Equal("FINISHED", mlflow.Runs["r0"].Status);
    }

    // "dXNlcjpzM2NyZXQ=" is user:s3cret. With both, Basic wins.
    [Theory]
    [InlineData("MLFLOW_TRACKING_TOKEN=s3cret", "Bearer s3cret")]
    [InlineData("MLFLOW_TRACKING_TOKEN=other MLFLOW_TRACKING_USERNAME=user MLFLOW_TRACKING_PASSWORD=s3cret", "Basic dXNlcjpzM2NyZXQ=")]
    [InlineData("MLFLOW_TRACKING_URI=http://user:s3cret@HOST", "Basic dXNlcjpzM2NyZXQ=")]
    public void Credentials_are_sent_and_never_shown_or_stored(string variables, string header)
    {
        foreach (string[] variable in variables.Split(' ').Select(one => one.Split('=')))
        {
            work.Variables[variable[0]] = variable[1].Replace("HOST", mlflow.Url["http://".Length..], StringComparison.Ordinal);
        }

        ToolRun refused = Flat();
        mlflow.Authorization = header;
        ToolRun accepted = Flat();

        Assert.Contains("401", refused.Errors, StringComparison.Ordinal);
        Assert.Single(mlflow.Runs);
        IEnumerable<string> stored = new[] { work.Root, Store.Folder }
            .SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            .Select(File.ReadAllText);
        Assert.All([refused.ToString(), accepted.ToString(), .. stored], text => Assert.DoesNotMatch("s3cret|dXNlcjpzM2NyZXQ", text));
    }

    [Theory]
    [InlineData(false, false, false)]
    [InlineData(true, false, true)]
    [InlineData(false, true, true)]
    [InlineData(true, true, false)]
    public void A_private_certificate_is_trusted_only_when_told(bool named, bool insecure, bool sent)
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=loopback", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 fresh = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1)),
            certificate = X509CertificateLoader.LoadPkcs12(fresh.Export(X509ContentType.Pkcs12), null);
        using var secure = new MlflowMock(certificate);
        work.Variables["MLFLOW_TRACKING_URI"] = secure.Url;
        work.Variables["MLFLOW_TRACKING_SERVER_CERT_PATH"] = named ? work.Write("server.pem", certificate.ExportCertificatePem()) : "";
        work.Variables["MLFLOW_TRACKING_INSECURE_TLS"] = insecure ? "true" : "";

        Assert.Equal((!sent, sent ? 1 : 0), (Flat().Errors.Contains("warning:", StringComparison.Ordinal), secure.Runs.Count));
    }

    [Fact]
    public void A_database_address_is_not_repeated_and_registering_needs_a_server()
    {
        work.Variables["MLFLOW_TRACKING_URI"] = "postgresql://user:s3cret@127.0.0.1/mlflow";
        Assert.Matches("(?s)^(?!.*s3cret).*no web address", Flat().Errors);

        work.Variables["MLFLOW_TRACKING_URI"] = "";
        work.Run("train", "bills", "--sample", "--register", "flat", "--out", work["out"]).Refused("--register has no effect");
    }

    private ToolRun Flat(params string[] options) =>
        work.Run(["train", "bills", "--sample", "--method", "flat", "--out", work["out"], .. options]).Succeeded();
}
