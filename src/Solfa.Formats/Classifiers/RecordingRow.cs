namespace Solfa.Formats;

/// <summary>One row of a <see cref="RecordingTable"/>. An optional cell that it lacks is empty.</summary>
public sealed class RecordingRow
{
    private readonly TableRow _row;
    private readonly Column _audio, _label;

    internal RecordingRow(TableRow row, Column audio, Column label) => (_row, _audio, _label) = (row, audio, label);

    /// <summary>The recording's path, as it was typed.</summary>
    /// <exception cref="SolfaException">The cell is empty.</exception>
    public string Audio => _row.Text(_audio);

    /// <summary>Its class, or the path of its reference.</summary>
    /// <exception cref="SolfaException">The cell is empty.</exception>
    public string Label => TypedText.Normalize(_row.Text(_label));

    /// <summary>What it shares with others that must not be tested against it, such as its artist.</summary>
    public string Group { get; internal init; } = "";

    /// <summary>The question that its label answers, such as melody.</summary>
    public string Task { get; internal init; } = "";

    /// <summary>The collection that it comes from.</summary>
    public string Set { get; internal init; } = "";

    /// <summary>What it is for, such as train or test.</summary>
    public string Split { get; internal init; } = "";
}
