namespace Solfa;

/// <summary>
/// Pairs as many items of two sides as can be, each at most once, by searching breadth-first for augmenting paths.
/// </summary>
internal sealed class BipartiteMatching
{
    private const int None = -1;

    private readonly int[][] _candidates;
    private readonly int[] _partnerOfLeft;
    private readonly int[] _partnerOfRight;
    private readonly int[] _reachedFrom;

    private BipartiteMatching(int[][] candidates, int rightCount)
    {
        _candidates = candidates;
        _partnerOfLeft = [.. Enumerable.Repeat(None, candidates.Length)];
        _partnerOfRight = [.. Enumerable.Repeat(None, rightCount)];
        _reachedFrom = [.. Enumerable.Repeat(None, rightCount)];
    }

    /// <param name="candidates">For each item on the left, the items on the right that it may pair with.</param>
    /// <param name="rightCount">The number of items on the right.</param>
    public static int LargestSize(int[][] candidates, int rightCount) =>
        Enumerable.Range(0, candidates.Length).Count(new BipartiteMatching(candidates, rightCount).TryPair);

    /// <summary>Finds an item on the left a partner, moving others on to new partners where that frees one.</summary>
    private bool TryPair(int newcomer)
    {
        List<int> reached = [];
        var waiting = new Queue<int>([newcomer]);
        while (waiting.TryDequeue(out int left))
        {
            foreach (int right in _candidates[left].Where(right => _reachedFrom[right] == None))
            {
                _reachedFrom[right] = left;
                reached.Add(right);
                if (_partnerOfRight[right] == None)
                {
                    SwapPartnersBackFrom(right);
                    reached.ForEach(item => _reachedFrom[item] = None);
                    return true;
                }

                waiting.Enqueue(_partnerOfRight[right]);
            }
        }

        // What a failed search reached can never lead to a free item, so it stays marked.
        return false;
    }

    private void SwapPartnersBackFrom(int right)
    {
        while (right != None)
        {
            int left = _reachedFrom[right];
            int formerPartner = _partnerOfLeft[left];
            _partnerOfLeft[left] = right;
            _partnerOfRight[right] = left;
            right = formerPartner;
        }
    }
}
