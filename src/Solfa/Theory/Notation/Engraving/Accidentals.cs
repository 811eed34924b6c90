namespace Solfa;

/// <summary>
/// Decides which sharps, flats and naturals one staff prints, a bar at a time. An accidental holds for its line or space until
/// the bar line. The bar after it gets a reminder, and so does the same letter in another octave.
/// </summary>
internal sealed class Accidentals
{
    private Dictionary<char, int> _lastBar = [];

    public void Mark(IEnumerable<Symbol> bar, Key key)
    {
        Dictionary<(char Letter, int Octave), int> inForce = [];
        Dictionary<char, int> lastSeen = [];
        foreach (Head head in bar.OrderBy(symbol => symbol.Start).SelectMany(symbol => symbol.Heads))
        {
            (char letter, int accidentals) = (head.Name.Letter, head.Name.Accidentals);
            if (!head.IsTiedBack)
            {
                bool isExpected = inForce.TryGetValue((letter, head.Octave), out int marked)
                    ? marked == accidentals
                    : key.IsInSignature(head.Name)
                        && lastSeen.GetValueOrDefault(letter, _lastBar.GetValueOrDefault(letter, accidentals)) == accidentals;
                head.ShowsAccidental = !isExpected;
                inForce[(letter, head.Octave)] = accidentals;
            }

            lastSeen[letter] = accidentals;
        }

        _lastBar = lastSeen;
    }
}
