namespace Solfa.Formats;

/// <summary>A singing assessment as a table, with the names that its JSON form has.</summary>
internal static class AssessmentCsv
{
    public static void Write(Stream stream, ScoreAssessment assessment)
    {
        using var csv = new CsvWriter(
            stream, "bar", "name", "lyric", "start", "end", "target", "sung", "cents", "verdict", "late", "timing", "accuracy");
        foreach (SungNote note in assessment.Notes)
        {
            csv.Number(assessment.Score.BarAt(note.Written.StartBeat).Number).Text(note.Written.Name).Text(note.Written.Lyric)
                .Number(note.Target.StartSeconds).Number(note.Target.EndSeconds).Number(note.Target.Pitch.Midi, 2)
                .Number(note.Sung?.Pitch.Midi, 2).Number(note.DeviationCents, 1).Text(AssessmentJson.WordFor(note.Verdict))
                .Number(note.LateSeconds).Text(AssessmentJson.WordFor(note.Timing)).Number(note.Accuracy, 1).EndRow();
        }
    }

    public static void Write(Stream stream, NoteAssessment note)
    {
        using var csv = new CsvWriter(
            stream, "name", "frequency", "cents", "hertz", "percent", "accuracy", "waver_cents", "vibrato_hz", "vibrato_cents");
        csv.Text(note.Target.ToString()).Number(note.SungHertz, 2).Number(note.DeviationCents, 1).Number(note.DeviationHertz, 2)
            .Number(note.DeviationPercent, 2).Number(note.Accuracy, 1).Number(note.WaverCents, 1)
            .Number(note.Vibrato?.RateHertz, 1).Number(note.Vibrato?.ExtentCents, 0).EndRow();
    }
}
