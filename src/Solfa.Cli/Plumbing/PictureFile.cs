using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>Saves a figure in the format that a path's extension names.</summary>
internal static class PictureFile
{
    public static IReadOnlyList<string> Extensions { get; } = [".png", ".svg"];

    public static bool IsPicture(string path) => Extensions.Contains(OutputFiles.ExtensionOf(path));

    public static void Write(Terminal terminal, string path, Figure figure) =>
        OutputFiles.Write(terminal, path, OutputFiles.ExtensionOf(path) == ".png" ? figure.WritePng : figure.WriteSvg);
}
