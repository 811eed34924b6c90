using System.Text.Json;

namespace Solfa.Formats;

/// <summary>What the JSON form of every result shares.</summary>
internal static class JsonWriterExtensions
{
    /// <summary>Writes a field rounded to some decimals, or null where there is no finite value.</summary>
    public static void WriteRounded(this Utf8JsonWriter json, string name, double? value, int decimals)
    {
        json.WritePropertyName(name);
        json.WriteRoundedValue(value, decimals);
    }

    /// <summary>Writes a number rounded to some decimals, or null where there is no finite value.</summary>
    public static void WriteRoundedValue(this Utf8JsonWriter json, double? value, int decimals)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            json.WriteNullValue();
            return;
        }

        // Adding zero turns -0 into 0.
        json.WriteNumberValue(Math.Round(number, decimals) + 0.0);
    }

    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeValue)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            writeValue(item);
        }

        json.WriteEndArray();
    }

    /// <summary>Writes an array with one object for each item.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields) =>
        json.WriteArray(name, items, item =>
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        });

    /// <summary>Writes a field that is an object, or null.</summary>
    public static void WriteObject<T>(this Utf8JsonWriter json, string name, T? value, Action<T> writeFields)
        where T : class
    {
        if (value is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        writeFields(value);
        json.WriteEndObject();
    }
}
