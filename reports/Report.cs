using LoadProfiles.Datasets.Output;
using LoadProfiles.Reports.Pages;
using LoadProfiles.Training;
using LoadProfiles.Training.Climate;
using LoadProfiles.Training.Countries;
using LoadProfiles.Training.EndUse;
using LoadProfiles.Training.Heat;

namespace LoadProfiles.Reports;

/// <summary>Saves what a training or a comparison found.</summary>
public static class Report
{
    /// <summary>The name of every output's report.</summary>
    public const string FileName = "report.html";

    /// <summary>Writes a result's files and its report, and commits the output.</summary>
    /// <param name="result">What was found.</param>
    /// <param name="folder">The output.</param>
    /// <param name="command">The command line to record, if there was one.</param>
    public static void Save(Result result, OutputFolder folder, string? command = null)
    {
        Page page = result switch
        {
            EndUseResult networks => EndUseReport.Draw(networks),
            ActivityResult curves => ActivityReport.Draw(curves),
            ClimateResult climate => ClimateReport.Draw(climate),
            CountriesResult model => CountriesReport.Draw(model.Scores, model.Series),
            CountryComparisonResult comparison => CountriesReport.Draw(comparison.Scores, comparison.Series),
            HeatResult heat => HeatReport.Draw(heat),
            _ => throw new ArgumentException($"There is no report for {result.GetType().Name}.", nameof(result)),
        };
        Provenance provenance = result.Provenance with { Command = command };
        result.WriteTo(folder);
        folder.Write(FileName, page.ToHtml(provenance));
        folder.Commit(provenance);
    }
}
