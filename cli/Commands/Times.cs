using System.Globalization;
using System.Text.RegularExpressions;
using LoadProfiles.Datasets;
using NodaTime;
using NodaTime.Text;

namespace LoadProfiles.Cli.Commands;

/// <summary>Option values that are dates or lengths of time.</summary>
internal static partial class Times
{
    public static LocalDate Date(string text) =>
        LocalDatePattern.Iso.Parse(text).TryGetValue(default, out LocalDate date)
            ? date
            : throw new InputException($"'{text}' is not a date.", "Write it like 2019-01-16.");

    /// <summary>A bare number is minutes.</summary>
    public static Duration Step(string text) =>
        StepPattern().Match(text) is { Success: true, Groups: var parts }
            ? Duration.FromSeconds(
                long.Parse(parts[1].Value, CultureInfo.InvariantCulture)
                    * parts[2].Value switch
                    {
                        "s" => 1,
                        "h" => 3600,
                        "d" => 86_400,
                        _ => 60,
                    }
            )
            : throw new InputException($"'{text}' is not a step.", "Write a length of time like 15min or 1h.");

    [GeneratedRegex("^([0-9]{1,5}) *(s|min|m|h|d|)$")]
    private static partial Regex StepPattern();
}
