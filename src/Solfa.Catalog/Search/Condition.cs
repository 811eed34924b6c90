namespace Solfa.Catalog;

/// <summary>A filter as an SQL condition on the tracks table. Users' text goes into its arguments, never into its SQL.</summary>
internal sealed class Condition
{
    private const int MaxWords = 200;

    private readonly List<string> _terms = [];
    private readonly List<object?> _arguments = [];

    public Condition(TrackFilter? filter)
    {
        filter ??= new TrackFilter();
        Require("genre = {0}", filter.OnlyGenre);
        RequireAny([
            Term("genre = {0} COLLATE NOCASE", filter.Genre),
            Term("instr(genre_words, {0})", filter.TaggedGenre is { } tag ? SearchText.Letters(tag) : null),
        ]);
        Require("key = {0}", filter.Key is { } key ? TrackAnalysis.NameOf(key) : null);
        RequireAny(filter.MixesWith?.MixingKeys().Select(mixing => Term("key = {0}", TrackAnalysis.NameOf(mixing))) ?? []);
        if ((filter.MinBeatsPerMinute ?? filter.MaxBeatsPerMinute) is not null)
        {
            string range = $"{Term("{0}", filter.MinBeatsPerMinute ?? 0)} AND {Term("{0}", filter.MaxBeatsPerMinute ?? 1e9)}";
            string[] tempos = filter.IncludeHalfAndDouble ? ["tempo", "tempo * 2", "tempo / 2"] : ["tempo"];

            // Tempos are shown as whole numbers. SQLite's round() is slower than reading the row.
            RequireAny(tempos.Select(tempo => $"{tempo} BETWEEN {range} OR CAST({tempo} + 0.5 AS INTEGER) BETWEEN {range}"));
        }

        // SQLite nests a condition at most 1,000 deep.
        foreach (string word in SearchText.WordsIn(filter.Words).Distinct().Take(MaxWords))
        {
            Require("instr(words, {0})", word);
        }
    }

    public bool IsEmpty => _terms.Count == 0;

    public string Sql => IsEmpty ? "TRUE" : string.Join(" AND ", _terms);

    public object?[] Arguments => [.. _arguments];

    /// <summary>Adds a term in which {0} stands for the value, unless that is null.</summary>
    public void Require(string term, object? value) => RequireAny([Term(term, value)]);

    private void RequireAny(IEnumerable<string?> terms)
    {
        if (string.Join(" OR ", terms.OfType<string>()) is { Length: > 0 } any)
        {
            _terms.Add($"({any})");
        }
    }

    private string? Term(string term, object? value)
    {
        if (value is null)
        {
            return null;
        }

        _arguments.Add(value);
        return term.Replace("{0}", $"?{_arguments.Count}", StringComparison.Ordinal);
    }
}
