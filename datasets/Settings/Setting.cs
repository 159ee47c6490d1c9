using System.Globalization;
using LoadProfiles.Datasets.Tables.Files;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace LoadProfiles.Datasets.Settings;

/// <summary>A value in a small YAML file. It knows its line, so that every mistake can be reported with it.</summary>
internal sealed class Setting
{
    private readonly string file;
    private readonly YamlNode node;
    private readonly long line;

    private Setting(string file, string name, YamlNode node, long line) =>
        (this.file, Name, this.node, this.line) = (file, name, node, line);

    /// <summary>The key that it stands under.</summary>
    public string Name { get; }

    public bool HasEntries => node is YamlMappingNode;

    public string Text =>
        node is YamlScalarNode { Value: string text } && text.Trim().Length > 0
            ? Excerpt.Printable(text.Trim())
            : throw Error($"'{Name}' needs a single value.", $"Write it like '{Name}: value'.");

    /// <summary>The values of a list. A single value counts as a list of one.</summary>
    public IReadOnlyList<Setting> Items =>
        node is not YamlSequenceNode list ? [this]
        : list.Children.Count > 0 ? [.. list.Select(item => new Setting(file, Name, item, item.Start.Line))]
        : throw Error($"The list under '{Name}' is empty.", "Fill it, or leave it out.");

    public IReadOnlyList<Setting> Entries =>
        node is YamlMappingNode map
            ?
            [
                .. map.Select(entry => new Setting(
                    file,
                    new Setting(file, Name, entry.Key, entry.Key.Start.Line).Text,
                    entry.Value,
                    entry.Key.Start.Line
                )),
            ]
            : throw Error($"'{Name}' needs entries of the form 'name: value'.", "Put each on a line of its own, indented alike.");

    public static Setting Read(string path) => Read(InputFile.Open(path));

    public static Setting Read(InputFile file)
    {
        if (file.Kind is not (FileKind.Text or FileKind.Json))
        {
            throw file.Error("This is not a YAML file.", "Save it as plain text.");
        }

        using TextReader text = file.OpenSmallText();
        var yaml = new YamlStream();
        var parser = new Parser(text);
        try
        {
            yaml.Load(parser);
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            throw new InputException(
                file.Name,
                (error as YamlException)?.Start.Line ?? parser.Current?.End.Line,
                $"This is not valid YAML: {Excerpt.Of(error.Message.TrimEnd('.'), 160)}.",
                "Indent with spaces, close every bracket, and give each name once."
            );
        }

        return yaml.Documents is [YamlDocument only]
            ? new Setting(file.Name, "the file", only.RootNode, only.RootNode.Start.Line)
            : throw file.Error("The file must hold one set of settings.", "Write entries of the form 'name: value'.");
    }

    /// <summary>Refuses any other entry, since a misspelt one would silently do nothing.</summary>
    public Setting Only(params IReadOnlyCollection<string> names) =>
        Entries.FirstOrDefault(entry => !names.Any(entry.Is)) is Setting stray
            ? throw stray.Error($"'{stray.Name}' is not known here.", $"Use {string.Join(", ", names)}.")
        : Entries.GroupBy(entry => Names.Fold(entry.Name)).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw twice.Last().Error($"'{twice.Last().Name}' is given twice.", "Keep one.")
        : this;

    public bool Is(string name) => Names.Fold(Name) == Names.Fold(name);

    public Setting? Find(string name) => Entries.FirstOrDefault(entry => entry.Is(name));

    public Setting Get(string name) => Find(name) ?? throw Error($"'{name}' is missing.", "Add it.");

    public double Number() =>
        double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw Error($"'{Text}' under '{Name}' is not a number.", "Write it like 0.5.");

    public int Integer() =>
        int.TryParse(Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw Error($"'{Text}' under '{Name}' is not a whole number.", "Correct it.");

    /// <summary>Runs something that this value stands for, and adds its line to any refusal.</summary>
    public T At<T>(Func<T> use)
    {
        try
        {
            return use();
        }
        catch (InputException error)
        {
            throw new InputException(Invariant($"{file}, line {line}:"), error.Message);
        }
    }

    public InputException Error(string cause, string remedy) => new(file, line, cause, remedy);
}
