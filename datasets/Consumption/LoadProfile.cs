using System.Numerics.Tensors;
using LoadProfiles.Datasets.Time;

namespace LoadProfiles.Datasets.Consumption;

/// <summary>A region's hourly household load by end use.</summary>
public sealed class LoadProfile
{
    private readonly double[][] loadsMw;

    internal LoadProfile(LocalCalendar calendar, double[][] loadsMw, IReadOnlyList<string> notes)
    {
        Calendar = calendar;
        this.loadsMw = loadsMw;
        Notes = notes;
        double[] total = new double[calendar.Count];
        foreach (double[] load in loadsMw)
        {
            TensorPrimitives.Add(total, load, total);
        }

        TotalMw = total;
    }

    /// <summary>The region's code.</summary>
    public string Region => Calendar.Country.Code;

    /// <summary>The hours, in UTC and on the local clock.</summary>
    public LocalCalendar Calendar { get; }

    /// <summary>The sum of the end uses: each hour's mean power in MW.</summary>
    public ReadOnlyMemory<double> TotalMw { get; }

    /// <summary>What a user should know about this profile in particular.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>One end use: each hour's mean power in MW.</summary>
    public ReadOnlyMemory<double> Mw(EndUseKind endUse) => loadsMw[(int)endUse];
}
