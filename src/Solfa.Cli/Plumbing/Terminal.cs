using System.Buffers;
using System.Text;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>The three standard streams, which tests replace. Text is UTF-8 with \n line ends on every system.</summary>
internal sealed class Terminal(Stream input, Stream output, Stream error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public Stream Input => input;

    /// <summary>Standard output. It is buffered: flush it where a user waits for a line.</summary>
    public TextWriter Out { get; } = new StreamWriter(output, Utf8) { NewLine = "\n" };

    public TextWriter Error { get; } =
        TextWriter.Synchronized(new StreamWriter(error, Utf8) { NewLine = "\n", AutoFlush = true });

    /// <summary>Whether a person watches standard output, so that a line may be redrawn.</summary>
    public bool IsOutputInteractive { get; init; }

    /// <summary>Whether a person watches standard error, so that a progress bar may be drawn.</summary>
    public bool IsErrorInteractive { get; init; }

    public static Terminal OfProcess() =>
        new(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError())
        {
            IsOutputInteractive = !Console.IsOutputRedirected,
            IsErrorInteractive = !Console.IsErrorRedirected,
        };

    /// <summary>Replaces control characters, so that a file name, label or lyric cannot command the terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? '\uFFFD' : letter));

    /// <summary>Writes an error or a warning to standard error.</summary>
    public void Report(string sentence) => Error.WriteLine($"solfa: {Printable(sentence)}");

    /// <summary>Writes one line of JSON Lines: an object with the given fields.</summary>
    public void WriteJsonLine(Action<Utf8JsonWriter> writeFields)
    {
        Out.Flush();
        var options = new JsonWriterOptions { Encoder = ResultJson.Encoder };
        using (var json = new Utf8JsonWriter(new StreamBuffer(output), options))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        Out.WriteLine();
        Out.Flush();
    }

    /// <summary>Passes JSON on as it is written. Given a stream, the writer would hold a whole long recording's worth.</summary>
    private sealed class StreamBuffer(Stream stream) : IBufferWriter<byte>
    {
        private byte[] _buffer = new byte[1 << 16];

        public void Advance(int count) => stream.Write(_buffer, 0, count);

        public Memory<byte> GetMemory(int sizeHint = 0) => _buffer.Length >= sizeHint ? _buffer : _buffer = new byte[sizeHint];

        public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;
    }
}
