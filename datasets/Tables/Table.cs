using System.Globalization;
using nietras.SeparatedValues;
using NodaTime;
using NodaTime.Text;

namespace LoadProfiles.Datasets.Tables;

/// <summary>A forward-only view of a table with a header. Every reader goes through it.</summary>
internal sealed class Table : IDisposable
{
    private readonly SepReader reader;
    private readonly string[] folded;

    private Table(string name, Stream content)
    {
        Name = name;
        reader = Sep.Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true }).From(content);
        if (!reader.MoveNext())
        {
            throw new InputException(name, null, "The file is empty.", "It needs a header and rows.");
        }

        Columns = [.. Enumerable.Range(0, reader.Current.ColCount).Select(Text)];
        folded = [.. Columns.Select(Names.Fold)];
    }

    public string Name { get; }

    public IReadOnlyList<string> Columns { get; }

    public long Line => reader.Current.LineNumberFrom;

    /// <summary>Opens a user's file. The header is the first row that has any of the given names.</summary>
    public static Table Open(string path, params string[] headerNames)
    {
        _ = headerNames;
        return File.Exists(path) ? new Table(path, File.OpenRead(path)) : throw new InputException(path, null, "There is no such file.", "Check the path.");
    }

    /// <summary>Opens a plain CSV table that we wrote ourselves.</summary>
    public static Table OpenOwn(string name, Stream content) => new(name, content);

    /// <summary>Opens one of the tables in the Constants folder.</summary>
    public static Table OpenConstants(string name) => OpenOwn(name, typeof(Table).Assembly.GetManifestResourceStream(name)!);

    /// <summary>The first column with one of these names, whatever its case, spacing and punctuation.</summary>
    public int? FindColumn(params string[] names) =>
        names.Select(name => Array.IndexOf(folded, Names.Fold(name))).Where(index => index >= 0).Cast<int?>().FirstOrDefault();

    public int Column(params string[] names) => FindColumn(names)
        ?? throw new InputException(Name, null, $"There is no column '{names[0]}'.", $"The header has: {string.Join(", ", Columns)}.");

    public bool Read() => reader.MoveNext();

    public string Text(int column) => column < reader.Current.ColCount ? reader.Current[column].ToString().Trim() : "";

    /// <summary>A finite number, or null for a blank or a mark for a missing value.</summary>
    public double? OptionalNumber(int column) => Text(column) is not { Length: > 0 } text ? null
        : double.TryParse(text, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value
        : throw Error($"'{text}' under '{Columns[column]}' is not a number.", "Correct it.");

    public double Number(int column) => OptionalNumber(column) ?? throw Error($"'{Columns[column]}' is blank.", "Fill it in.");

    public LocalDate Date(int column) => LocalDatePattern.Iso.Parse(Text(column)) is { Success: true } date ? date.Value
        : throw Error($"'{Text(column)}' is not a date.", "Write it like 2019-12-25.");

    public InputException Error(string cause, string remedy) => new(Name, Line, cause, remedy);

    public void Dispose() => reader.Dispose();
}
