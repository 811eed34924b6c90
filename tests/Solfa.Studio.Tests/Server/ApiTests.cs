using System.Net;
using System.Text.Json;

namespace Solfa.Studio.Tests;

public sealed class ApiTests : IDisposable
{
    private static readonly byte[] HeldA = Sounds.Sung(69, seconds: 1.5).AsWav();

    private readonly RunningStudio _studio = new();

    public void Dispose() => _studio.Dispose();

    [Fact]
    public async Task Every_route_is_in_the_document_and_answers_as_it_says()
    {
        JsonElement document = await RunningStudio.JsonOf(await _studio.Client.GetAsync("/openapi.json"));
        JsonProperty[] paths = [.. document.GetProperty("paths").EnumerateObject()];

        Assert.Equivalent(
            _studio.Server.Endpoints.Select(endpoint => endpoint.RoutePattern.RawText!)
                .Where(route => route.StartsWith("/api", StringComparison.Ordinal)),
            paths.Select(path => path.Name), strict: true);
        foreach (JsonProperty path in paths)
        {
            JsonElement answer = await RunningStudio.JsonOf(await _studio.PostAsync($"{path.Name}?note=A4&score=twinkle", HeldA));
            JsonElement schema = Follow(path.Value, "post", "responses", "200", "content", "application/json", "schema");
            AssertConforms(answer, schema, document, path.Name);
        }
    }

    [Fact]
    public async Task The_answer_is_that_of_the_command_line()
    {
        JsonElement answer = await RunningStudio.JsonOf(await _studio.PostAsync("/api/sing/note?note=A4&a4=435", HeldA));
        JsonElement printed = CliRun.WithInput(HeldA, "sing", "-", "--note", "A4", "--a4", "435", "--json").Json;

        Assert.InRange(answer.GetProperty("cents").GetDouble(), 18, 22);
        Assert.All(answer.EnumerateObject(), field =>
            Assert.True(JsonElement.DeepEquals(field.Value, printed.GetProperty(field.Name)), field.Name));
    }

    [Theory]
    [InlineData("/api/chords?method=magic", HttpStatusCode.BadRequest, "one of default, knn, bayes, mlp")]
    [InlineData("/api/sing/note", HttpStatusCode.BadRequest, "note")]
    [InlineData("/api/sing/note?note=A4&a4=NaN", HttpStatusCode.BadRequest, "from 220 to 880")]
    [InlineData("/api/sing/score?score=nothing", HttpStatusCode.NotFound, "no such tune")]
    [InlineData("/api/sing/score?score=twinkle&from=99", HttpStatusCode.UnprocessableEntity, "bars 1 to 12")]
    [InlineData("/api/nothing", HttpStatusCode.NotFound, "no POST /api/nothing")]
    public async Task A_wrong_request_gets_a_sentence(string path, HttpStatusCode status, string words)
    {
        HttpResponseMessage response = await _studio.PostAsync(path, HeldA);

        Assert.Equal(status, response.StatusCode);
        Assert.Contains(words, (await RunningStudio.JsonOf(response)).GetProperty("error").GetString(), StringComparison.Ordinal);
    }

    private static JsonElement Follow(JsonElement start, params string[] names) =>
        names.Aggregate(start, (node, name) => node.GetProperty(name));

    private static void AssertConforms(JsonElement value, JsonElement schema, JsonElement document, string place)
    {
        foreach (JsonProperty rule in schema.EnumerateObject())
        {
            switch (rule.Name)
            {
                case "$ref":
                    AssertConforms(value, Follow(document, rule.Value.GetString()!.Split('/')[1..]), document, place);
                    break;
                case "allOf":
                    Assert.All(rule.Value.EnumerateArray(), part => AssertConforms(value, part, document, place));
                    break;
                case "type":
                    string kind = value.ValueKind is JsonValueKind.True or JsonValueKind.False ? "boolean" : $"{value.ValueKind}";
                    Assert.True(rule.Value.GetRawText().Contains(kind, StringComparison.OrdinalIgnoreCase), $"{place} is {kind}");
                    break;
                case "enum":
                    Assert.Contains(rule.Value.EnumerateArray(), allowed => JsonElement.DeepEquals(allowed, value));
                    break;
                case "required":
                    Assert.All(rule.Value.EnumerateArray(), name =>
                        Assert.True(value.TryGetProperty(name.GetString()!, out _), $"{place} lacks {name}"));
                    break;
                case "properties":
                    Assert.All(
                        rule.Value.EnumerateObject().Where(field => value.TryGetProperty(field.Name, out _)),
                        field => AssertConforms(value.GetProperty(field.Name), field.Value, document, $"{place}.{field.Name}"));
                    break;
                case "items":
                    Assert.All(value.EnumerateArray(), item => AssertConforms(item, rule.Value, document, $"{place}[]"));
                    break;
            }
        }
    }
}
