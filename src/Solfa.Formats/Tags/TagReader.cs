using TagLib;
using TagLib.Id3v2;
using Tag = TagLib.Tag;

namespace Solfa.Formats;

/// <summary>Turns TagLib#'s tags into ours, and reads for itself the fields that it would split, round or miss.</summary>
internal static class TagReader
{
    // The richest first: ID3v1 cuts names off at 30 letters.
    private static readonly TagTypes[] Kinds =
    [
        TagTypes.Xiph, TagTypes.Id3v2, TagTypes.Apple, TagTypes.Asf, TagTypes.Ape, TagTypes.Matroska, TagTypes.RiffInfo,
        TagTypes.Id3v1,
    ];

    public static AudioTags Read(TagLib.File file) => Kinds.Select(kind => file.GetTag(kind, create: false)).OfType<Tag>()
        .Aggregate(AudioTags.None, (tags, tag) => tags.Or(Particular(tag).Or(Common(tag))));

    private static AudioTags Common(Tag tag)
    {
        // Before ID3v2.4 a slash parts several names, but far more often it belongs to one, as in AC/DC.
        string separator = tag is TagLib.Id3v2.Tag { Version: < 4 } ? "/" : "; ";
        return new AudioTags
        {
            Title = TagText.Name(tag.Title),
            Artist = Join(tag.Performers) ?? Join(tag.AlbumArtists),
            Album = TagText.Name(tag.Album),
            TrackNumber = tag.Track is > 0 and < 10_000 ? (int)tag.Track : null,
            Year = tag.Year is > 0 and < 10_000 ? (int)tag.Year : null,
            Genre = Join(tag.Genres),
            Key = TagText.Name(tag.InitialKey),
            BeatsPerMinute = tag.BeatsPerMinute is > 0 and < 1000 ? tag.BeatsPerMinute : null,
        };

        string? Join(string[]? names) => TagText.Name(string.Join(separator, names ?? []));
    }

    private static AudioTags Particular(Tag tag) => tag switch
    {
        TagLib.Id3v2.Tag id3 => new AudioTags
        {
            BeatsPerMinute = TagText.Tempo(TextInformationFrame.Get(id3, "TBPM", create: false)?.Text.FirstOrDefault()),
        },
        TagLib.Ogg.XiphComment comment => ByName(comment.GetFirstField),
        TagLib.Ape.Tag ape => ByName(name => ape.GetItem(name)?.ToString()),
        TagLib.Asf.Tag asf => ByName(name => asf.GetDescriptorString(name.ToLowerInvariant())) with
        {
            TrackNumber = TagText.LeadingNumber(asf.GetDescriptorString("WM/TrackNumber")),
            Key = TagText.Name(asf.GetDescriptorString("WM/InitialKey")),
        },
        TagLib.Matroska.Tag matroska => ByName(name => matroska.Get(name)?.FirstOrDefault()) with
        {
            Album = TagText.Name(matroska.Get("ALBUM")?.FirstOrDefault()),
            TrackNumber = TagText.LeadingNumber(matroska.Get("PART_NUMBER")?.FirstOrDefault()),
        },
        TagLib.Riff.InfoTag info => OfRiff(name => info.GetValuesAsStrings(name).FirstOrDefault()),
        _ => AudioTags.None,
    };

    private static AudioTags ByName(Func<string, string?> field) => new()
    {
        Year = TagText.LeadingNumber(field("DATE") ?? field("YEAR")),
        Key = TagText.Name(field("INITIALKEY") ?? field("KEY")),
        BeatsPerMinute = TagText.Tempo(field("BPM")),
    };

    private static AudioTags OfRiff(Func<string, string?> field) => new()
    {
        Album = TagText.Name(field("IPRD")),
        TrackNumber = TagText.LeadingNumber(field("ITRK") ?? field("IPRT")),
        Year = TagText.LeadingNumber(field("ICRD")),
    };
}
