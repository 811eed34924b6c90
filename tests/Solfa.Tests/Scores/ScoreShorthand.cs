using Solfa.Formats;
using static System.FormattableString;

namespace Solfa.Tests;

/// <summary>Scores as short strings, to write them and to compare them.</summary>
internal static class ScoreShorthand
{
    public static Score Abc(string music, string key = "C", string header = "") =>
        ScoreFile.Parse($"X:1\nL:1/4\n{header}\nK:{key}\n{music}");

    public static Score Read(byte[] bytes) => ScoreFile.Read(new MemoryStream(bytes));

    public static string Names(this Score score) => string.Join(' ', score.Part.Line.Select(note => note.Name));

    public static string Words(this Score score) => string.Join(' ', score.Part.Line.Select(note => note.Lyric ?? "_"));

    /// <summary>Each note's start and length in beats, such as "0+1 1+0.5".</summary>
    public static string Rhythm(this Score score) =>
        string.Join(' ', score.Part.Line.Select(note => Invariant($"{note.StartBeat:0.##}+{note.DurationBeats:0.##}")));

    public static string Starts(this Score score) =>
        string.Join(' ', score.Part.Line.Select(note => Invariant($"{note.StartSeconds:0.###}")));

    public static string Everything(this Score score) =>
        $"{score.Title} {score.Names()} {score.Words()} {score.Rhythm()} {score.Starts()}";
}
