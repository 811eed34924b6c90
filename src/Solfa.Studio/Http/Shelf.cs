namespace Solfa.Studio;

/// <summary>Keeps the last few things that a page made, in memory, so that it can come back for them by an id.</summary>
internal sealed class Shelf<T>(int capacity)
    where T : class
{
    private readonly OrderedDictionary<string, T> _items = [];

    public string Add(T item)
    {
        string id = Guid.NewGuid().ToString("N");
        lock (_items)
        {
            if (_items.Count == capacity)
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
