using System.Runtime.InteropServices;

namespace Solfa.Cli;

/// <summary>
/// Sets a Windows console to UTF-8 until it is disposed. The console outlives us, and belongs to the user's shell.
/// </summary>
internal sealed partial class Utf8Console : IDisposable
{
    public const uint Utf8 = 65001;
    public const uint NoConsole = 0;

    private readonly uint _foundCodePage;
    private readonly Action<uint> _setCodePage;

    public Utf8Console(uint foundCodePage, Action<uint> setCodePage)
    {
        (_foundCodePage, _setCodePage) = (foundCodePage, setCodePage);
        Set(Utf8);
    }

    public static Utf8Console OfProcess() =>
        new(OperatingSystem.IsWindows() ? GetConsoleOutputCP() : NoConsole, codePage => _ = SetConsoleOutputCP(codePage));

    public void Dispose() => Set(_foundCodePage);

    [LibraryImport("kernel32")]
    private static partial uint GetConsoleOutputCP();

    [LibraryImport("kernel32")]
    private static partial int SetConsoleOutputCP(uint codePage);

    private void Set(uint codePage)
    {
        // UTF-8 may be the doing of another solfa in the same pipeline. Putting it back would undo that one's restoring.
        if (_foundCodePage is not (NoConsole or Utf8))
        {
            _setCodePage(codePage);
        }
    }
}
