using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Solfa.Formats;

/// <summary>Writes numbers, lists and objects as <see cref="ResultJson"/> does, for fields of your own beside its.</summary>
public static class JsonWriterExtensions
{
    // Up to here a double holds every whole number.
    private const double LargestExactWhole = 1L << 53;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

    /// <summary>Writes a field rounded to 0 to 9 decimals, or null where there is no finite value.</summary>
    public static void WriteRounded(this Utf8JsonWriter json, string name, double? value, int decimals)
    {
        json.WritePropertyName(name);
        json.WriteRoundedValue(value, decimals);
    }

    /// <summary>Writes a number rounded to 0 to 9 decimals, or null where there is no finite value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WriteRoundedValue(this Utf8JsonWriter json, double? value, int decimals)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            json.WriteNullValue();
            return;
        }

        double units = Math.Round(number * PowersOfTen[decimals]);
        if (Math.Abs(units) < LargestExactWhole)
        {
            json.WriteRawValue(FormatDecimal((long)units, decimals, stackalloc byte[32]), skipInputValidation: true);
        }
        else
        {
            json.WriteNumberValue(number);
        }
    }

    /// <summary>Writes an array with one value for each item.</summary>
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

    /// <summary>
    /// Formats units of the last decimal place, several times as fast as a double's shortest form can be found.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<byte> FormatDecimal(long units, int decimals, Span<byte> text)
    {
        long digits = Math.Abs(units);
        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        int start = text.Length;
        for (int place = -decimals; place <= 0 || digits > 0; place++, digits /= 10)
        {
            text[--start] = (byte)('0' + (digits % 10));
            if (place == -1)
            {
                text[--start] = (byte)'.';
            }
        }

        if (units < 0)
        {
            text[--start] = (byte)'-';
        }

        return text[start..];
    }
}
