using System.Numerics.Tensors;
using MeltySynth;

namespace Solfa.Training;

/// <summary>A note for a <see cref="Sampler"/>.</summary>
/// <param name="Program">The General MIDI instrument, from 0, or <see cref="Sampler.Drums"/>.</param>
/// <param name="Key">The MIDI note number.</param>
/// <param name="StartSeconds">When the key goes down.</param>
/// <param name="Seconds">How long it is held.</param>
/// <param name="Velocity">From 1 to 127.</param>
internal readonly record struct SampledNote(int Program, int Key, double StartSeconds, double Seconds, int Velocity = 90);

/// <summary>Plays notes on a General MIDI SoundFont, dry and in mono. Not thread-safe.</summary>
internal sealed class Sampler(string soundFontPath)
{
    public const int Drums = 128;

    /// <summary>The SoundFonts that models train on; docs/training.md names their Debian packages.</summary>
    public static readonly string[] TrainingFonts =
        ["FluidR3_GM.sf2", "MuseScore_General_Full.sf2", "sf_GMbank.sf2", "OPL-3_FM_128M.sf2"];

    /// <summary>The SoundFont that no model trains on, so that it can stand for unseen instruments.</summary>
    public const string HeldOutFont = "TimGM6mb.sf2";

    // The synthesiser interpolates linearly, so it runs at a high rate and the result is resampled.
    private const int RenderRate = 44_100;
    private const int DrumChannel = 9;
    private const int ProgramChange = 0xC0;
    private const int PitchBend = 0xE0;
    private const int BendCenter = 8192;
    private const double BendRangeCents = 200;

    private readonly MeltySynth.Synthesizer _synthesizer =
        new(soundFontPath, new SynthesizerSettings(RenderRate) { EnableReverbAndChorus = false });

    /// <param name="notes">What to play, on at most 15 instruments and the drums.</param>
    /// <param name="seconds">The length of the result.</param>
    /// <param name="sampleRate">The rate of the result.</param>
    /// <param name="detuneCents">A shift of all notes, of under 200 cents.</param>
    public float[] Render(IReadOnlyList<SampledNote> notes, double seconds, int sampleRate, double detuneCents = 0)
    {
        Dictionary<int, int> channels = AssignChannels(notes, detuneCents);
        float[] left = new float[(int)(seconds * RenderRate)], right = new float[left.Length];
        int rendered = 0;
        var events = notes.Select(note => (Seconds: note.StartSeconds + note.Seconds, Note: note with { Velocity = 0 }))
            .Concat(notes.Select(note => (Seconds: note.StartSeconds, Note: note)))
            .OrderBy(item => item.Seconds);
        foreach ((double time, SampledNote note) in events)
        {
            RenderUntil(Math.Clamp((int)(time * RenderRate), rendered, left.Length));
            _synthesizer.NoteOn(channels[note.Program], note.Key, note.Velocity);
        }

        RenderUntil(left.Length);
        TensorPrimitives.Add(left, right, left);
        return Pipeline.ReadAll(AudioSource.FromSamples(left, RenderRate), sampleRate);

        void RenderUntil(int end)
        {
            _synthesizer.Render(left.AsSpan(rendered..end), right.AsSpan(rendered..end));
            rendered = end;
        }
    }

    private Dictionary<int, int> AssignChannels(IReadOnlyList<SampledNote> notes, double detuneCents)
    {
        _synthesizer.Reset();
        int bend = BendCenter + (int)(BendCenter * detuneCents / BendRangeCents);
        var channels = new Dictionary<int, int> { [Drums] = DrumChannel };
        IEnumerable<int> programs = notes.Select(note => note.Program).Where(program => program != Drums).Distinct();
        foreach ((int index, int program) in programs.Index())
        {
            int channel = channels[program] = index < DrumChannel ? index : index + 1;
            _synthesizer.ProcessMidiMessage(channel, ProgramChange, program, 0);
            _synthesizer.ProcessMidiMessage(channel, PitchBend, bend & 0x7F, bend >> 7);
        }

        return channels;
    }
}
