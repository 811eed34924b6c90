using System.ComponentModel;
using System.Diagnostics;

namespace Solfa.Formats;

/// <summary>Audio that the ffmpeg program decodes, and hands over as WAV through a pipe.</summary>
internal sealed class InstalledFFmpeg : DecodedSource
{
    private const int BlockFrames = 8192;

    private readonly Run _run;
    private readonly PcmSource _decoded;
    private readonly Container _container;
    private readonly float[] _samples;
    private long _frames;

    private InstalledFFmpeg(Run run, PcmSource decoded, Container container)
        : base(decoded.SampleRate, decoded.Channels) =>
        (_run, _decoded, _container, _samples) = (run, decoded, container, new float[BlockFrames * decoded.Channels]);

    /// <summary>Searches the PATH alone. .NET would first try the current folder, which may be a download.</summary>
    public static string? Find() => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Where(Path.IsPathFullyQualified)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "ffmpeg.exe" : "ffmpeg"))
        .FirstOrDefault(File.Exists);

    /// <summary>Takes over a stream that stands at the start of the format.</summary>
    /// <exception cref="SolfaException">The program does not start, or finds no audio that it can decode.</exception>
    public static AudioSource Open(string program, Stream stream, Container container)
    {
        var run = new Run(program, stream, container);
        try
        {
            var output = new ByteReader(run.Output);
            return WavHeader.Matches(output.Peek(ChunkReader.FormHeaderBytes)) && WavHeader.Read(output) is { } layout
                ? new InstalledFFmpeg(run, new PcmSource(output, layout), container)
                : throw Explain(run.Finish(), container);
        }
        catch
        {
            run.Dispose();
            throw;
        }
    }

    protected override ReadOnlyMemory<float> DecodeBlock()
    {
        int count = _decoded.Read(_samples);
        _frames += count / Channels;
        if (count == 0 && _run.Finish() is { } complaint)
        {
            Warn(_frames > 0
                ? "ffmpeg could not decode all of the audio; the rest was read."
                : throw Explain(complaint, _container));
        }

        return _samples.AsMemory(0, count);
    }

    protected override void Release()
    {
        _decoded.Dispose();
        _run.Dispose();
    }

    private static SolfaException Explain(string? complaint, Container container)
    {
        bool Says(string words) => complaint?.Contains(words, StringComparison.OrdinalIgnoreCase) == true;
        if (Says("not contain any stream"))
        {
            return new SolfaException(FailureCause.NothingHeard, $"The {container.Name} file has no sound track.");
        }

        return Says("decoder") && (Says("not found for input") || Says("no decoder found"))
            ? new SolfaException(FailureCause.MissingDecoder, $"Neither Solfa nor ffmpeg has this {container.Name} file's codec.")
            : CompressedAudio.Damaged(container);
    }

    /// <summary>One run of the program, which may open nothing but the one input, as the one format that we recognised.</summary>
    private sealed class Run : IDisposable
    {
        private const int MaxComplaintLength = 4096;

        private readonly Process _process;
        private readonly Stream _input;
        private readonly Task<string> _complaint;

        public Run(string program, Stream input, Container container)
        {
            string? path = input is FileStream { Position: 0 } file && CanBeOpened(file.Name) ? file.Name : null;
            string[] source = path is null
                ? ["-protocol_whitelist", "cache,pipe", "-read_ahead_limit", "-1", "-i", "cache:pipe:0"]
                : ["-protocol_whitelist", "file", "-i", $"file:{path}"];
            string[] rate = container.Name == "DSD" ? ["-ar", "176400"] : [];
            string[] reading = ["-nostdin", "-v", "error", "-f", container.Demuxer!, .. source];
            _input = input;
            _process = Start(program, [.. reading, "-vn", .. rate, "-c:a", "pcm_f32le", "-f", "wav", "-"]);
            _complaint = ReadComplaintAsync(_process.StandardError);
            _ = FeedAsync(path is null ? input : Stream.Null, _process.StandardInput.BaseStream);
        }

        public Stream Output => _process.StandardOutput.BaseStream;

        /// <summary>Waits for the end, and gives what the program said if it failed.</summary>
        public string? Finish()
        {
            _process.WaitForExit();
            return _process.ExitCode == 0 ? null : _complaint.GetAwaiter().GetResult();
        }

        public void Dispose()
        {
            _process.Kill();
            _process.Dispose();
            _input.Dispose();
        }

        /// <summary>
        /// Our own temporary files have no name, or are locked, and /dev/stdin is another file to another process.
        /// </summary>
        private static bool CanBeOpened(string path) =>
            Path.IsPathFullyQualified(path) && File.Exists(path) && Path.GetExtension(path) is not ("" or ".tmp");

        private static Process Start(string program, string[] arguments)
        {
            try
            {
                return Process.Start(new ProcessStartInfo(program, arguments)
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                    CreateNoWindow = true,
                })!;
            }
            catch (Win32Exception error)
            {
                throw new SolfaException(
                    FailureCause.MissingDecoder, $"The audio needs ffmpeg, but {program} does not start.", error);
            }
        }

        private static async Task<string> ReadComplaintAsync(StreamReader errors)
        {
            string said = "";
            while (await errors.ReadLineAsync().ConfigureAwait(false) is { } line)
            {
                said = said.Length < MaxComplaintLength ? $"{said} {line}" : said;
            }

            return said;
        }

        private static async Task FeedAsync(Stream input, Stream pipe)
        {
            try
            {
                using (pipe)
                {
                    await input.CopyToAsync(pipe).ConfigureAwait(false);
                }
            }
            catch (Exception error) when (error is IOException or ObjectDisposedException)
            {
                // The program has read all that it wants, or the caller has stopped listening.
            }
        }
    }
}
