namespace Solfa.Formats;

/// <summary>
/// Turns what a file holds into a song, and trusts none of it. Faults are thrown as <see cref="FormatException"/>.
/// </summary>
internal static class SongLoading
{
    private const double MaxSeconds = 24 * 3600;
    private const double ShortestBeatSeconds = 0.005;
    private const double HighestHertz = 100_000;
    private const int MaxPathLength = 4096;
    private const int MaxKeys = 2000;
    private const int MaxBeatsInBar = 128;
    private const int MostSharps = 12;

    public static Song ToSong(SongDocument document)
    {
        Require(document is { Format: SongFile.FormatName, Version: >= 1 }, "format");
        Require(document.Recording is null || IsPath(document.Recording.Path), "recording");
        Require(document.Passage is null || IsPassage(document.Passage), "passage");
        return new Song(PerformanceOf(document.Heard))
            .WithTitle(document.Title)
            .WithRecording(document.Recording is { } link ? new RecordingLink(link.Path, link.Sha256) : null)
            .WithCorrections((document.Corrections ?? []).Select(entry => (entry ?? throw Fault("corrections")).ToCorrection()))
            .WithLyrics(document.Lyrics is { } lines ? new Lyrics(lines.Select(LineOf)) : null)
            .Transpose(document.Transposition)
            .Excerpt(document.Passage is { } passage ? new Passage(passage.Start, passage.End) : null);
    }

    public static Chord? ChordOf(string? name) => name is null or ChordSegment.NoChordLabel or ChordSegment.NoChordName ? null
        : Chord.TryParse(name, out Chord chord) ? chord
        : throw new FormatException($"'{Quotation.Of(name)}' is not a chord");

    public static Key KeyOf(string? name) => Key.TryParse(name, out Key key) && Math.Abs(key.Sharps) <= MostSharps
        ? key
        : throw new FormatException($"'{Quotation.Of(name ?? "")}' is not a key");

    public static Meter MeterOf(string? name) => Meter.TryParse(name, out Meter? meter)
        ? meter
        : throw new FormatException($"'{Quotation.Of(name ?? "")}' is not a metre");

    private static Performance PerformanceOf(HeardEntry heard)
    {
        Require(IsTime(heard.Duration), "duration");
        Require(heard.Tuning is >= ConcertPitch.MinHertz / 2 and <= ConcertPitch.MaxHertz * 2, "tuning");
        Require(heard.Keys.Length <= MaxKeys, "keys");
        Require(Math.Abs(heard.Tune.TuningSemitones) <= 13 && Enum.IsDefined(heard.Tune.Source), "tune");
        Rest[] rests = [.. heard.Rests.Select(rest =>
            rest is { End: { } end } && IsTime(rest.Start) && IsTime(end - rest.Start)
                ? new Rest(rest.Start, end)
                : throw Fault("rests"))];
        Require(rests.Zip(rests.Skip(1)).All(pair => pair.First.EndSeconds <= pair.Second.StartSeconds), "rests");
        return new Performance(heard.Duration)
        {
            TuningHertz = heard.Tuning,
            Rhythm = RhythmOf(heard.Rhythm),
            IsTempoGiven = heard.Rhythm.TempoIsGiven,
            Keys = new KeyTrack(
                Spans(heard.Keys, "keys", span => new KeySegment(span.Start, span.End, KeyOf(span.Label))), heard.Duration)
            {
                IsUnsure = heard.KeyIsUnsure,
            },
            Sections =
                Spans(heard.Sections, "sections", span => new Section(span.Start, span.End, ScoreBuilder.Tidy(span.Label))),
            Chords = Spans(
                heard.Chords, "chords",
                span => new ChordSegment(span.Start, span.End, ChordOf(span.Label)) { Confidence = span.Confidence ?? 1 }),
            Rests = rests,
            Notes = [.. heard.Tune.Notes.Select(NoteOf).OrderBy(note => note.StartSeconds)],
            Source = heard.Tune.Source,
            NoteTuningSemitones = heard.Tune.TuningSemitones,
            Contour = ContourOf(heard.Tune, heard.Duration),
            Instrument = new InstrumentGuess(GuessOf(heard.Instrument, "instrument"), heard.IsSolo),
            Genre = GuessOf(heard.Genre, "genre"),
        };
    }

