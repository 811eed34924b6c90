using System.Text.Json;
using System.Text.Json.Serialization;

namespace Solfa.Studio;

[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web, NumberHandling = JsonNumberHandling.Strict, RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true, WriteIndented = true)]
[JsonSerializable(typeof(Practice))]
[JsonSerializable(typeof(SongSummary))]
[JsonSerializable(typeof(SongTake))]
[JsonSerializable(typeof(JsonElement[]))]
internal sealed partial class StoreJson : JsonSerializerContext;
