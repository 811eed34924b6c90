using System.Text.Json;

namespace Solfa.Formats;

// The JSON form of a singing assessment.
public static partial class ResultJson
{
    /// <summary>Writes <c>accuracy</c>, <c>transposition</c>, a verdict on each of the <c>notes</c>, and <c>advice</c>.</summary>
    public static void WriteAssessment(this Utf8JsonWriter json, ScoreAssessment assessment)
    {
        json.WriteRounded("accuracy", assessment.Accuracy, 1);
        json.WriteRounded("covered", assessment.Covered, 3);
        json.WriteNumber("covered_bars", assessment.CoveredBars);
        json.WriteNumber("bars", assessment.Score.Bars.Count);
        json.WriteBoolean("guessed", assessment.Score.IsGuessed);
        json.WriteRounded("transposition", assessment.TranspositionSemitones, 2);
        json.WriteRounded("tempo_ratio", assessment.TempoRatio, 3);
        json.WriteString("part", assessment.Score.Part.Name);
        json.WriteObjects("notes", assessment.Notes, note => WriteNote(json, note, assessment.Score));
        WriteAdvice(json, assessment.Advice);
    }

    /// <summary>Writes the <c>frequency</c> that was sung, its deviations, <c>accuracy</c> and <c>advice</c>.</summary>
    public static void WriteAssessment(this Utf8JsonWriter json, NoteAssessment assessment)
    {
        json.WriteString("name", assessment.Target.ToString());
        json.WriteRounded("target_frequency", assessment.TargetHertz, 2);
        json.WriteRounded("frequency", assessment.SungHertz, 2);
        json.WriteRounded("cents", assessment.DeviationCents, 1);
        json.WriteRounded("hertz", assessment.DeviationHertz, 2);
        json.WriteRounded("percent", assessment.DeviationPercent, 2);
        json.WriteRounded("accuracy", assessment.Accuracy, 1);
        json.WriteRounded("held", assessment.HeldSeconds, 2);
        json.WriteRounded("waver_cents", assessment.WaverCents, 1);
        json.WriteRounded("vibrato_hz", assessment.Vibrato?.RateHertz, 1);
        json.WriteRounded("vibrato_cents", assessment.Vibrato?.ExtentCents, 0);
        WriteAdvice(json, assessment.Advice);
    }

    /// <summary>A verdict or kind as data files spell it, such as <c>not-reached</c>.</summary>
    internal static string WordFor<TEnum>(TEnum value)
        where TEnum : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static void WriteNote(Utf8JsonWriter json, SungNote note, Score score)
    {
        json.WriteNumber("bar", score.BarAt(note.Written.StartBeat).Number);
        json.WriteString("name", note.Written.Name);
        json.WriteString("lyric", note.Written.Lyric);
        json.WriteRounded("written", note.Written.Pitch.Midi, 2);
        json.WriteRounded("target", note.Target.Pitch.Midi, 2);
        json.WriteRounded("start", note.Target.StartSeconds, TimeDecimals);
        json.WriteRounded("end", note.Target.EndSeconds, TimeDecimals);
        json.WriteRounded("sung", note.Sung?.Pitch.Midi, 2);
        json.WriteRounded("sung_start", note.Sung?.StartSeconds, TimeDecimals);
        json.WriteRounded("sung_end", note.Sung?.EndSeconds, TimeDecimals);
        json.WriteRounded("cents", note.DeviationCents, 1);
        json.WriteString("verdict", WordFor(note.Verdict));
        json.WriteRounded("late", note.LateSeconds, TimeDecimals);
        json.WriteString("timing", WordFor(note.Timing));
        json.WriteString("rest", WordFor(note.Rest));
        json.WriteRounded("accuracy", note.Accuracy, 1);
    }

    private static void WriteAdvice(Utf8JsonWriter json, IEnumerable<Advice> remarks) =>
        json.WriteObjects("advice", remarks, advice =>
        {
            json.WriteString("kind", WordFor(advice.Kind));
            json.WriteNumber("amount", advice.Amount);
            json.WriteString("note", advice.Note?.Name);
            json.WriteRounded("bar", advice.BarNumber, 0);
            json.WriteRounded("last_bar", advice.LastBarNumber, 0);
            json.WriteRounded("total", advice.Total, 0);
            json.WriteString("sung_as", advice.SungAs?.ToString());
            json.WriteString("text", advice.Text);
        });
}
