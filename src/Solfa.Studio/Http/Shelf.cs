namespace Solfa.Studio;

/// <summary>Keeps the last few things that a page made, in memory, so that it can come back for them by an id.</summary>
internal sealed class Shelf<T>(int capacity)
    where T : class
{
    private readonly OrderedDictionary<string, T> _items = [];

    /// <summary>Gives the item's id: a new one, or the one that it had before the studio was restarted.</summary>
    public string Add(T item, Guid? formerId = null)
    {
        string id = (formerId ?? Guid.NewGuid()).ToString("N");
        lock (_items)
        {
            if (!_items.Remove(id) && _items.Count == capacity)
            {
                _items.RemoveAt(0);
            }

            _items.Add(id, item);
        }

        return id;
    }

    public T Get(string id)
    {
        lock (_items)
        {
            return _items.GetValueOrDefault(id) ?? throw Refusal.NotFound("The studio no longer holds that file: open it again.");
        }
    }
}
