using System.CommandLine;
using Solfa.Catalog;

namespace Solfa.Cli;

/// <summary>The options that narrow a search.</summary>
internal sealed class FilterOptions
{
    private readonly Option<string?> _genre, _key, _mixesWith, _tempo;
    private readonly Option<bool> _halfDouble =
        new("--half-double") { Description = "With --tempo: also half and double of it." };

    public FilterOptions(Command verb)
    {
        _genre = Declare(verb, "--genre", "NAME", "Only this genre, guessed or tagged, such as jazz.");
        _key = Declare(verb, "--key", "KEY", "Only this key, such as Bb, F#m, 8A or 1m.");
        _mixesWith = Declare(verb, "--mixes-with", "KEY", "Only this key, its relative, and those a fifth away.");
        _tempo = Declare(verb, "--tempo", "RANGE", "Only these beats a minute: 118-126, 140.., ..80, or 120 for within 2%.");
        verb.Add(_halfDouble);
    }

    /// <exception cref="UsageException">A value is not what its option takes.</exception>
    public TrackFilter Read(ParseResult parsed, string? words = null) => LibraryOptions.Read(() =>
        TrackFilter.Parse(parsed.GetValue(_genre), parsed.GetValue(_key), parsed.GetValue(_tempo), words) with
        {
            MixesWith = TrackFilter.Parse(genre: null, parsed.GetValue(_mixesWith), tempo: null, words: null).Key,
            IncludeHalfAndDouble = parsed.GetValue(_halfDouble),
        });

    /// <summary>Whether one tempo was named, and not a range.</summary>
    public bool HasSingleTempo(ParseResult parsed) => parsed.GetValue(_tempo)?.ToLowerInvariant() is { } tempo
        && !tempo.AsSpan().ContainsAny("-–:~t") && !tempo.Contains("..", StringComparison.Ordinal);

    /// <exception cref="UsageException">Solfa guesses no such genre, and no track is tagged with it.</exception>
    public static void CheckGenre(TrackFilter filter, MusicLibrary library)
    {
        if (filter is { Genre: null, TaggedGenre: { } genre } && library.Count(new TrackFilter { TaggedGenre = genre }) == 0)
        {
            throw new UsageException(
                $"There is no genre '{genre}': choose from {string.Join(", ", Genre.Labels)}, or your tags.");
        }
    }

    private static Option<string?> Declare(Command verb, string name, string valueName, string description)
    {
        var option = new Option<string?>(name) { Description = description, HelpName = valueName };
        verb.Add(option);
        return option;
    }
}
