namespace Solfa.Catalog;

/// <summary>A filter as an SQL condition on the tracks table. Users' text goes into its arguments, never into its SQL.</summary>
internal sealed class Condition
{
    private readonly List<string> _terms = [];
    private readonly List<object?> _arguments = [];

    public Condition(TrackFilter? filter)
    {
        Require("genre = {0} COLLATE NOCASE", filter?.Genre);
        Require("key = {0}", filter?.Key is { } key ? TrackAnalysis.NameOf(key) : null);
        Require("tempo >= {0}", filter?.MinBeatsPerMinute);
        Require("tempo <= {0}", filter?.MaxBeatsPerMinute);
        Require($"{Database.HasWords}(path, {{0}})", filter?.Words);
    }

    public bool IsEmpty => _terms.Count == 0;

    public string Sql => IsEmpty ? "TRUE" : string.Join(" AND ", _terms);

    public object?[] Arguments => [.. _arguments];

    /// <summary>Adds a term in which {0} stands for the value, unless that is null.</summary>
    public void Require(string term, object? value)
    {
        if (value is not null)
        {
            _arguments.Add(value);
            _terms.Add(term.Replace("{0}", $"?{_arguments.Count}", StringComparison.Ordinal));
        }
    }
}
