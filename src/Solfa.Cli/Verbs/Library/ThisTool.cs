using System.Reflection;
using System.Runtime.InteropServices;

namespace Solfa.Cli;

/// <summary>How to start another solfa.</summary>
internal static class ThisTool
{
    /// <summary>The program and its first arguments: our own launcher, or else the dotnet that runs us.</summary>
    public static IReadOnlyList<string> Command =>
        Assembly.GetEntryAssembly() == Tool && Environment.ProcessPath is { } path && Path.GetFileName(path) != DotnetName
            ? [path]
            : [Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", DotnetName)), Tool.Location];

    private static Assembly Tool => typeof(ThisTool).Assembly;

    private static string DotnetName => OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
}
