using System.Globalization;
using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>One track of a cue sheet.</summary>
/// <param name="File">The recording that it starts in, as the sheet names it.</param>
/// <param name="StartSeconds">Its INDEX 01.</param>
/// <param name="Tags">What the sheet says of it and of its album.</param>
internal sealed record CueTrack(string File, double StartSeconds, AudioTags Tags);

/// <summary>Reads the sheets that tell where an album's tracks start, as CDRWIN defined them and rippers write them.</summary>
internal static partial class CueSheet
{
    private const int MaxTracks = 999;
    private const double FramesPerSecond = 75;

    // Rippers keep the genre and the date in remarks. Other remarks are free text.
    [GeneratedRegex(@"^\s*(?:REM\s+(?=GENRE|DATE))?(?<command>\w+)\s+(?<rest>.*\S)", RegexOptions.IgnoreCase)]
    private static partial Regex Command { get; }

    [GeneratedRegex(@"^0?1\s+([0-9]{1,4}):([0-9]{1,2})[:.]([0-9]{1,2})$")]
    private static partial Regex FirstIndex { get; }

    [GeneratedRegex(@"\s+(WAVE|WAV|MP3|AIFF|FLAC|BINARY|MOTOROLA)$", RegexOptions.IgnoreCase)]
    private static partial Regex FileType { get; }

    /// <summary>The audio tracks, in order.</summary>
    /// <exception cref="SolfaException">It is not a cue sheet, or its times run backwards.</exception>
    public static IReadOnlyList<CueTrack> Parse(string text)
    {
        List<CueTrack> tracks = [];
        (AudioTags album, AudioTags? track, string file) = (AudioTags.None, null, "");
        (bool isAudio, bool hasStarted) = (false, false);
        foreach (Match line in text.Split('\n').Select(line => Command.Match(line)).Where(line => line.Success))
        {
            (string command, string rest) = (line.Groups["command"].Value.ToUpperInvariant(), line.Groups["rest"].Value);
            if (command == "FILE")
            {
                file = Unquoted(FileType.Replace(rest, ""));
            }
            else if (command == "TRACK" && char.IsAsciiDigit(rest[0]))
            {
                track = new AudioTags { TrackNumber = TagText.LeadingNumber(rest) };
                (isAudio, hasStarted) = (rest.EndsWith("AUDIO", StringComparison.OrdinalIgnoreCase), false);
            }
            else if (track is null)
            {
                album = With(album, command, Unquoted(rest));
            }
            else if (command == "INDEX" && isAudio && !hasStarted && FirstIndex.Match(rest) is { Success: true } time)
            {
                Add(tracks, new CueTrack(file, SecondsOf(time), track.Or(album with { Title = null, Album = album.Title })));
                hasStarted = true;
            }
            else if (hasStarted)
            {
                tracks[^1] = tracks[^1] with { Tags = With(tracks[^1].Tags, command, Unquoted(rest)) };
            }
            else
            {
                track = With(track, command, Unquoted(rest));
            }
        }

        return tracks.Count > 0
            ? tracks
            : throw new SolfaException(FailureCause.WrongFormat, "It has no audio track with an INDEX 01.");
    }

    private static void Add(List<CueTrack> tracks, CueTrack track)
    {
        if (tracks is [.., var last] && last.File == track.File && track.StartSeconds <= last.StartSeconds)
        {
            throw new SolfaException(
                FailureCause.Damaged, $"Track {track.Tags.TrackNumber} starts no later than the one before it.");
        }

        tracks.Add(tracks.Count < MaxTracks
            ? track
            : throw SolfaException.OverLimit($"It has more than {MaxTracks} tracks.", MaxTracks, LimitUnit.Items));
    }

    private static AudioTags With(AudioTags tags, string command, string value) => command switch
    {
        "TITLE" => tags with { Title = TagText.Name(value) },
        "PERFORMER" => tags with { Artist = TagText.Name(value) },
        "GENRE" => tags with { Genre = TagText.Name(value) },
        "DATE" => tags with { Year = TagText.LeadingNumber(value) },
        _ => tags,
    };

    private static string Unquoted(string text) => text is ['"' or '“', .. var inner, '"' or '”'] ? inner : text;

    private static double SecondsOf(Match time)
    {
        int Part(int place) => int.Parse(time.Groups[place].ValueSpan, CultureInfo.InvariantCulture);
        return Math.Round((60 * Part(1)) + Part(2) + (Part(3) / FramesPerSecond), 3);
    }
}
