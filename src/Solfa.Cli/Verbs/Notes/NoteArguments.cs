using System.CommandLine;
using System.CommandLine.Parsing;

namespace Solfa.Cli;

/// <summary>The options that say how notes are heard and written, which <c>analyze</c> and <c>eval notes</c> share.</summary>
internal static class NoteArguments
{
    public static Option<NoteSource> Source() => CommonOptions.Choice<NoteSource>(
        "--source",
        "One voice or instrument, or a tune with accompaniment. By default: solo if most of the sound is one clean pitch.");

    public static Option<Key?> Key() => new("--key")
    {
        Description = "The key to spell the notes for, such as Eb or F#m.",
        HelpName = "KEY",
        CustomParser = result => Solfa.Key.TryParse(result.Tokens[0].Value, out _)
            ? ChordSettings.ReadKey(result.Tokens[0].Value)
            : Refuse<Key>(result, "--key must be a key such as F, Bb major or F#m."),
    };

    public static Option<double?> Tempo() => RangeOption.Real(
        "--tempo", "BPM", "The tempo to write the notes at, in quarter notes a minute.",
        BeatOptions.MinBeatsPerMinute, BeatOptions.MaxBeatsPerMinute);

    public static Option<int?> Meter() => new("--meter")
    {
        Description = "The quarter notes in a bar, such as 3 or 3/4.",
        HelpName = "N",
        CustomParser = result => BeatsPerBarOf(result.Tokens[0].Value)
            ?? Refuse<int>(
                result,
                $"--meter must be from 2/4 to 7/4; for 6/8, give 3/4."),
    };

    private static int? BeatsPerBarOf(string text)
    {
        int beats = text is [_] or [_, '/', '4'] ? text[0] - '0' : 0;
        return beats is >= 2 and <= 7 ? beats : null;
    }

    private static T? Refuse<T>(ArgumentResult result, string sentence)
        where T : struct
    {
        result.AddError(sentence);
        return null;
    }
}
