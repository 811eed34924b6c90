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
            : [Dotnet, Path.Combine(AppContext.BaseDirectory, $"{Tool.GetName().Name}.dll")];

    private static Assembly Tool => typeof(ThisTool).Assembly;

    // A runtime lies in shared/Microsoft.NETCore.App/VERSION under the dotnet that owns it.
    private static string Dotnet => Path.GetFullPath($"../../../{DotnetName}", RuntimeEnvironment.GetRuntimeDirectory());

    private static string DotnetName => OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
}
