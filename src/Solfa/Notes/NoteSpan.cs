namespace Solfa;

/// <summary>A note as a run of <see cref="NoteFrames"/>.</summary>
/// <param name="Start">Its first frame.</param>
/// <param name="End">The frame after its last.</param>
/// <param name="Midi">The pitch that it is named for.</param>
/// <param name="Decibels">Its highest level.</param>
/// <param name="Onset">How likely it is that a note starts with it; 0 if it faded in.</param>
internal sealed record NoteSpan(int Start, int End, double Midi, double Decibels, float Onset);
