namespace Solfa.Formats;

/// <summary>A correction as it is stored: its type, and those of the other fields that the type has.</summary>
internal sealed record CorrectionEntry(
    string Type, double? Start = null, double? End = null, string? Chord = null, int? Midi = null, int? ReplacedMidi = null,
    string? Key = null, string? Meter = null, double? Tempo = null, double? Tuning = null, string? Label = null,
    bool? KeepsEarlierBars = null)
{
    public static CorrectionEntry Of(Correction correction) => correction switch
    {
        ChordCorrection chord =>
            new("chord", chord.StartSeconds, chord.EndSeconds, chord.Chord?.Label ?? ChordSegment.NoChordLabel),
        NoteCorrection note => new("note", note.StartSeconds, note.EndSeconds, Midi: note.Midi, ReplacedMidi: note.ReplacedMidi),
        BarLineCorrection line => new("bar-line", line.Seconds, KeepsEarlierBars: line.KeepsEarlierBars),
        TempoCorrection tempo => new("tempo", Tempo: tempo.BeatsPerMinute),
        MeterCorrection meter => new("meter", Meter: meter.Meter.ToString()),
        KeyCorrection key => new("key", key.StartSeconds, key.EndSeconds, Key: key.Key.ToString()),
        TuningCorrection tuning => new("tuning", Tuning: tuning.A4Hertz),
        SectionCorrection section => new("section", section.StartSeconds, section.EndSeconds, Label: section.Label),
        _ => throw new ArgumentOutOfRangeException(nameof(correction), correction, "There is no such correction."),
    };

    /// <exception cref="FormatException">The type is unknown, or one of its fields is missing or wrong.</exception>
    public Correction ToCorrection() => Type switch
    {
        "chord" => new ChordCorrection(Need(Start, "start"), Need(End, "end"), SongLoading.ChordOf(Chord)),
        "note" => new NoteCorrection(Need(Start, "start"), Need(End, "end"), Midi) { ReplacedMidi = ReplacedMidi },
        "bar-line" => new BarLineCorrection(Need(Start, "start"), KeepsEarlierBars ?? false),
        "tempo" => new TempoCorrection(Need(Tempo, "tempo")),
        "meter" => new MeterCorrection(SongLoading.MeterOf(Meter)),
        "key" => new KeyCorrection(SongLoading.KeyOf(Key), Start ?? 0, End),
        "tuning" => new TuningCorrection(Need(Tuning, "tuning")),
        "section" => new SectionCorrection(Need(Start, "start"), Need(End, "end"), Label ?? ""),
        _ => throw new FormatException($"there is no correction of the type '{Quotation.Of(Type)}'"),
    };

    private double Need(double? value, string field) => value ?? throw new FormatException($"a {Type} correction has no {field}");
}
