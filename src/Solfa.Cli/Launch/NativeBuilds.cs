using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Solfa.Cli;

/// <summary>
/// Native code has one width of vector, fixed when it is built. So a release for x86-64 holds three builds, and the one that
/// every processor can run hands over to the best that this one can.
/// </summary>
internal static partial class NativeBuilds
{
    private const string LevelVariable = "SOLFA_INSTRUCTIONS";

    /// <summary>Runs the better build, if there is one, and gives its exit status. Null leaves the work to this one.</summary>
    public static int? HandOver(string[] words)
    {
        if (RuntimeFeature.IsDynamicCodeSupported || Avx2.IsSupported
            || ProcessorLevel.Best is not (var best and not ProcessorLevel.Baseline))
        {
            return null;
        }

        // The variable can only lower the level.
        string level =
            Environment.GetEnvironmentVariable(LevelVariable) is (ProcessorLevel.Baseline or ProcessorLevel.Avx2) and var asked
            ? asked
            : best;
        string program = Path.Combine(AppContext.BaseDirectory, $"solfa-{level}{(OperatingSystem.IsWindows() ? ".exe" : "")}");
        if (!File.Exists(program))
        {
            return null;
        }

        if (!OperatingSystem.IsWindows())
        {
            // It returns only if it fails.
            _ = ReplaceProcess(program, [program, .. words, null]);
            return null;
        }

        // Ctrl-C reaches both, and is the other's to answer.
        Console.CancelKeyPress += (_, press) => press.Cancel = true;
        using Process better = Process.Start(program, words);
        better.WaitForExit();
        return better.ExitCode;
    }

    /// <summary>Orleans loads its parts by name, which native code cannot.</summary>
    public static SolfaException NoCluster() => new(
        FailureCause.Unavailable,
        "This build of Solfa cannot be part of a cluster: install .NET 10 and the .NET tool Solfa.Cli, which can.");

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int ReplaceProcess(string program, string?[] words);
}
