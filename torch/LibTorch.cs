using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using LoadProfiles.Datasets;
using LoadProfiles.Training.Networks;

namespace LoadProfiles.Torch;

/// <summary>Loads the native libraries before TorchSharp does, since it blames every failure on a missing package.</summary>
internal static partial class LibTorch
{
    public static void Load()
    {
        string home = Path.GetDirectoryName(typeof(LibTorch).Assembly.Location) is { Length: > 0 } own ? own : AppContext.BaseDirectory;

        // A published folder is flat. In a plain build the host lists the folders below runtimes/.
        string[] folders = [home, .. (AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string ?? "").Split(Path.PathSeparator)];
        foreach (string file in new[] { FileOf("torch_cpu"), FileOf("LibTorchSharp") })
        {
            string path = folders.Where(Directory.Exists).Select(folder => Path.Combine(folder, file)).FirstOrDefault(File.Exists)
                ?? throw new InputException(home, null, $"libtorch is not installed: {file} is missing.", NetworkBackends.InstallTorch);
            try
            {
                NativeLibrary.Load(path);
            }
            catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
            {
                throw Explain(path, error.Message);
            }
        }
    }

    private static string FileOf(string library) =>
        OperatingSystem.IsWindows() ? $"{library}.dll"
        : OperatingSystem.IsMacOS() ? $"lib{library}.dylib"
        : $"lib{library}.so";

    private static InputException Explain(string path, string message)
    {
        // On Unix, the first line is .NET's general advice and the others are the system loader's own words.
        string[] lines = message.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string reason = string.Join(' ', lines.Length > 1 ? lines[1..] : lines).TrimEnd('.');
        return MissingVersion().Match(reason) is { Success: true } old
            ? new InputException(
                path,
                null,
                $"libtorch is installed, but this system's {old.Groups["library"]} is too old for it: it lacks {old.Groups["version"]}.",
                "Use a newer system or container, such as Debian 13, or the back end 'managed'."
            )
            : new InputException(
                path,
                null,
                $"libtorch is installed, but the system cannot load it: {reason}.",
                "Install it again on this platform, with any library named here, or use the back end 'managed'."
            );
    }

    [GeneratedRegex(@"(?<library>[^/\s]+): version .(?<version>[\w.]+)' not found")]
    private static partial Regex MissingVersion();
}
