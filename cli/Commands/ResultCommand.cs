using System.CommandLine;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Samples;
using LoadProfiles.Reports;
using LoadProfiles.Training;

namespace LoadProfiles.Cli.Commands;

/// <summary>A <c>train</c> or <c>compare</c> command: it works on the user's file, a sample or the catalogue's data, and saves a result.</summary>
internal abstract class ResultCommand : ToolCommand
{
    private readonly Option<bool> sample;
    private readonly Option<string> output;

    protected ResultCommand(Terminal terminal, string name, string purpose, string example, string input)
        : base(terminal, name, purpose, example)
    {
        Input = AddOption<string?>("--input", "FILE", input);
        sample = AddFlag("--sample", "Try the command on synthetic data.");
        Data = AddData();
        output = AddOut();
    }

    protected Option<string?> Input { get; }

    protected Option<string?> Data { get; }

    /// <summary>The options that describe the user's own input, and so need --input.</summary>
    protected List<Option> AboutInput { get; } = [];

    /// <summary>The metrics to print, or none for all of them. The file has every one.</summary>
    protected virtual IReadOnlyList<string> Headline => [];

    /// <summary>Does the work. With --sample, <paramref name="samples"/> is not null.</summary>
    protected abstract Result Work(SampleFiles? samples, DataStore store, IProgress<ProgressStep> progress);

    protected string Needed(Option<string?> option) =>
        Value(option) ?? throw new InputException($"This --input needs {option.Name} too.", $"Add {option.Name} {option.HelpName}.");

    protected sealed override void Run()
    {
        Refuse("with --sample", Value(sample) ? [Input, Data] : []);
        Refuse("without --input", Given(Input) ? [] : AboutInput);
        using var folder = new OutputFolder(Value(output));
        using SampleFiles? samples = Value(sample) ? new SampleFiles() : null;
        Result result = Terminal.WithProgress(progress => Work(samples, Store(Data, progress), progress));
        Report.Save(result, folder, CommandLine);

        Terminal.Notes(result.Provenance.Notes);
        Print([.. result.Scores.Where(score => Headline.Count == 0 || Headline.Contains(score.Metric))]);
        Terminal.Out.WriteLine(
            $"Wrote {(result is TrainingResult ? "the model, " : "")}metrics.csv and {Report.FileName} to {Value(output)}"
        );
    }

    private void Print(Score[] scores)
    {
        // A long list of countries is left to the report.
        string[] subsets = [.. scores.Select(score => score.Subset).Distinct().OrderBy(subset => subset == Score.Overall)];
        subsets = subsets.Length > 13 ? [Score.Overall] : subsets;
        Terminal.Table([
            ["model", "metric", .. subsets],
            .. scores
                .GroupBy(score => (score.Model, score.Metric))
                .Select(row =>
                    (string[])
                        [
                            row.Key.Model,
                            row.Key.Metric,
                            .. subsets.Select(subset =>
                                row.FirstOrDefault(score => score.Subset == subset) is Score score ? Invariant($"{score.Value:F2}") : ""
                            ),
                        ]
                ),
        ]);
    }
}
