namespace Solfa;

/// <summary>
/// Pairs as many items of two sides as can be, each at most once, by searching breadth-first for augmenting paths.
/// </summary>
internal static class BipartiteMatching
{
    private const int None = -1;

    /// <param name="candidates">For each item on the left, the items on the right that it may pair with.</param>
    /// <param name="rightCount">The number of items on the right.</param>
    public static int LargestSize(int[][] candidates, int rightCount)
    {
        int[] leftOf = [.. Enumerable.Repeat(None, rightCount)];
        int[] reachedFrom = [.. leftOf], rightOf = [.. candidates.Select(_ => None)];
        List<int> reached = [];
        int size = 0;
        for (int left = 0; left < candidates.Length; left++)
        {
            // What a failed search reached can never lead to a free item, so it stays marked.
            int free = FindFree(left);
            if (free != None)
            {
                size++;
                while (free != None)
                {
                    int partner = leftOf[free] = reachedFrom[free];
                    (rightOf[partner], free) = (free, rightOf[partner]);
                }

                reached.ForEach(right => reachedFrom[right] = None);
            }
        }

        return size;

        int FindFree(int start)
        {
            reached.Clear();
            for (int next = -1; next < reached.Count; next++)
            {
                int left = next < 0 ? start : leftOf[reached[next]];
                foreach (int right in candidates[left].Where(right => reachedFrom[right] == None))
                {
                    reachedFrom[right] = left;
                    reached.Add(right);
                    if (leftOf[right] == None)
                    {
                        return right;
                    }
                }
            }

            return None;
        }
    }
}
