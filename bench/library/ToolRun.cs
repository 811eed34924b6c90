using System.Diagnostics;

namespace Solfa.Catalog.Bench;

/// <summary>One run of the solfa command as a whole process, measured by GNU time.</summary>
/// <param name="Seconds">The time on the clock.</param>
/// <param name="CpuSeconds">The time on all cores, with that of its children.</param>
/// <param name="Megabytes">The peak resident memory of its largest process.</param>
internal sealed record ToolRun(double Seconds, double CpuSeconds, double Megabytes)
{
    /// <summary>The command that SOLFA names, such as the installed one, which is precompiled; or else this build's.</summary>
    private static string Tool =>
        Environment.GetEnvironmentVariable("SOLFA") ?? Path.Combine(AppContext.BaseDirectory, "Solfa.Cli");

    /// <param name="cores">The cores to run on, as taskset takes them.</param>
    /// <param name="words">The command line.</param>
    public static ToolRun Of(string cores, params string[] words)
    {
        string[] arguments = ["-f", "%U %S %M", "taskset", "-c", cores, Tool, .. words];
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(
            new ProcessStartInfo("/usr/bin/time", arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        process.BeginOutputReadLine();
        string errors = process.StandardError.ReadToEnd().Trim();
        process.WaitForExit();
        double seconds = clock.Elapsed.TotalSeconds;
        double[] figures = process.ExitCode == 0
            ? [.. errors.Split('\n')[^1].Split(' ').Select(double.Parse)]
            : throw new InvalidOperationException(errors);
        return new ToolRun(seconds, figures[0] + figures[1], figures[2] / 1024);
    }

    public override string ToString() => $"{Seconds:F2} s, {CpuSeconds:F2} s of CPU, {Megabytes:F0} MB";
}
