namespace Solfa;

/// <summary>A word or a part of one, and when it is sung if that is known.</summary>
/// <param name="Text">Its letters. It ends in a hyphen where the word goes on.</param>
/// <param name="StartSeconds">When it starts in the recording.</param>
public readonly record struct LyricSyllable(string Text, double? StartSeconds = null);

/// <summary>One line of a song's words, and when it is sung if that is known.</summary>
/// <param name="Text">The words.</param>
/// <param name="StartSeconds">When it starts in the recording.</param>
/// <param name="EndSeconds">When it ends.</param>
public sealed record LyricLine(string Text, double? StartSeconds = null, double? EndSeconds = null)
{
    /// <summary>Its syllables, where a file gives them. Otherwise there are none, and the spelling divides the words.</summary>
    public IReadOnlyList<LyricSyllable> Syllables { get; init; } = [];
}

/// <summary>The words of a song as somebody gave them. <see cref="Song.WithLyrics"/> fits them to the notes.</summary>
public sealed class Lyrics
{
    /// <summary>The most lines that lyrics may have.</summary>
    public const int MaxLines = 1000;

    /// <summary>The most characters in a line.</summary>
    public const int MaxLineLength = 500;

    private const double MaxSeconds = 24 * 3600;

    /// <summary>Takes lines in the order in which they are sung, and leaves out empty ones.</summary>
    /// <exception cref="SolfaException">There are too many lines, one is too long, or their times run backwards.</exception>
    public Lyrics(IEnumerable<LyricLine> lines)
    {
        Lines = [.. lines.Where(line => !string.IsNullOrWhiteSpace(line.Text)).Take(MaxLines + 1).Select(Tidy)];
        if (Lines.Count > MaxLines)
        {
            throw SolfaException.OverLimit($"The lyrics have more than {MaxLines} lines.", MaxLines, LimitUnit.Items);
        }

        double[] starts = [.. Lines.Select(line => line.StartSeconds).OfType<double>()];
        if (!starts.SequenceEqual(starts.Order()))
        {
            throw new SolfaException(FailureCause.InvalidValue, "The lines of the lyrics are not in order of time.");
        }
    }

    /// <summary>The lines.</summary>
    public IReadOnlyList<LyricLine> Lines { get; }

    /// <summary>
    /// Sentences on what was odd about the file that they came from, such as an encoding that had to be guessed.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>
    /// The lyrics with one line starting where the user tapped. Its syllables move with it, and lines that would be out of
    /// order lose their times, to be fitted again.
    /// </summary>
    /// <param name="index">The line's place in <see cref="Lines"/>.</param>
    /// <param name="seconds">When it starts.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such line.</exception>
    /// <exception cref="SolfaException">The time is not one of a recording.</exception>
    public Lyrics WithLineStart(int index, double seconds)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Lines.Count, nameof(index));
        return new Lyrics(Lines.Select((line, at) =>
            at == index ? Moved(line, seconds - line.StartSeconds) with { StartSeconds = seconds }
            : (at < index ? line.StartSeconds >= seconds : line.StartSeconds <= seconds) ? Moved(line, null)
            : line));
    }

    private static LyricLine Moved(LyricLine line, double? seconds) =>
        new(line.Text, line.StartSeconds + seconds, line.EndSeconds + seconds)
        {
            Syllables = [.. line.Syllables.Select(syllable => syllable with { StartSeconds = syllable.StartSeconds + seconds })],
        };

    private static LyricLine Tidy(LyricLine line)
    {
        if (Math.Max(line.Text.Length, line.Syllables.Count) > MaxLineLength)
        {
            throw SolfaException.OverLimit(
                $"A line of the lyrics has more than {MaxLineLength} characters: put each sung line on its own.", MaxLineLength,
                LimitUnit.Items);
        }

        IEnumerable<double?> times =
            line.Syllables.Select(syllable => syllable.StartSeconds).Append(line.StartSeconds).Append(line.EndSeconds);
        return times.All(seconds => seconds is null or (>= 0 and <= MaxSeconds))
            ? line with
            {
                Text = ScoreBuilder.Tidy(line.Text, MaxLineLength),
                Syllables = [.. line.Syllables.Select(syllable => syllable with { Text = ScoreBuilder.Tidy(syllable.Text) })],
            }
            : throw new SolfaException(FailureCause.InvalidValue, "A line of the lyrics has a time outside the first 24 hours.");
    }
}