    private static BeatTrack RhythmOf(RhythmEntry rhythm)
    {
        double[] beats = rhythm.Beats;
        Require(beats.All(IsTime) && beats.Zip(beats.Skip(1)).All(pair => pair.Second - pair.First >= ShortestBeatSeconds),
            "beats");
        Require(rhythm.NumbersInBar.Length == beats.Length
            && rhythm.NumbersInBar.All(number => number is >= 1 and <= MaxBeatsInBar), "numbers_in_bar");
        Require(rhythm is { Tempo: null or (>= 1 and <= 10_000), OtherTempo: null or (>= 1 and <= 10_000) }, "tempo");
        return new BeatTrack(rhythm.Tempo, MeterOf(rhythm.Meter),
            [.. beats.Zip(rhythm.NumbersInBar, (seconds, number) => new Beat(seconds, (int)number))])
        {
            IsSwung = rhythm.Swing,
            AlternativeBeatsPerMinute = rhythm.OtherTempo,
        };
    }

    private static LyricLine LineOf(LineEntry? line) => line is null
        ? throw Fault("lyrics")
        : new LyricLine(line.Text, line.Start, line.End) { Syllables = [.. (line.Syllables ?? []).Select(SyllableOf)] };

    private static LyricSyllable SyllableOf(LineEntry? syllable) =>
        syllable is null ? throw Fault("lyrics") : new LyricSyllable(syllable.Text, syllable.Start);

    private static Note NoteOf(NoteEntry? note)
    {
        if (note is not { Pitch: >= 0 and <= Score.HighestMidi, Velocity: >= 1 and <= 127, Confidence: >= 0 and <= 1 }
            || !IsTime(note.Start) || !IsTime(note.End) || note.End < note.Start)
        {
            throw Fault("notes");
        }

        return new Note(note.Start, note.End, new Pitch(note.Pitch))
        {
            Velocity = note.Velocity,
            Confidence = note.Confidence,
            IsSung = note.Sung,
        };
    }

    private static PitchTrack ContourOf(TuneEntry tune, double durationSeconds)
    {
        Require(tune.Hop is >= 0.001 and <= 1, "hop");
        Require(tune.Frequency.All(hertz => hertz is 0 or (>= 1 and <= HighestHertz)), "frequency");
        Require(tune.Confidence.Length == tune.Frequency.Length && tune.Confidence.All(share => share is >= 0 and <= 1),
            "confidence");
        return new PitchTrack(
            [.. tune.Frequency.Select(
                (hertz, frame) => new PitchFrame(frame * tune.Hop, (float)hertz, hertz > 0, (float)tune.Confidence[frame]))],
            tune.Hop, durationSeconds);
    }

    private static Classification GuessOf(Dictionary<string, double> probabilities, string field)
    {
        Require(probabilities.All(label => label.Value is >= 0 and <= 1 && label.Key == ScoreBuilder.Tidy(label.Key)), field);
        return new Classification([.. probabilities.Keys], [.. probabilities.Values.Select(probability => (float)probability)]);
    }

    private static T[] Spans<T>(SpanEntry?[] spans, string field, Func<SpanEntry, T> read)
    {
        double reached = 0;
        return Array.ConvertAll(spans, span =>
        {
            if (span is not { Confidence: null or (>= 0 and <= 1) } || span.Start < reached || span.End < span.Start
                || !IsTime(span.End))
            {
                throw Fault(field);
            }

            reached = span.End;
            return read(span);
        });
    }

    private static bool IsTime(double seconds) => seconds is >= 0 and <= MaxSeconds;

    private static bool IsPath(string path) =>
        path.Length is > 0 and < MaxPathLength && !path.Contains('\0', StringComparison.Ordinal);

    private static bool IsPassage(PassageEntry passage) =>
        IsTime(passage.Start) && (passage.End is not { } end || (end > passage.Start && double.IsFinite(end)));

    private static void Require(bool isSound, string field)
    {
        if (!isSound)
        {
            throw Fault(field);
        }
    }

    private static FormatException Fault(string field) => new($"\"{field}\" has a value that is out of range or out of order");
}
