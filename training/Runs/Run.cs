using System.Diagnostics;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Output;

namespace LoadProfiles.Training.Runs;

/// <summary>A run under way. Disposed of before it has ended, it counts as killed.</summary>
public sealed class Run : IDisposable
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly string folder;
    private readonly FileStream alive;

    internal Run(string folder, RunRecord record)
    {
        (this.folder, Record) = (Directory.CreateDirectory(folder).FullName, record);

        // The system releases the lock however the process ends, which is how readers tell running from killed.
        alive = new FileStream(Path.Combine(folder, RunStore.LockFile), FileMode.CreateNew, FileAccess.Write, FileShare.None);
        Save(record);
    }

    /// <summary>What is on record so far.</summary>
    public RunRecord Record { get; private set; }

    /// <summary>Records the result, and keeps its files.</summary>
    /// <param name="result">What was found.</param>
    /// <param name="save">Writes and commits the files, as <c>Report.Save</c> does. By default they go without a report.</param>
    public RunRecord Finish(Result result, Action<OutputFolder>? save = null)
    {
        RunRecord ended = Ended(RunStatus.Finished);
        string artifacts = Path.Combine(folder, RunStore.ArtifactFolder);
        using (var output = new OutputFolder(artifacts))
        {
            if (save is null)
            {
                result.WriteTo(output);
                output.Commit(result.Provenance);
            }
            else
            {
                save(output);
            }
        }

        return Save(
            ended with
            {
                Seed = result.Provenance.Seed,
                Settings = result.Provenance.Settings,
                Data = result.Provenance.Sources,
                Models = result.Provenance.Models,
                Notes = result.Provenance.Notes,
                Scores = result.Scores,
                LossCurves = result.LossCurves,
                Artifacts = new SortedDictionary<string, string>(
                    Directory
                        .GetFiles(artifacts, "*", SearchOption.AllDirectories)
                        .ToDictionary(
                            file => Path.GetRelativePath(artifacts, file).Replace('\\', '/'),
                            file => DataSource.Checksum(File.ReadAllBytes(file))
                        ),
                    StringComparer.Ordinal
                ),
            }
        );
    }

    /// <summary>Records that the run ended with an error.</summary>
    public RunRecord Fail(Exception error) => Save(Ended(RunStatus.Failed) with { Error = error.Message });

    /// <inheritdoc/>
    public void Dispose() => alive.Dispose();

    private RunRecord Ended(RunStatus status) =>
        Record with
        {
            Status = status,
            DurationSeconds = Math.Round(Stopwatch.GetElapsedTime(started).TotalSeconds, 3),
        };

    private RunRecord Save(RunRecord record)
    {
        StoredJson.Write(Path.Combine(folder, RunStore.RecordFile), record);
        return Record = record;
    }
}
