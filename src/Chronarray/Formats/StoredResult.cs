using System.Text.Json;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>What <c>result.json</c> records that its design does not tell: the spec, and how the search improved.</summary>
internal sealed record StoredResult(Spec Spec, IReadOnlyList<SynthesisProgress> History)
{
    private const int MostSteps = 400;

    private static readonly JsonRecord Record = new("a search", "synthesize", ResultFile.FormatVersion);

    /// <exception cref="InputException">The text is not the record of a search.</exception>
    public static StoredResult Parse(string text, string sourceName) => Record.Parse(text, sourceName, root =>
        {
            TomlNode spec = NodeOf(root.GetProperty("spec"));
            return new StoredResult(
                spec.Value is Dictionary<string, TomlNode>
                    ? SpecReader.Read(new Source("spec"), spec, folder: null)
                    : throw new FormatException(),
                ReadHistory(root)
            );
        });

    /// <summary>The key <c>history</c>: the improvements, evenly thinned, and the last again where the search ended.</summary>
    public static void WriteHistory(Utf8JsonWriter json, SynthesisResult result) =>
        json.WriteObjects("history", Thinned(result), step =>
        {
            json.WriteNumber("evaluations", step.Evaluations);
            json.WriteFigure("margin_db", step.BestMarginDb);
            json.WriteFigure("goal_cost", step.BestGoalCost);
            json.WriteFigure("score_db", step.BestScoreDb);
        });

    public static List<SynthesisProgress> Thinned(SynthesisResult result)
    {
        List<SynthesisProgress> steps = [];
        for (int i = 0; i < result.History.Count; i += (result.History.Count + MostSteps - 1) / MostSteps)
            steps.Add(result.History[i]);
        if (result.History is [.., var last])
        {
            if (!ReferenceEquals(steps[^1], last))
                steps.Add(last);
            steps.Add(
                new SynthesisProgress(
                    1,
                    Math.Max(result.Evaluations, last.Evaluations),
                    last.BestMarginDb,
                    last.BestGoalCost
                )
                {
                    BestScoreDb = last.BestScoreDb,
                }
            );
        }
        return steps;
    }

    private static SynthesisProgress[] ReadHistory(JsonElement root) =>
        !root.TryGetProperty("history", out JsonElement steps)
            ? []
            :
            [
                .. steps
                    .EnumerateArray()
                    .Select(step => new SynthesisProgress(
                        0,
                        step.GetProperty("evaluations").GetInt64(),
                        Figure(step.GetProperty("margin_db")),
                        Figure(step.GetProperty("goal_cost"))
                    )
                    {
                        BestScoreDb = step.TryGetProperty("score_db", out JsonElement score) ? Figure(score) : null,
                    }),
            ];

    private static double? Figure(JsonElement value) =>
        value.ValueKind == JsonValueKind.Null ? null
        : value.GetDouble() is var number && Math.Abs(number) < 1e100 ? number
        : throw new FormatException();

    private static TomlNode NodeOf(JsonElement value) =>
        new(
            1,
            value.ValueKind switch
            {
                JsonValueKind.Object => value
                    .EnumerateObject()
                    .DistinctBy(pair => pair.Name)
                    .ToDictionary(pair => pair.Name, pair => NodeOf(pair.Value)),
                JsonValueKind.Array => value.EnumerateArray().Select(NodeOf).ToList(),
                JsonValueKind.String => value.GetString(),
                JsonValueKind.Number => value.GetDouble(),
                _ => (object)value.GetBoolean(),
            }
        );
}
