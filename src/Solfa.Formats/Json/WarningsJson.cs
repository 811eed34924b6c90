using System.Text.Json;

namespace Solfa.Formats;

/// <summary>The <c>warnings</c> of a verb that answers once for many recordings.</summary>
internal static class WarningsJson
{
    /// <summary>Writes the field, if there are any.</summary>
    public static void WriteWarnings(this Utf8JsonWriter json, IReadOnlyCollection<string> warnings)
    {
        if (warnings.Count > 0)
        {
            json.WriteArray("warnings", warnings, json.WriteStringValue);
        }
    }
}
