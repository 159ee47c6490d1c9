using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LoadProfiles.Training.Fitting;

/// <summary>
/// The product of small matrices. Every element is summed in the same order whatever the width of the
/// processor's vectors, so a seed gives the same weights on any machine.
/// </summary>
internal static class MatrixKernel
{
    /// <summary>C += A B, with B and C row after row, and A read by strides so that it can be transposed in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyAdd(
        ReadOnlySpan<double> a,
        int rowStride,
        int innerStride,
        ReadOnlySpan<double> b,
        Span<double> c,
        int rows,
        int inner,
        int columns
    )
    {
        // These slices are the bounds checks for the unchecked reads below.
        ref double left = ref MemoryMarshal.GetReference(a[..(((rows - 1) * rowStride) + ((inner - 1) * innerStride) + 1)]);
        ref double right = ref MemoryMarshal.GetReference(b[..(inner * columns)]);
        ref double result = ref MemoryMarshal.GetReference(c[..(rows * columns)]);

        // Four rows at a time keep the multiplier busy. Past the end, the last row is computed again.
        for (int row = 0; row < rows; row += 4)
        {
            (int r1, int r2, int r3) = (Math.Min(row + 1, rows - 1), Math.Min(row + 2, rows - 1), Math.Min(row + 3, rows - 1));
            ref double a0 = ref Unsafe.Add(ref left, row * rowStride),
                a1 = ref Unsafe.Add(ref left, r1 * rowStride);
            ref double a2 = ref Unsafe.Add(ref left, r2 * rowStride),
                a3 = ref Unsafe.Add(ref left, r3 * rowStride);
            ref double c0 = ref Unsafe.Add(ref result, row * columns),
                c1 = ref Unsafe.Add(ref result, r1 * columns);
            ref double c2 = ref Unsafe.Add(ref result, r2 * columns),
                c3 = ref Unsafe.Add(ref result, r3 * columns);

            nuint column = 0;
            for (; column + (nuint)Vector<double>.Count <= (nuint)columns; column += (nuint)Vector<double>.Count)
            {
                Vector<double> s0 = Vector.LoadUnsafe(ref c0, column),
                    s1 = Vector.LoadUnsafe(ref c1, column);
                Vector<double> s2 = Vector.LoadUnsafe(ref c2, column),
                    s3 = Vector.LoadUnsafe(ref c3, column);
                for (nuint k = 0, at = 0, from = column; k < (nuint)inner; k++, at += (nuint)innerStride, from += (nuint)columns)
                {
                    Vector<double> factor = Vector.LoadUnsafe(ref right, from);
                    s0 = Vector.FusedMultiplyAdd(new Vector<double>(Unsafe.Add(ref a0, at)), factor, s0);
                    s1 = Vector.FusedMultiplyAdd(new Vector<double>(Unsafe.Add(ref a1, at)), factor, s1);
                    s2 = Vector.FusedMultiplyAdd(new Vector<double>(Unsafe.Add(ref a2, at)), factor, s2);
                    s3 = Vector.FusedMultiplyAdd(new Vector<double>(Unsafe.Add(ref a3, at)), factor, s3);
                }

                s0.StoreUnsafe(ref c0, column);
                s1.StoreUnsafe(ref c1, column);
                s2.StoreUnsafe(ref c2, column);
                s3.StoreUnsafe(ref c3, column);
            }

            for (; column < (nuint)columns; column++)
            {
                double s0 = Unsafe.Add(ref c0, column),
                    s1 = Unsafe.Add(ref c1, column),
                    s2 = Unsafe.Add(ref c2, column),
                    s3 = Unsafe.Add(ref c3, column);
                for (nuint k = 0, at = 0, from = column; k < (nuint)inner; k++, at += (nuint)innerStride, from += (nuint)columns)
                {
                    double factor = Unsafe.Add(ref right, from);
                    s0 = Math.FusedMultiplyAdd(Unsafe.Add(ref a0, at), factor, s0);
                    s1 = Math.FusedMultiplyAdd(Unsafe.Add(ref a1, at), factor, s1);
                    s2 = Math.FusedMultiplyAdd(Unsafe.Add(ref a2, at), factor, s2);
                    s3 = Math.FusedMultiplyAdd(Unsafe.Add(ref a3, at), factor, s3);
                }

                (Unsafe.Add(ref c0, column), Unsafe.Add(ref c1, column), Unsafe.Add(ref c2, column), Unsafe.Add(ref c3, column)) = (
                    s0,
                    s1,
                    s2,
                    s3
                );
            }
        }
    }
}
