using System.Runtime.InteropServices;

namespace Solfa.Cli;

/// <summary>
/// Sets a Windows console to UTF-8 until it is disposed. The console outlives us, and belongs to the user's shell.
/// </summary>
internal sealed partial class Utf8Console : IDisposable
{
    private const uint Utf8 = 65001;

    // 0 where there is no such console.
    private readonly uint _usersCodePage = OperatingSystem.IsWindows() ? GetConsoleOutputCP() : 0;

    public Utf8Console() => Set(Utf8);

    public void Dispose() => Set(_usersCodePage);

    [LibraryImport("kernel32")]
    private static partial uint GetConsoleOutputCP();

    [LibraryImport("kernel32")]
    private static partial int SetConsoleOutputCP(uint codePage);

    private void Set(uint codePage)
    {
        if (_usersCodePage != 0)
        {
            _ = SetConsoleOutputCP(codePage);
        }
    }
}
