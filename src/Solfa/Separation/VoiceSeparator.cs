namespace Solfa;

/// <summary>
/// Takes interleaved audio, and some time later gives the voice in each channel, at the same rate. The network hears the mean of
/// the channels. Its mask is laid on spectra of twice its bandwidth, where the top row's share stands for the hiss of consonants.
/// </summary>
internal sealed class VoiceSeparator
{
    private static readonly SemitoneLayout Layout = VoiceModel.Layout;
    private static readonly int MaskedRate = 2 * Layout.SampleRate;
    private static readonly StftOptions Framing = new(FrameSize: 2048, Hop: 2 * Layout.HopSamples);

    private readonly VoiceModel _model;
    private readonly Channel[] _channels;
    private readonly Resampler _toNetworkRate;
    private readonly Framer _framer;
    private readonly NetworkStream _network;
    private readonly StereoImage? _image;
    private readonly (int Below, float Fraction)[] _places = new (int, float)[Framing.Bins];
    private readonly float[] _logOdds = new float[Layout.Rows * Layout.BinsPerRow];
    private readonly float[] _mask = new float[Framing.Bins];
    private float[] _mean = [], _samples = [];

    public VoiceSeparator(VoiceModel model, int sampleRate, int channels, int maxThreads)
    {
        _model = model;
        _channels = [.. Enumerable.Range(0, channels).Select(_ => new Channel(sampleRate))];
        _image = channels == 2 ? new StereoImage(Framing.Bins, Layout.HopSeconds) : null;
        _toNetworkRate = new Resampler(sampleRate, Layout.SampleRate);
        _network = new NetworkStream(_model.Network, ApplyMask, maxThreads);
        var spectra = new SemitoneSpectra(Layout);
        _framer = new Framer(Layout.LongSamples, Layout.HopSamples, frame => _network.Write(spectra.Next(frame)));
        for (int bin = 0; bin < _places.Length; bin++)
        {
            _places[bin] = VoiceModel.Locate((double)bin * MaskedRate / Framing.FrameSize);
        }
    }

    /// <summary>The samples of the voice that are ready in each channel.</summary>
    public int Frames => _channels[0].Voice.Count;

    public ReadOnlySpan<float> Take(int channel, int frames) => _channels[channel].Voice.Take(frames);

    public void Write(ReadOnlySpan<float> interleaved)
    {
        Array.Resize(ref _mean, interleaved.Length / _channels.Length);
        Array.Resize(ref _samples, _mean.Length);
        Array.Clear(_mean);
        for (int channel = 0; channel < _channels.Length; channel++)
        {
            for (int frame = 0; frame < _samples.Length; frame++)
            {
                _samples[frame] = interleaved[(frame * _channels.Length) + channel];
            }

            Simd.AddScaled(_mean, _samples, 1f / _channels.Length);
            _channels[channel].Write(_samples);
        }

        _framer.Write(_toNetworkRate.Process(_mean));
    }

    private void ApplyMask(int column)
    {
        _network.Output(_model.Mask).ReadColumn(column, _logOdds);
        for (int bin = 0; bin < _mask.Length; bin++)
        {
            (int below, float fraction) = _places[bin];
            _mask[bin] = LogOdds.ToProbability(float.Lerp(_logOdds[below], _logOdds[below + 1], fraction));
        }

        Array.ForEach(_channels, static channel => channel.Analyze());
        _image?.KeepVoice(_mask, _channels[0].Real, _channels[0].Imaginary, _channels[1].Real, _channels[1].Imaginary);
        foreach (Channel channel in _channels)
        {
            if (_image is null)
            {
                Simd.Multiply(channel.Real, _mask, channel.Real);
                Simd.Multiply(channel.Imaginary, _mask, channel.Imaginary);
            }

            channel.Synthesize();
        }
    }

    /// <summary>One channel's way through the spectrum. Its samples wait there until the network has their mask.</summary>
    private sealed class Channel
    {
        private readonly Resampler _toMaskedRate;
        private readonly SampleQueue _waiting = new();
        private readonly Stft _stft;
        private readonly InverseStft _inverse;
        private int _samplesToNextFrame = Framing.FrameSize / 2;

        public Channel(int sampleRate)
        {
            _toMaskedRate = new Resampler(sampleRate, MaskedRate);
            var toOwnRate = new Resampler(MaskedRate, sampleRate);
            _inverse = new InverseStft(Framing, samples => Voice.Write(toOwnRate.Process(samples)));
            _stft = new Stft(Framing, frame =>
            {
                frame.Real.CopyTo(Real);
                frame.Imaginary.CopyTo(Imaginary);
            });
        }

        public float[] Real { get; } = new float[Framing.Bins];

        public float[] Imaginary { get; } = new float[Framing.Bins];

        public SampleQueue Voice { get; } = new();

        public void Write(ReadOnlySpan<float> samples) => _waiting.Write(_toMaskedRate.Process(samples));

        /// <summary>Moves on to the next spectrum.</summary>
        public void Analyze()
        {
            _stft.Write(_waiting.Take(_samplesToNextFrame));
            _samplesToNextFrame = Framing.Hop;
        }

        public void Synthesize() => _inverse.Write(Real, Imaginary);
    }
}
