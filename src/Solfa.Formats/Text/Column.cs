namespace Solfa.Formats;

/// <summary>A column that a <see cref="Table"/> is searched for, by any of its names; the first is used in messages.</summary>
internal sealed record Column(IReadOnlyList<string> Names, bool IsNumber)
{
    public bool IsOptional { get; private init; }

    public string Name => Names[0];

    public static Column Number(params string[] names) => new(names, IsNumber: true);

    public static Column Text(params string[] names) => new(names, IsNumber: false);

    /// <summary>The same column, which a table may lack and a row may leave empty.</summary>
    public Column Optional() => this with { IsOptional = true };

    /// <summary>Where the column is in a header, or -1. "Start_Time" and "start (s)" both match "start".</summary>
    public int IndexIn(string[] header)
    {
        string[][] words = [.. header.Select(Words)];
        return Find(cell => string.Concat(cell)) is >= 0 and int exact ? exact : Find(cell => cell.FirstOrDefault());

        int Find(Func<string[], string?> key) => Names
            .Select(name => string.Concat(Words(name)))
            .Select(name => Array.FindIndex(words, cell => key(cell) == name))
            .FirstOrDefault(index => index >= 0, -1);
    }

    // Cells such as "audio/1.wav" are data, however they begin.
    private static string[] Words(string cell) =>
        cell.Split('(', '[')[0].ToUpperInvariant()
            .Split([' ', '\u00A0', '_', '-', '#', ':', '*'], StringSplitOptions.RemoveEmptyEntries);
}
