namespace Solfa.Formats;

/// <summary>Writes results as tables in UTF-8, with the names that their JSON form has. Streams stay open.</summary>
public static class ResultCsv
{
    /// <summary>Writes a row for each frame. A guess is a negative frequency, as in mir_eval.</summary>
    public static void Write(Stream stream, PitchTrack track, bool withGuesses)
    {
        using var csv = new CsvWriter(stream, "time", "frequency", "confidence");
        foreach (PitchFrame frame in track.Frames)
        {
            csv.Number(frame.Seconds).Number(frame.SignedHertz(withGuesses)).Number(frame.Confidence).EndRow();
        }
    }

    /// <summary>Writes a row for each written note.</summary>
    public static void Write(Stream stream, ScoreAssessment assessment)
    {
        using var csv = new CsvWriter(
            stream, "bar", "name", "lyric", "start", "end", "target", "sung", "cents", "verdict", "late", "timing", "accuracy");
        foreach (SungNote note in assessment.Notes)
        {
            csv.Number(assessment.Score.BarAt(note.Written.StartBeat).Number).Text(note.Written.Name).Text(note.Written.Lyric)
                .Number(note.Target.StartSeconds).Number(note.Target.EndSeconds).Number(note.Target.Pitch.Midi, 2)
                .Number(note.Sung?.Pitch.Midi, 2).Number(note.DeviationCents, 1).Text(ResultJson.WordFor(note.Verdict))
                .Number(note.LateSeconds).Text(ResultJson.WordFor(note.Timing)).Number(note.Accuracy, 1).EndRow();
        }
    }

    /// <summary>Writes the one row of a held note.</summary>
    public static void Write(Stream stream, NoteAssessment note)
    {
        using var csv = new CsvWriter(
            stream, "name", "frequency", "cents", "hertz", "percent", "accuracy", "waver_cents", "vibrato_hz", "vibrato_cents");
        csv.Text(note.Target.ToString()).Number(note.SungHertz, 2).Number(note.DeviationCents, 1).Number(note.DeviationHertz, 2)
            .Number(note.DeviationPercent, 2).Number(note.Accuracy, 1).Number(note.WaverCents, 1)
            .Number(note.Vibrato?.RateHertz, 1).Number(note.Vibrato?.ExtentCents, 0).EndRow();
    }

    /// <summary>Writes the short-term descriptors, frame by frame.</summary>
    public static void Write(Stream stream, IReadOnlyList<SpectralFrame> frames)
    {
        IEnumerable<string> mfccNames = Enumerable.Range(0, SpectralFrame.MfccCount).Select(order => $"mfcc_{order}");
        string[] header = ["time_seconds", .. SpectralColumn.All.Select(column => column.Name), .. mfccNames];
        using var csv = new CsvWriter(stream, header);
        foreach (SpectralFrame frame in frames)
        {
            csv.Number(frame.Seconds);
            foreach (SpectralColumn column in SpectralColumn.All)
            {
                csv.Number(column.OfFrame(frame), column.Decimals);
            }

            foreach (float coefficient in frame.Mfcc)
            {
                csv.Number(coefficient, SpectralColumn.MfccDecimals);
            }

            csv.EndRow();
        }
    }

    /// <summary>Writes a row for each reference label, and a column for each answer.</summary>
    public static void Write(Stream stream, ConfusionMatrix matrix)
    {
        using var csv = new CsvWriter(stream, matrix.Answers.Prepend("reference"));
        foreach (string reference in matrix.References)
        {
            matrix.Answers.Aggregate(csv.Text(reference), (row, answer) => row.Number(matrix[reference, answer])).EndRow();
        }
    }

    /// <summary>Writes a row for each stretch of a timeline.</summary>
    public static void Write(Stream stream, IEnumerable<ClassifiedSegment> timeline)
    {
        using var csv = new CsvWriter(stream, "start", "end", "label", "probability");
        foreach (ClassifiedSegment segment in timeline)
        {
            csv.Number(segment.StartSeconds).Number(segment.EndSeconds);
            csv.Text(segment.Classification.Label).Number(segment.Classification.Probability).EndRow();
        }
    }
}
