namespace Solfa;

/// <summary>One note head or rest, of a length that has a single symbol.</summary>
/// <param name="Tick">Where it starts in its bar.</param>
/// <param name="Ticks">How long it lasts.</param>
/// <param name="Midi">Its MIDI number; null for a rest.</param>
/// <param name="IsTiedBack">Whether it goes on from the one before.</param>
/// <param name="IsTiedOn">Whether it goes on into the next.</param>
internal readonly record struct SheetNote(int Tick, int Ticks, int? Midi, bool IsTiedBack, bool IsTiedOn)
{
    /// <summary>Whether it is one or two thirds of a beat.</summary>
    public bool IsTriplet => Ticks % (LeadSheet.TicksPerBeat / 4) != 0;
}
