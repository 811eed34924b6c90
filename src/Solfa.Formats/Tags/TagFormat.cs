using System.Runtime.CompilerServices;
using TagLib;
using File = TagLib.File;

namespace Solfa.Formats;

/// <summary>Opens a stream with TagLib#. Its own way goes by extension and by reflection, which Native AOT cannot do.</summary>
internal static class TagFormat
{
    private const ReadStyle Style = ReadStyle.PictureLazy;

    /// <summary>The name of the format, as <see cref="Container"/> has it, and where it starts behind any ID3 tag.</summary>
    public static (string Name, long Start) Of(Stream stream)
    {
        stream.Position = 0;
        var input = new ByteReader(stream);
        AudioFile.SkipId3Tags(input);
        long start = input.Position;
        ReadOnlySpan<byte> head = input.Peek(ChunkReader.FormHeaderBytes);
        return (WavHeader.Matches(head) ? "WAV" : AiffHeader.Matches(head) ? "AIFF" : Container.Find(input).Name, start);
    }

    /// <summary>Null for a format that has no tags. The stream stays open.</summary>
    public static File? Open(Stream stream, string format)
    {
        var source = new Source(new Guard(stream));
        return format switch
        {
            "MP3" or "AAC" or "TTA" or "TAK" or "WavPack" or "Monkey's Audio" or "Musepack" =>
                new TagLib.Mpeg.AudioFile(source, Style),
            "FLAC" => new TagLib.Flac.File(source, Style),
            "Ogg" => new TagLib.Ogg.File(source, Style),
            "MP4" => new TagLib.Mpeg4.File(source, Style),
            "WAV" or "AVI" => new TagLib.Riff.File(source, Style),
            "AIFF" => new TagLib.Aiff.File(source, Style),
            "WMA" => new TagLib.Asf.File(source, Style),
            "DSD" => new TagLib.Dsf.File(source, Style),
            "Matroska" or "WebM" => new TagLib.Matroska.File(source, Style),
            _ => null,
        };
    }

    private sealed class Source(Stream stream) : File.IFileAbstraction
    {
        public string Name => "";

        public Stream ReadStream => stream;

        public Stream WriteStream => stream;

        public void CloseStream(Stream stream) => stream.Flush();
    }

    /// <summary>Stops a parser that a damaged file has sent round in circles, or ever deeper.</summary>
    private sealed class Guard(Stream inner) : Stream
    {
        // Saving moves the whole file, in small steps.
        private long _readsLeft = 200_000 + (inner.CanWrite ? inner.Length / 16 : 0);

        public override bool CanRead => true;

        public override bool CanSeek => true;

        public override bool CanWrite => inner.CanWrite;

        public override long Length => inner.Length;

        public override long Position { get => inner.Position; set => inner.Position = value; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return --_readsLeft > 0 ? inner.Read(buffer, offset, count) : throw new InvalidDataException("The tags have no end.");
        }

        public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

        public override void SetLength(long value) => inner.SetLength(value);

        public override void Write(byte[] buffer, int offset, int count) => inner.Write(buffer, offset, count);

        public override void Flush() => inner.Flush();
    }
}
