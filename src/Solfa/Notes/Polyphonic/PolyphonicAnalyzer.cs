namespace Solfa;

/// <summary>Hears every note of a piano, a guitar or a small ensemble. Of the recording it keeps only the notes.</summary>
internal sealed class PolyphonicAnalyzer : IAnalyzer<HeardNotes>
{
    // A recording's level is arbitrary, so its loud notes are taken as forte. The rest follow General MIDI's curve.
    private const double LoudQuantile = 0.95;
    private const double ForteVelocity = 105;
    private const double DecibelsPerDecade = 40;

    private static readonly SemitoneLayout Layout = PolyphonyModel.Layout;

    private readonly PolyphonyModel _model = PolyphonyModel.Bundled;
    private readonly SemitoneSpectra _spectra = new(Layout);
    private readonly Framer _framer;
    private readonly NetworkStream _network;
    private readonly KeyFollower[] _keys;
    private readonly float[] _outputs;
    private readonly TuningAnalyzer _tuning = new();

    // For each frame that the network has yet to answer, the power of each key.
    private readonly Queue<float> _pendingPowers = new();
    private readonly BlockList<(Note Note, double Decibels)> _notes = [];

    public PolyphonicAnalyzer(int maxThreads)
    {
        _outputs = new float[_model.Output.Size];
        _network = new NetworkStream(_model.Network, Follow, maxThreads);
        _framer = new Framer(Layout.LongSamples, Layout.HopSamples, Hear);
        _keys =
        [
            .. Enumerable.Range(PolyphonyModel.LowestKey, PolyphonyModel.Keys)
                .Select(key => new KeyFollower(key, Layout.HopSeconds, Keep)),
        ];
    }

    public int SampleRate => Layout.SampleRate;

    private static ReadOnlySpan<int> HarmonicSemitones => [0, 12, 19, 24, 28, 31];

    public void Write(ReadOnlySpan<float> samples)
    {
        _framer.Write(samples);
        _tuning.Write(samples);
    }

    public HeardNotes Finish()
    {
        _framer.Flush();
        _network.Flush();
        Array.ForEach(_keys, key => key.Flush());
        double seconds = (double)_framer.Samples / SampleRate, detuning = _tuning.Finish().Cents / 100;
        double forte = _notes.Select(heard => heard.Decibels).Order().ElementAtOrDefault((int)(LoudQuantile * _notes.Count));
        Note[] notes =
        [
            .. _notes.Select(heard => heard.Note with
                {
                    Pitch = new Pitch(heard.Note.Pitch.Midi + detuning),
                    EndSeconds = Math.Min(seconds, heard.Note.EndSeconds),
                    Velocity = VelocityOf(heard.Decibels - forte),
                })
                .Where(note => note.DurationSeconds > 0).OrderBy(note => note.StartSeconds).ThenBy(note => note.Pitch.Midi),
        ];
        return new HeardNotes(notes, TopLine(notes, _framer.Frames, seconds), Clarity: 0);
    }

    private static int VelocityOf(double decibelsOverForte) =>
        (int)Math.Clamp(ForteVelocity * double.Exp10(decibelsOverForte / DecibelsPerDecade), 1, 127);

    /// <summary>
    /// The network hears relative levels, so where nothing else sounds it takes the hum of the mains for a note.
    /// </summary>
    private static bool IsMainsHum(Note note, double decibels)
    {
        const double LoudestDecibels = -48, ShortestSeconds = 1;
        ReadOnlySpan<int> keysOf50To180Hertz = [31, 34, 35, 43, 46, 47, 50, 53, 54];
        return decibels < LoudestDecibels && note.DurationSeconds > ShortestSeconds
            && keysOf50To180Hertz.Contains(note.Pitch.NearestMidi);
    }

    /// <summary>The higher a harmonic, the likelier it is another note's, and the less it counts.</summary>
    private static float PowerOf(ReadOnlySpan<float> amplitudesFromKeyUp)
    {
        float power = 0;
        for (int index = 0; index < HarmonicSemitones.Length && HarmonicSemitones[index] < amplitudesFromKeyUp.Length; index++)
        {
            float amplitude = amplitudesFromKeyUp[HarmonicSemitones[index]];
            power += amplitude * amplitude / (index + 1);
        }

        return power;
    }

    /// <summary>The highest note that sounds in each frame.</summary>
    private static PitchTrack TopLine(Note[] notes, long frames, double seconds)
    {
        const int None = -1;
        var tops = new int[frames];
        Array.Fill(tops, None);
        foreach ((int index, Note note) in notes.Index())
        {
            int first = (int)Math.Ceiling(note.StartSeconds / Layout.HopSeconds);
            for (int frame = first; frame < frames && frame * Layout.HopSeconds < note.EndSeconds; frame++)
            {
                tops[frame] = tops[frame] == None || note.Pitch.Midi >= notes[tops[frame]].Pitch.Midi ? index : tops[frame];
            }
        }

        return new PitchTrack(new ComputedList<PitchFrame>(tops.Length, FrameAt), Layout.HopSeconds, seconds);

        PitchFrame FrameAt(int frame) => tops[frame] is not None and int top
            ? new(frame * Layout.HopSeconds, (float)notes[top].Pitch.ToHertz(), isPitched: true, (float)notes[top].Confidence)
            : new(frame * Layout.HopSeconds, 0, isPitched: false, 0);
    }

    private void Keep(Note note, double decibels)
    {
        if (!IsMainsHum(note, decibels))
        {
            _notes.Add((note, decibels));
        }
    }

    private void Hear(ReadOnlySpan<float> frame)
    {
        ReadOnlySpan<float> column = _spectra.Next(frame);
        for (int row = 0; row < _keys.Length; row++)
        {
            _pendingPowers.Enqueue(PowerOf(_spectra.Amplitudes[row..]));
        }

        _network.Write(column);
    }

    private void Follow(int column)
    {
        _network.Output(_model.Output).ReadColumn(column, _outputs);
        for (int row = 0; row < _keys.Length; row++)
        {
            ReadOnlySpan<float> said = _outputs.AsSpan(row * _model.Output.Channels);
            float onset = LogOdds.ToProbability(said[PolyphonyModel.Onset]);
            float held = LogOdds.ToProbability(said[PolyphonyModel.Held]);
            _keys[row].Write(new KeyFrame(onset, held, _pendingPowers.Dequeue()));
        }
    }
}
