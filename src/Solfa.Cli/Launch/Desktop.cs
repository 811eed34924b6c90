using System.Runtime.InteropServices;

namespace Solfa.Cli;

/// <summary>Tells a start from a file manager from one in a terminal or a script.</summary>
internal static partial class Desktop
{
    /// <summary>The Finder starts a program inside a terminal, so on macOS the release has a launcher of its own.</summary>
    public static bool HasStartedUs => OperatingSystem.IsWindows() ? HasOwnConsole() : HasDisplay() && !HasTerminal();

    /// <summary>Windows makes a console for a program that is double-clicked, and no shell shares it.</summary>
    private static bool HasOwnConsole() => GetConsoleProcessList(out _, 1) == 1 && !Console.IsOutputRedirected;

    private static bool HasDisplay() =>
        Environment.GetEnvironmentVariable("DISPLAY") is { Length: > 0 }
        || Environment.GetEnvironmentVariable("WAYLAND_DISPLAY") is { Length: > 0 };

    /// <summary>A script keeps its terminal even where it redirects all three streams.</summary>
    private static bool HasTerminal()
    {
        try
        {
            File.OpenHandle("/dev/tty", FileMode.Open, FileAccess.Read, FileShare.ReadWrite).Dispose();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return !Console.IsOutputRedirected;
        }
    }

    [LibraryImport("kernel32")]
    private static partial uint GetConsoleProcessList(out uint processIds, uint room);
}
