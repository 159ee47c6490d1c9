using System.Runtime.CompilerServices;

namespace LoadProfiles.Inference.Processes;

/// <summary>
/// Draws from a discrete distribution in constant time, by Walker's alias method. MathNet's draw searches the distribution.
/// </summary>
internal sealed class AliasTable
{
    private readonly (double Keep, int Other)[] slots;

    public AliasTable(ReadOnlySpan<double> probabilities)
    {
        slots = new (double, int)[probabilities.Length];
        Stack<int> small = [],
            large = [];
        for (int index = 0; index < slots.Length; index++)
        {
            slots[index] = (probabilities[index] * slots.Length, index);
            (slots[index].Keep < 1 ? small : large).Push(index);
        }

        // A slot that rounding leaves over is its own alias.
        while (small.TryPop(out int less) && large.TryPop(out int more))
        {
            slots[less].Other = more;
            slots[more].Keep -= 1 - slots[less].Keep;
            (slots[more].Keep < 1 ? small : large).Push(more);
        }
    }

    /// <summary>The outcome for a uniform number from 0 up to but not including 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pick(double uniform)
    {
        double scaled = uniform * slots.Length;
        int index = (int)scaled;
        (double keep, int other) = slots[index];

        // Arithmetic in place of a branch, which no processor could predict.
        return other + ((index - other) * (scaled - index < keep ? 1 : 0));
    }
}
