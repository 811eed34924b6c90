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

    private (string Chord, int? Note) _written = ("", null);
    private int? _previousNote;
    private bool _isLineOpen;

    public void Show(double seconds, ChordRecognizer chords, PitchFrame frame)
    {
        ChordReading heard = chords.Current;
        var reading = new Reading(heard.Chord, heard.Confidence, heard.IsPlaying || frame.IsPitched);
        if (asJson)
        {
            WriteJson(seconds, reading, frame);
        }
        else if (terminal.IsOutputInteractive)
        {
            string line = $"{ChordText(reading),-28} {PitchText(frame),-26} C {Bars(chords.PitchClassStrengths)} B";
            terminal.Out.Write($"\r{line.PadRight(LineWidth)}");
            _isLineOpen = true;
        }
        else
        {
            WriteChange(seconds, reading, frame);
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

    private string NameOf(Pitch pitch) => pitch.ToString(key.Spell(pitch.NearestMidi));

    private string PitchText(PitchFrame frame) =>
        frame.Pitch is { } pitch
            ? Invariant($"{NameOf(pitch),-3} {Math.Round(pitch.Cents),3:+0;-0;+0} cents {frame.Hertz,6:F1} Hz")
            : "";

    /// <summary>
    /// Within a chord the pitch wanders among its notes, so a new note gets a line only when it is alone and has lasted.
    /// </summary>
    private void WriteChange(double seconds, Reading reading, PitchFrame frame)
    {
        int? note = reading.Chord is null ? frame.Pitch?.NearestMidi : null;
        if (ChordText(reading) != _written.Chord || (note is not null && note != _written.Note && note == _previousNote))
        {
            terminal.Out.WriteLine(Invariant($"{seconds,7:F1} s  {ChordText(reading),-28} {PitchText(frame)}").TrimEnd());
            _written = (ChordText(reading), note);
        }

        _previousNote = note;
    }

    private void WriteJson(double seconds, Reading reading, PitchFrame frame) => terminal.WriteJsonLine(json =>
    {
        json.WriteRounded("time", seconds, decimals: 3);
        json.WriteBoolean("playing", reading.IsPlaying);
        json.WriteChord(reading.Chord);
        json.WriteRounded("confidence", reading.Confidence, decimals: 2);
        json.WriteRounded("frequency", frame.Hertz, decimals: 2);
        json.WriteString("note", frame.Pitch is { } pitch ? NameOf(pitch) : null);
        json.WriteRounded("cents", frame.Pitch?.Cents, decimals: 1);
    });

    /// <summary>A lone note counts as playing too.</summary>
    private readonly record struct Reading(Chord? Chord, double Confidence, bool IsPlaying);
}
