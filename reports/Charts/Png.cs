using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace LoadProfiles.Reports.Charts;

/// <summary>A heat map as a palette PNG: a year of hours as SVG rectangles would be fifty times the size.</summary>
internal static class Png
{
    private const int Levels = 96;
    private static readonly byte[] Colours = [.. Enumerable.Range(0, Levels).SelectMany(Colour), 255, 255, 255];

    /// <summary>Encodes fractions from 0 to 1, given by column and by row from the bottom. NaN is white.</summary>
    public static byte[] Encode(int columns, int rows, Func<int, int, double> fraction)
    {
        byte[] pixels = new byte[(columns + 1) * rows];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                double value = fraction(column, rows - 1 - row);
                pixels[(row * (columns + 1)) + column + 1] = (byte)(
                    double.IsNaN(value) ? Levels : Math.Clamp(value * Levels, 0, Levels - 1)
                );
            }
        }

        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            zlib.Write(pixels);
        }

        return
        [
            0x89,
            .. "PNG\r\n\u001a\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian((uint)columns), .. BigEndian((uint)rows), 8, 3, 0, 0, 0]),
            .. Chunk([.. "PLTE"u8, .. Colours]),
            .. Chunk([.. "IDAT"u8, .. packed.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static IEnumerable<byte> Colour(int level)
    {
        double position = (level + 0.5) / Levels * (Palette.Ramp.Length - 1);
        byte[] from = Convert.FromHexString(Palette.Ramp[(int)position][1..]),
            to = Convert.FromHexString(Palette.Ramp[(int)position + 1][1..]);
        return from.Zip(to, (a, b) => (byte)double.Lerp(a, b, position % 1));
    }

    private static byte[] Chunk(byte[] typeAndData) =>
        [.. BigEndian((uint)typeAndData.Length - 4), .. typeAndData, .. BigEndian(Crc32.HashToUInt32(typeAndData))];

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
