using LoadProfiles.Datasets.Households;
using LoadProfiles.Inference.Households;

namespace LoadProfiles.Training.Households;

/// <summary>
/// Regresses the heights on the homes' size by fitting all groups' days at once. Neighbouring Gaussians can stand in for each other,
/// so the heights of separate fits jump from group to group, and a regression on those is much worse.
/// </summary>
/// <param name="power">Whether heights are a power of the size, and not linear in it.</param>
/// <param name="settings">The limit of each fit, and the pull on the exponents.</param>
internal sealed class HeightRegression(bool power, HouseholdTrainer settings)
{
    // Homes of one size differ by some 40% and the regression misses a large group by 6%, so beyond this many, more homes add little.
    private const double EnoughHomes = 40;

    // Shares the effect between occupants and bedrooms where they move together, and leaves a size that never varies without one.
    private const double Ridge = 1e-4;

    /// <param name="groups">The groups.</param>
    /// <param name="sizeOf">What of a group's size to regress on.</param>
    /// <param name="peaks">The Gaussians to start from.</param>
    /// <param name="heightsKw">The heights to start from.</param>
    /// <param name="reachH">How far the positions may move; at zero, positions and widths are held.</param>
    public (Peak[] Peaks, HeightTerms[] Terms) Fit(
        IReadOnlyList<MeasuredHomes> groups,
        Func<MeasuredHomes, HomeSize> sizeOf,
        Peak[] peaks,
        double[] heightsKw,
        double reachH
    )
    {
        int count = peaks.Length,
            intervals = groups[0].Kw.Length;
        (double P, double R)[] sizes = [.. groups.Select(group => HeightLaw.TermsOf(sizeOf(group), power))];
        (double centreP, double centreR) = (sizes.Average(size => size.P), sizes.Average(size => size.R));
        double[] trust = [.. groups.Select(group => group.Homes / (group.Homes + EnoughHomes))];
        double[] meanDay = MeanDay.WeightedMean(groups.Select(group => group.Kw).Zip(trust));
        double level = meanDay.Average(),
            most = 2 * meanDay.Max(),
            meanTrust = trust.Average();

        HeightTerms[] TermsOf(double[] found) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(index => (Centre: found[index], P: found[count + index], R: found[(2 * count) + index]))
                    .Select(one => new HeightTerms(one.Centre - (one.P * centreP) - (one.R * centreR), one.P, one.R)),
            ];
        GaussianSolution Solve(Peak[] start, double[] coefficients, Func<int, double[]> expectedKw) =>
            new GaussianProblem(
                "all groups together",
                [
                    .. groups.Select(
                        (group, index) =>
                            new DayRow(
                                [1, sizes[index].P - centreP, sizes[index].R - centreR],
                                group.Kw,
                                Array.ConvertAll(expectedKw(index), kw =>
                                    Math.Sqrt(trust[index] / meanTrust / intervals) / Math.Max(kw, 0.1 * level)
                                )
                            )
                    ),
                ],
                start,
                [
                    .. coefficients.Select(
                        (value, index) =>
                            !power ? new Unknown(value, -most, most)
                            : index < count ? new Unknown(value, Math.Log(most) - 9, Math.Log(most))
                            : new Unknown(value, -4, 4)
                    ),
                ]
            )
            {
                Exponential = power,
                ReachH = reachH,
                Penalties = [.. Penalties(count, level)],
            }.Solve(settings.MaxIterations);

        // Errors are relative to a first fit. Relative to the measurements, a group that happens to be low would pull the level down.
        GaussianSolution first = Solve(
            peaks,
            [.. heightsKw.Select(kw => power ? Math.Log(Math.Max(kw, 0.05 * level)) : kw), .. new double[2 * count]],
            _ => meanDay
        );
        HeightTerms[] rough = TermsOf(first.Coefficients);
        var law = new HeightLaw(power, rough, rough, rough);
        GaussianSolution second = Solve(first.Peaks, first.Coefficients, index =>
            Peak.MeanDay(first.Peaks, law.HeightsKw(sizeOf(groups[index])), intervals)
        );
        return (second.Peaks, TermsOf(second.Coefficients));
    }

    private IEnumerable<double[]> Penalties(int count, double levelKw)
    {
        double[] Row(Func<int, double> weight) => [.. Enumerable.Range(0, 3 * count).Select(weight)];
        foreach (int slope in Enumerable.Range(count, 2 * count))
        {
            yield return Row(index =>
                index != slope ? 0
                : power ? Ridge
                : Ridge / levelKw
            );
            if (power)
            {
                yield return Row(index => index / count == slope / count ? settings.Pull * ((index == slope ? 1 : 0) - (1.0 / count)) : 0);
            }
        }
    }
}
