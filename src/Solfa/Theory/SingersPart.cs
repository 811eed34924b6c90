namespace Solfa;

/// <summary>Which notes are a singer's: all but those that an instrument was heard to play, unless none was heard sung.</summary>
internal static class SingersPart
{
    /// <param name="notes">The notes of one tune, in any form.</param>
    /// <param name="isSung">Gives <see cref="Note.IsSung"/> for each.</param>
    public static T[] Of<T>(IEnumerable<T> notes, Func<T, bool?> isSung)
    {
        T[] all = [.. notes];
        return Array.Exists(all, note => isSung(note) == true) ? Array.FindAll(all, note => isSung(note) != false) : all;
    }
}
