namespace Solfa;

/// <summary>One part of a recording's form, such as a verse.</summary>
public sealed record Section : ISegment<Section>
{
    internal Section(double startSeconds, double endSeconds, string label) =>
        (StartSeconds, EndSeconds, Label) = (startSeconds, endSeconds, label);

    /// <summary>When it starts.</summary>
    public double StartSeconds { get; }

    /// <summary>When it ends.</summary>
    public double EndSeconds { get; }

    /// <summary>Its name, such as <c>chorus</c> or <c>A</c>. Sections that repeat one another share it.</summary>
    public string Label { get; }

    Section ISegment<Section>.Between(double startSeconds, double endSeconds) => new(startSeconds, endSeconds, Label);
}
