using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Households;
using LoadProfiles.Datasets.Tables;
using LoadProfiles.Inference.Households;

namespace LoadProfiles.Training.Households;

/// <summary>A fitted value and half the width of its 95% confidence interval, which is NaN where the data leaves the value open.</summary>
internal readonly record struct FittedValue(double Value, double Margin);

/// <summary>One Gaussian of one group.</summary>
internal sealed record GroupGaussian(FittedValue HeightKw, FittedValue PositionH, FittedValue WidthH)
{
    public Peak Peak => new(PositionH.Value, WidthH.Value);
}

/// <summary>A group's own Gaussians in the order of the day: section 2.2 of Ge et al. (2016).</summary>
internal sealed record GroupFit(MeasuredHomes Group, GroupGaussian[] Gaussians)
{
    public const string File = "group-fits.csv",
        ScoredAs = "group-fit";

    private const double StartWidthH = 2;

    public double[] Kw =>
        Peak.MeanDay([.. Gaussians.Select(one => one.Peak)], [.. Gaussians.Select(one => one.HeightKw.Value)], Group.Kw.Length);

    public static GroupFit Of(MeasuredHomes group, HouseholdTrainer settings)
    {
        int count = settings.Gaussians;
        double[] positions =
            count == PublishedForm.Positions.Length
                ? PublishedForm.Positions
                : [.. Enumerable.Range(0, count).Select(index => 24 * (index + 0.5) / count)];
        GaussianProblem From(IEnumerable<Peak> start) =>
            Problem($"group {group.Name}", group.Kw, [.. start], peak =>
                0.7 * group.Kw[(int)((peak.PositionH + 24) % 24 / 24 * group.Kw.Length)]
            );

        Random random = RandomStreams.For(settings.Seed, $"households/start/{group.Name}");
        GaussianProblem[] starts =
        [
            From(positions.Select(hour => new Peak(hour, StartWidthH))),
            .. Enumerable
                .Range(0, settings.Restarts)
                .Select(_ => From(positions.Select(hour => new Peak(hour + (4 * random.NextDouble()) - 2, 1 + (2 * random.NextDouble()))))),
        ];
        GaussianSolution best = starts
            .Select(start => start.TrySolve(settings.MaxIterations))
            .OfType<GaussianSolution>()
            .MinBy(found => found.SquaredError)
            ?? throw starts[0].NotConverged(settings.MaxIterations);
        double[] margins = starts[0].Margins(best);
        return new GroupFit(
            group,
            [
                .. best
                    .Peaks.Select(
                        (peak, index) =>
                            new GroupGaussian(
                                new FittedValue(best.Coefficients[index], margins[index]),
                                new FittedValue(peak.PositionH, margins[count + index]),
                                new FittedValue(peak.WidthH, margins[(2 * count) + index])
                            )
                    )
                    .OrderBy(gaussian => gaussian.PositionH.Value),
            ]
        );
    }

    /// <summary>A single day with free heights. Its errors are relative, as in Eq. 13, except where there is next to no load.</summary>
    public static GaussianProblem Problem(string subject, double[] kw, Peak[] start, Func<Peak, double> startHeightKw)
    {
        double floor = 0.3 * kw.Average();
        double[] weights = Array.ConvertAll(kw, load => 1 / (Math.Max(load, floor) * Math.Sqrt(kw.Length)));
        return new GaussianProblem(
            subject,
            [new DayRow([1], kw, weights)],
            start,
            [.. start.Select(peak => new Unknown(startHeightKw(peak), 0, 2 * kw.Max()))]
        )
        {
            ReachH = Math.Max(4, 12.0 / start.Length),
        };
    }

    public static byte[] ToTable(IEnumerable<GroupFit> fits) =>
        CsvWriter.ToBytes(
            ["group", "gaussian", "parameter", "value", "low_95", "high_95"],
            from fit in fits
            from gaussian in fit.Gaussians.Index()
            from parameter in ((string Name, FittedValue Of)[])
                [("height_kw", gaussian.Item.HeightKw), ("position_h", gaussian.Item.PositionH), ("width_h", gaussian.Item.WidthH)]
            select (object?[])
                [
                    fit.Group.Name,
                    gaussian.Index + 1,
                    parameter.Name,
                    .. ((double[])[0, -parameter.Of.Margin, parameter.Of.Margin]).Select(offset =>
                        Math.Round(parameter.Of.Value + offset, 4) + 0.0
                    ),
                ]
        );
}
