using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>
/// Follows the pitch of one voice or instrument, from A0 to C8, every 10 ms. <see cref="Track"/> takes a whole recording; an
/// instance takes live audio, gives the same frames about 65 ms after their time, and serves one thread at a time.
/// </summary>
public sealed class PitchTracker
{
    private readonly List<PitchFrame> _frames = [];
    private readonly IPitchStream _stream;
    private readonly LiveInput _input;
    private bool _isFinished;

    /// <summary>Starts following live mono audio.</summary>
    /// <param name="sampleRate">The rate of the samples that will be written.</param>
    /// <param name="options">The method to use.</param>
    /// <exception cref="SolfaException">The rate is outside 1 to 768 kHz.</exception>
    public PitchTracker(int sampleRate, PitchOptions? options = null)
    {
        Smoothing smoothing =
            options?.PreferLowLatency == true ? PitchModel.Smoothing with { LagFrames = 0 } : PitchModel.Smoothing;
        _stream = CreateStream(options?.Method ?? PitchMethod.Default, smoothing, _frames.Add);
        _input = new LiveInput(sampleRate, _stream);
    }

    /// <summary>Finds the pitch throughout a recording.</summary>
    /// <param name="audio">The recording, which is read to its end.</param>
    /// <param name="options">The method to use.</param>
    /// <param name="progress">Takes the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the analysis.</param>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static PitchTrack Track(
        AudioSource audio, PitchOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Pipeline.Run(audio, CreateAnalyzer(options), progress, cancellationToken);

    /// <summary>Takes the next samples, in a block of any size. Once it has warmed up, it does not allocate.</summary>
    /// <returns>The frames that became known, valid until the next call.</returns>
    /// <exception cref="InvalidOperationException">The stream has been finished.</exception>
    public ReadOnlySpan<PitchFrame> Write(ReadOnlySpan<float> samples)
    {
        BeginCall();
        _input.Write(samples);
        _stream.Drain();
        return CollectionsMarshal.AsSpan(_frames);
    }

    /// <summary>Ends the stream and gives its last frames.</summary>
    /// <exception cref="InvalidOperationException">The stream has been finished.</exception>
    public ReadOnlySpan<PitchFrame> Finish()
    {
        BeginCall();
        _isFinished = true;
        _input.Flush();
        _stream.Flush();
        return CollectionsMarshal.AsSpan(_frames);
    }

    internal static PitchTrackAnalyzer CreateAnalyzer(PitchOptions? options = null) =>
        new(onFrame => CreateStream(options?.Method ?? PitchMethod.Default, PitchModel.Smoothing, onFrame));

    // One thread: the network is so small that sharing it out costs more than it saves.
    private static IPitchStream CreateStream(PitchMethod method, Smoothing smoothing, Action<PitchFrame> onFrame) => method switch
    {
        PitchMethod.Default => new SalienceTracker(PitchModel.Bundled, smoothing, maxThreads: 1, onFrame),
        PitchMethod.StrongestPeak or PitchMethod.FirstPeak => new SpectralPeakTracker(method == PitchMethod.FirstPeak, onFrame),
        _ => throw new ArgumentOutOfRangeException(nameof(method), method, "There is no such pitch method."),
    };

    private void BeginCall()
    {
        if (_isFinished)
        {
            throw new InvalidOperationException("The stream has been finished; start a new tracker.");
        }

        _frames.Clear();
    }
}
