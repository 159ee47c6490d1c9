using System.Numerics.Tensors;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Output;

namespace LoadProfiles.Inference.Processes;

/// <summary>The highest step of a group of homes over the whole profile, per home: the mean, least and most of some draws.</summary>
internal sealed record HomePeak(int Homes, int Draws, double MeanKw, double LeastKw, double MostKw)
{
    // Large groups vary little, so they get fewer draws; beyond the second figure they are left out.
    private const double WorkPerGroup = 4e6,
        MostWorkPerDraw = 2e7;
    private static readonly int[] Groups = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

    public static HomePeak[] Curve(ProcessModel model, double homeKwh, int seed, IProgress<ProgressStep>? progress)
    {
        double perHome = DemandScale.ProcessesFor(homeKwh, model);
        HomePeak Of(int homes)
        {
            int draws = (int)Math.Clamp(WorkPerGroup / ((homes * perHome) + model.Profile.Time.Count), 3, 200);
            double[] peaks =
            [
                .. Enumerable
                    .Range(0, draws)
                    .Select(draw =>
                        TensorPrimitives.Max<double>(model.DrawKw(homes * perHome, seed, Invariant($"peak {homes}/{draw}"))) / homes
                    ),
            ];
            return new HomePeak(homes, draws, peaks.Average(), peaks.Min(), peaks.Max());
        }

        return ParallelWork.Map(Array.FindAll(Groups, homes => homes * perHome <= MostWorkPerDraw), Of, "Peak per home", progress);
    }

    public static void Write(IEnumerable<HomePeak> peaks, OutputFolder folder) =>
        folder.WriteTable(
            "peaks.csv",
            [
                new("homes", "integer"),
                new("draws", "integer"),
                new("peak_per_home_kw", "number", "kW"),
                new("least_kw", "number", "kW"),
                new("most_kw", "number", "kW"),
            ],
            peaks.Select(peak =>
                new object?[]
                {
                    peak.Homes,
                    peak.Draws,
                    Math.Round(peak.MeanKw, 4),
                    Math.Round(peak.LeastKw, 4),
                    Math.Round(peak.MostKw, 4),
                }
            )
        );
}
