using System.CommandLine;
using LoadProfiles.Cli.Commands;
using LoadProfiles.Datasets;

namespace LoadProfiles.Cli;

internal static class Tool
{
    /// <summary>Runs one command line. Returns 0 when done, 2 for bad input or usage, and 1 for anything else.</summary>
    public static int Run(string[] arguments, Terminal terminal)
    {
        RootCommand root = new("Trains, compares and applies models of electricity load profiles.")
        {
            new ExportCommand(terminal),
            new Command("train", "Fits a model and writes it as a bundle, with its scores and a report.")
            {
                new TrainEndUseCommand(terminal),
                new TrainActivityCommand(terminal),
                new TrainClimateCommand(terminal),
                new TrainHeatCommand(terminal),
                new TrainCountriesCommand(terminal),
            },
            new Command("compare", "Scores models on data that they have not seen.") { new CompareCountriesCommand(terminal) },
            new Command("datasets", "Public data, samples and your own files.")
            {
                new DatasetsListCommand(terminal),
                new DatasetsSampleCommand(terminal),
                new DatasetsFetchCommand(terminal),
                new DatasetsInspectCommand(terminal),
                new DatasetsConvertCommand(terminal),
            },
        };

        ParseResult parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            if (parsed.Errors.Count > 0)
            {
                string cause = parsed.UnmatchedTokens is [string stray, ..]
                    ? $"'{stray}' is not a command or option here."
                    : parsed.Errors[0].Message;
                throw new InputException(cause, "Add --help for the usage.");
            }

            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"error: {error.Message}");
            return error is InputException ? 2 : 1;
        }
        catch (Exception error)
        {
            terminal.Error.WriteLine($"error: LoadProfiles failed unexpectedly. Please report this.\n{error}");
            return 1;
        }
    }
}
