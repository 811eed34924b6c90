using System.CommandLine;
using System.CommandLine.Parsing;

namespace Solfa.Cli;

/// <summary>The options that say how notes are heard and written, which several verbs share.</summary>
internal static class NoteArguments
{
    private const int MostUnitsInBar = 15;
    private const int MostSharps = 7;

    public static Option<NoteSource> Source() => CommonOptions.Choice<NoteSource>(
        "--source",
        "One voice or instrument, the tune of a mix, or only its singer. By default: solo if the sound is one clean pitch.");

    public static Option<bool> Polyphonic() => new("--polyphonic")
    {
        Description = "Every note of a piano, a guitar or a small ensemble, and not only the tune.",
    };

    /// <summary>What <see cref="Source"/> and <see cref="Polyphonic"/> ask for together.</summary>
    public static NoteSource SourceOf(NoteSource source, bool isPolyphonic) => (source, isPolyphonic) switch
    {
        (_, false) => source,
        (NoteSource.Auto or NoteSource.Polyphonic, _) => NoteSource.Polyphonic,
        _ => throw new UsageException("--polyphonic hears every note, so it does not go with a --source that has one line."),
    };

    public static Option<Key?> Key(string description) => new("--key")
    {
        Description = description,
        HelpName = "KEY",
        CustomParser = result => Solfa.Key.TryParse(result.Tokens[0].Value, out Key key)
            ? AsWritten(key)
            : Refuse<Key?>(result, $"--key cannot be '{result.Tokens[0].Value}': give a key such as F, Bb major or F#m."),
    };

    public static Option<double?> Tempo() => RangeOption.Real(
        "--tempo", "BPM", "The tempo, in place of the one that is heard: quarter notes a minute, or in 6/8 dotted quarters.",
        BeatOptions.MinBeatsPerMinute, BeatOptions.MaxBeatsPerMinute);

    public static Option<Meter?> Meter() => new("--meter")
    {
        Description = "The time signature, in place of the one that is heard, such as 3/4 or 6/8.",
        HelpName = "METER",
        CustomParser = result =>
            Solfa.Meter.TryParse(result.Tokens[0].Value, out Meter? meter)
            && meter is { Numerator: >= 2 and <= MostUnitsInBar, Denominator: 2 or 4 or 8 }
                ? meter
                : Refuse<Meter>(result, $"--meter must be like 3/4 or 6/8: 2 to {MostUnitsInBar} halves, quarters or eighths."),
    };

    public static Option<InstrumentKey> Instrument() => new("--for")
    {
        Description = "Write the sheet music for an instrument in B-flat, E-flat or F.",
        HelpName = "Bb|Eb|F",
        CustomParser = result =>
            string.Concat(result.Tokens[0].Value.Where(letter => letter is not ('-' or ' '))).ToUpperInvariant() switch
        {
            "C" or "CONCERT" => default,
            "BB" or "B♭" or "BFLAT" => InstrumentKey.BFlat,
            "EB" or "E♭" or "EFLAT" => InstrumentKey.EFlat,
            "F" => InstrumentKey.F,
            _ => Refuse<InstrumentKey>(result, "--for must be B-flat, E-flat, F or C."),
        },
    };

    /// <summary>A key with more than seven sharps or flats, such as A# major, is taken as the one that musicians write.</summary>
    private static Key AsWritten(Key key) =>
        Math.Abs(key.Sharps) > MostSharps ? Solfa.Key.FromPitchClass(key.Tonic.PitchClass, key.Mode) : key;

    private static T? Refuse<T>(ArgumentResult result, string sentence)
    {
        result.AddError(sentence);
        return default;
    }
}
