// What every notebook starts with. 'dotnet publish notebooks' fills bin/libraries.
#r "bin/libraries/LoadProfiles.Datasets.dll"
#r "bin/libraries/LoadProfiles.Inference.dll"
#r "bin/libraries/LoadProfiles.Training.dll"
#r "bin/libraries/LoadProfiles.Reports.dll"
#r "bin/libraries/NodaTime.dll"
#r "bin/libraries/ScottPlot.dll"

using System.Globalization;
using Microsoft.DotNet.Interactive.Formatting;
using ScottPlot;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
Fonts.Default = "DejaVu Sans";

// A cell that ends with a plot shows it as a PNG, which git hosts display too.
Formatter.Register<Plot>(plot => Convert.ToBase64String(plot.GetImageBytes(860, 380, ImageFormat.Png)), "image/png");
Formatter.SetPreferredMimeTypesFor(typeof(Plot), "image/png");

Plot Chart(string title, string x, string y)
{
    var plot = new Plot();
    plot.Title(title);
    plot.XLabel(x);
    plot.YLabel(y);
    return plot;
}

static void Line(this Plot plot, string name, IEnumerable<double> values, double step = 1)
{
    // Only with a line: an empty legend at the edge blanks the whole chart.
    if (plot.PlottableList.Count == 0)
        plot.ShowLegend(Edge.Right);
    var line = plot.Add.Signal(values.ToArray(), step);
    (line.LegendText, line.LineWidth, line.MaximumMarkerSize) = (name, 2, 0);
    plot.Axes.AutoScale();
    plot.Axes.SetLimitsY(0, plot.Axes.GetLimits().Top);
}
