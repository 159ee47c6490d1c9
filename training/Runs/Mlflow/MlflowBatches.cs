using System.Text;
using System.Text.Json;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Catalogue;

namespace LoadProfiles.Training.Runs.Mlflow;

/// <summary>A run's record as the bodies of MLflow's calls, within its limits.</summary>
internal static class MlflowBatches
{
    private const int MostMetrics = 1000,
        LongestKey = 250,
        LongestText = 5000;

    // A hundred are allowed, but only this many of the longest values stay under 1 MB once they are escaped.
    private const int MostTexts = 25;

    /// <summary>The same record always gives the same batches, so that sending one again changes nothing.</summary>
    public static IEnumerable<object> Of(RunRecord run, string runId)
    {
        long timestamp = EndOf(run);
        IEnumerable<KeyValuePair<string, string>> parameters = run.Seed is int seed
            ? run.Settings.Prepend(new("seed", Invariant($"{seed}")))
            : run.Settings;
        Dictionary<string, string?> tags = new()
        {
            ["mlflow.source.name"] = run.Command is null ? null : string.Join(' ', run.Command.Arguments.Prepend("loadprofiles")),
            ["mlflow.note.content"] = string.Join("\n\n", run.Error is null ? run.Notes : [run.Error]),
            ["loadprofiles.run"] = run.Id,
            ["loadprofiles.job"] = run.Job,
            ["loadprofiles.version"] = run.ProgramVersion,
            ["loadprofiles.data"] = run.DataFingerprint(),
        };
        IEnumerable<(string Key, double Value, int Step)> metrics =
        [
            .. run.Scores.Select(score => (Key(score.Model, score.Subset, score.Metric), score.Value, 0)),
            .. run.LossCurves.SelectMany(curve => curve.Value.Select((loss, epoch) => (Key("loss", curve.Key), loss, epoch))),
        ];
        return
        [
            .. Texts(parameters).Select(part => new { run_id = runId, @params = part }),
            .. Texts(tags.Where(tag => tag.Value?.Length > 0)!).Select(part => new { run_id = runId, tags = part }),
            .. metrics
                .Where(metric => double.IsFinite(metric.Value))
                .Select(metric => new
                {
                    key = metric.Key,
                    value = metric.Value,
                    timestamp,
                    step = metric.Step,
                })
                .Chunk(MostMetrics)
                .Select(part => new { run_id = runId, metrics = part }),
        ];
    }

    /// <summary>A digest may have 36 characters, so the whole checksum goes into the source.</summary>
    public static IEnumerable<object> Inputs(RunRecord run, string runId) =>
        run
            .Data.Select(source => new
            {
                dataset = new
                {
                    name = Cut(source.Name, LongestKey),
                    digest = (source.Sha256 ?? Hash(source.Name))[..32],
                    source_type = "local",
                    source = JsonSerializer.Serialize(new { uri = source.Name, sha256 = source.Sha256 }),
                },
            })
            .Chunk(100)
            .Select(part => new { run_id = runId, datasets = part });

    public static long EndOf(RunRecord run) => run.StartedUtc.AddSeconds(run.DurationSeconds ?? 0).ToUnixTimeMilliseconds();

    public static string Status(RunRecord run) => run.Status.Key().ToUpperInvariant();

    /// <summary>Names joined like a path. Where that loses a character, a hash keeps different names apart.</summary>
    internal static string Key(params string[] names)
    {
        static string Safe(string name) =>
            name.Trim('.', ' ').Length == 0
                ? "_"
                : string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '.' or ' ' ? letter : '_'));
        string key = string.Join('/', names.Select(Safe));
        return key.Length <= LongestKey && names.All(name => Safe(name) == name)
            ? key
            : $"{Cut(key, LongestKey - 7)}-{Hash(string.Join('\n', names))[..6]}";
    }

    private static IEnumerable<object[]> Texts(IEnumerable<KeyValuePair<string, string>> texts) =>
        texts
            .DistinctBy(text => text.Key)
            .Select(object (text) => new { key = Key(text.Key), value = Cut(text.Value, LongestText) })
            .Chunk(MostTexts);

    private static string Cut(string text, int longest) => text.Length <= longest ? text : text[..longest];

    private static string Hash(string text) => DataSource.Checksum(Encoding.UTF8.GetBytes(text));
}
