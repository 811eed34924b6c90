using Solfa.Formats;
using static System.FormattableString;

namespace Solfa.Cli;

/// <summary>
/// Shows what <c>listen</c> hears: on a terminal, one line that is redrawn; in a pipe, a line for each change; as JSON, every
/// update.
/// </summary>
internal sealed class LiveDisplay(Terminal terminal, bool asJson, Key key) : IDisposable
{
    private const string Heights = " ▁▂▃▄▅▆▇█";
    private const int LineWidth = 78;
    private const double LoyalSemitones = 0.6;

    private (string Chord, int? Note) _written = ("", null);
    private int? _previousNote;
    private int? _named;
    private bool _isLineOpen;

    public void Show(double seconds, ChordRecognizer chords, Pitch? pitch)
    {
        // A note keeps its name until the pitch is clearly nearer to another.
        _named = pitch is { } now && _named is { } named && Math.Abs(now.Midi - named) <= LoyalSemitones
            ? named
            : pitch?.NearestMidi;
        ChordReading heard = chords.Current;
        var reading = new Reading(heard.Chord, heard.Confidence, heard.IsPlaying || pitch is not null);
        if (asJson)
        {
            WriteJson(seconds, reading, pitch);
        }
        else if (terminal.IsOutputInteractive)
        {
            string line = $"{ChordText(reading),-28} {PitchText(pitch),-26} C {Bars(chords.PitchClassStrengths)} B";
            terminal.Out.Write($"\r{line.PadRight(LineWidth)}");
            _isLineOpen = true;
        }
        else
        {
            WriteChange(seconds, reading, pitch);
        }

        terminal.Out.Flush();
    }

    /// <summary>Ends the redrawn line, so that whatever comes next starts on its own.</summary>
    public void Dispose()
    {
        terminal.Out.Write(_isLineOpen ? "\n" : "");
        terminal.Out.Flush();
    }

    private static string ChordText(Reading reading) =>
        reading.Chord is { } chord ? $"{chord.Name,-10} {string.Join(' ', chord.Notes)}"
        : reading.IsPlaying ? "no matching chord"
        : "not playing";

    private static string Bars(ReadOnlySpan<float> profile) =>
        string.Concat(profile.ToArray().Select(strength => Heights[(int)(strength * (Heights.Length - 1))]));

    private string? NoteName() => _named is { } midi ? new Pitch(midi).ToString(key.Spell(midi)) : null;

    private double? CentsOf(Pitch? pitch) => 100 * (pitch?.Midi - _named);

    private string PitchText(Pitch? pitch) =>
        CentsOf(pitch) is { } cents
            ? Invariant($"{NoteName(),-3} {Math.Round(cents),3:+0;-0;+0} cents {pitch?.ToHertz(),6:F1} Hz")
            : "";

    /// <summary>
    /// Within a chord the pitch wanders among its notes, so a new note gets a line only when it is alone and has lasted.
    /// </summary>
    private void WriteChange(double seconds, Reading reading, Pitch? pitch)
    {
        int? note = reading.Chord is null ? _named : null;
        if (ChordText(reading) != _written.Chord || (note is not null && note != _written.Note && note == _previousNote))
        {
            terminal.Out.WriteLine(Invariant($"{seconds,7:F1} s  {ChordText(reading),-28} {PitchText(pitch)}").TrimEnd());
            _written = (ChordText(reading), note);
        }

        _previousNote = note;
    }

    private void WriteJson(double seconds, Reading reading, Pitch? pitch) => terminal.WriteJsonLine(json =>
    {
        json.WriteRounded("time", seconds, decimals: 3);
        json.WriteBoolean("playing", reading.IsPlaying);
        json.WriteChord(reading.Chord);
        json.WriteRounded("confidence", reading.Confidence, decimals: 2);
        json.WriteRounded("frequency", pitch?.ToHertz() ?? 0, decimals: 2);
        json.WriteString("note", NoteName());
        json.WriteRounded("cents", CentsOf(pitch), decimals: 1);
    });

    /// <summary>A lone note counts as playing too.</summary>
    private readonly record struct Reading(Chord? Chord, double Confidence, bool IsPlaying);
}
