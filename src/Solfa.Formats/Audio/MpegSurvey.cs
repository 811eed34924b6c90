using System.Buffers.Binary;

namespace Solfa.Formats;

/// <summary>Walks the frames of MP3 or AAC, and keeps those in the format that most of the file has.</summary>
internal static class MpegSurvey
{
    // LAME's 576 samples and the decoder's 529; the other encoders are within 2 ms of it.
    public const int Mp3DelayFrames = 1105;
    private const int Mp2DelayFrames = 481;
    private const int FFmpegAacDelayFrames = 1024;
    private const int AppleAacDelayFrames = 2112;

    private const int FramesToResume = 3;
    private const int LookAheadBytes = FramesToResume * MpegFrame.MaxBytes;
    private const int MaxRuns = 100_000;

    /// <summary>Surveys a file that stands at its first frame.</summary>
    public static Survey Of(ByteReader file)
    {
        MpegFrame first = MpegFrame.Parse(file.Peek(MpegFrame.HeaderBytes)) ?? throw new IOException("it changed meanwhile");
        (long statedFrames, int delay) = ReadEncoderNotes(first, file.Peek(first.Bytes));
        List<(int Format, ByteRange Range)> runs = [];
        (FrameTally frames, bool hasGaps, bool isCutOff) = (new FrameTally(), false, false);
        for (MpegFrame? frame = first; frame is { Format: var format } && runs.Count < MaxRuns;)
        {
            long start = file.Position;
            isCutOff = !TrySkipRun(file, format, frames);
            runs.Add((format, new ByteRange(start, file.Position)));
            bool isTag = file.Peek(3) is [(byte)'I', (byte)'D', _] or [(byte)'T', (byte)'A', _] or [(byte)'A', (byte)'P', _];
            frame = isCutOff ? null : FindRun(file);
            hasGaps |= frame is not null && !isTag && file.Position > runs[^1].Range.End;
        }

        int main = runs.GroupBy(run => run.Format).MaxBy(group => group.Sum(run => run.Range.Length))!.Key;
        return new Survey([.. runs.Where(run => run.Format == main).Select(run => run.Range)])
        {
            IsCutOff = isCutOff || (frames.Count < statedFrames && !hasGaps),
            HasGaps = hasGaps || runs.Count == MaxRuns,
            ChangesFormat = runs.Exists(run => run.Format != main),
            StatesLength = false,
            HiddenDelayFrames = delay,
            IsSteadyMp3 = first.Layer == 3 && runs.Count == 1 && !isCutOff && frames.AreEven,
        };
    }

    // False if the file ends within a frame.
    private static bool TrySkipRun(ByteReader file, int format, FrameTally frames)
    {
        while (MpegFrame.Parse(file.Peek(MpegFrame.HeaderBytes)) is { } frame && frame.Format == format)
        {
            if (file.Peek(frame.Bytes).Length < frame.Bytes)
            {
                return false;
            }

            file.Advance(frame.Bytes);
            frames.Add(frame);
        }

        return true;
    }

    private static MpegFrame? FindRun(ByteReader file)
    {
        while (file.Peek(LookAheadBytes) is { IsEmpty: false } bytes)
        {
            if (MpegFrame.ParseRun(bytes, FramesToResume) is { } frame)
            {
                return frame;
            }

            file.Advance(bytes[1..].IndexOf((byte)0xFF) is >= 0 and int next ? 1 + next : bytes.Length);
        }

        return null;
    }

    private static (long StatedFrames, int HiddenDelayFrames) ReadEncoderNotes(MpegFrame frame, ReadOnlySpan<byte> bytes)
    {
        bool byFFmpeg = bytes.IndexOf("Lav"u8) >= 0;
        if (frame.IsAac)
        {
            return (0, byFFmpeg ? FFmpegAacDelayFrames : AppleAacDelayFrames);
        }

        // An opening frame without sound may hold a name, four bytes of flags, and then the number of frames.
        int info = bytes.IndexOf("Xing"u8) is >= 0 and int xing ? xing : bytes.IndexOf("Info"u8);
        bool statesDelay = info >= 0 && (byFFmpeg || bytes.IndexOf("LAME"u8) >= 0);
        bool statesFrames = info >= 0 && info + 12 <= bytes.Length && (bytes[info + 7] & 1) != 0;
        return (
            statesFrames ? BinaryPrimitives.ReadUInt32BigEndian(bytes[(info + 8)..]) : 0,
            statesDelay ? 0 : frame.Layer == 3 ? Mp3DelayFrames : Mp2DelayFrames);
    }

    private sealed class FrameTally
    {
        private int _fewestBytes = int.MaxValue;
        private int _mostBytes;

        public long Count { get; private set; }

        /// <summary>Whether they differ by no more than a byte of padding.</summary>
        public bool AreEven => Count > 1 && _mostBytes - _fewestBytes <= 1;

        public void Add(MpegFrame frame)
        {
            // The first may hold the encoder's notes, at any bit rate.
            if (Count++ > 0)
            {
                (_fewestBytes, _mostBytes) = (Math.Min(_fewestBytes, frame.Bytes), Math.Max(_mostBytes, frame.Bytes));
            }
        }
    }
}
