using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Catalogue;
using LoadProfiles.Datasets.Output;
using LoadProfiles.Datasets.Samples;
using LoadProfiles.Datasets.Settings;
using LoadProfiles.Training.Evaluation;

namespace LoadProfiles.Training.Experiments;

/// <summary>What is held out, and in how many folds; null leaves that to the family.</summary>
internal sealed record Splitter(string Name, int? Folds, Setting? FoldsSetting = null)
{
    /// <summary>Makes the folds. Should the data not allow so many, the refusal names their line.</summary>
    public T Checked<T>(Func<T> split) => FoldsSetting is null ? split() : FoldsSetting.At(split);
}

/// <summary>Refuses a model that the data cannot bear. The refusal names the line of the setting, or else that of the model.</summary>
internal sealed record DataCheck<TData>(Action<TData> Run, string? Setting = null);

/// <summary>One model with one choice of settings. It gives the errors of each held-out unit, by metric.</summary>
internal sealed record Contender<TData>(Func<TData, int, Dictionary<string, UnitErrors[]>> Score, bool IsRandom = false)
{
    /// <summary>Runs before any trial.</summary>
    public DataCheck<TData>? Check { get; init; }
}

/// <summary>The data of an experiment, with where it came from.</summary>
internal sealed record Loaded<TData>(TData Data, IReadOnlyList<DataSource> Sources, IReadOnlyList<string> Notes);

/// <summary>Where an experiment gets data that its file does not name.</summary>
internal sealed record DataOrigin(DataStore Store, SampleFiles? Samples, IProgress<ProgressStep>? Progress);

/// <summary>What a model family offers to experiment files.</summary>
internal abstract class Family
{
    public abstract string Name { get; }

    /// <summary>The first is the default.</summary>
    public abstract IReadOnlyList<string> Splitters { get; }

    /// <summary>Whether its splitters take a number of folds.</summary>
    public virtual bool HasFolds => false;

    /// <summary>The first is the default.</summary>
    public abstract IReadOnlyList<string> Metrics { get; }

    /// <summary>What the intervals resample, in the plural.</summary>
    public abstract string Units { get; }

    public abstract IEnumerable<string> ModelNames { get; }

    /// <summary>Checks the data's settings now, and returns how to load it later.</summary>
    public abstract Func<DataOrigin, Loaded<object>> ReadData(Choices data, Splitter splitter);

    public abstract Contender<object> ReadModel(string name, Choices settings);

    protected static Dictionary<string, UnitErrors[]> BySubset(IEnumerable<Score> scores) =>
        scores
            .Where(score => score.Subset != Score.Overall)
            .GroupBy(score => score.Metric)
            .ToDictionary(metric => metric.Key, metric => metric.Select(score => new UnitErrors(score.Subset, score.Value)).ToArray());
}

/// <summary>A family with data of its own type. A new model is one more entry of <see cref="Models"/>.</summary>
internal abstract class Family<TData> : Family
    where TData : class
{
    public sealed override IEnumerable<string> ModelNames => Models.Keys;

    protected abstract IReadOnlyDictionary<string, Func<Choices, Contender<TData>>> Models { get; }

    public sealed override Func<DataOrigin, Loaded<object>> ReadData(Choices data, Splitter splitter)
    {
        Func<DataOrigin, Loaded<TData>> load = Data(data, splitter);
        return origin =>
        {
            Loaded<TData> loaded = load(origin);
            return new Loaded<object>(loaded.Data, loaded.Sources, loaded.Notes);
        };
    }

    public sealed override Contender<object> ReadModel(string name, Choices settings)
    {
        Contender<TData> contender = Models[name](settings);
        return new Contender<object>((data, seed) => contender.Score((TData)data, seed), contender.IsRandom)
        {
            Check = contender.Check is DataCheck<TData> check ? new(data => check.Run((TData)data), check.Setting) : null,
        };
    }

    protected abstract Func<DataOrigin, Loaded<TData>> Data(Choices data, Splitter splitter);
}
