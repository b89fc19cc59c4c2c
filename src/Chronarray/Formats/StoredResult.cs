using System.Text.Json;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>
/// What <c>result.json</c> records that its design does not tell: the spec, and how the search improved.
/// </summary>
internal sealed record StoredResult(Spec Spec, IReadOnlyList<SynthesisProgress> History)
{
    /// <summary>More steps than this would add nothing to a plot.</summary>
    private const int MostSteps = 400;

    /// <summary>No search gives a larger figure, and a plot's axis could overflow on one.</summary>
    private const double LargestFigure = 1e100;

    private static readonly JsonRecord Record = new("a search", "synthesize", ResultFile.FormatVersion);

    public IReadOnlyList<StageCurve> Stages { get; private init; } = [];

    /// <exception cref="InputException">The text is not the record of a search.</exception>
    public static StoredResult Parse(string text, string sourceName) => Record.Parse(text, sourceName, Read);

    /// <summary>
    /// The key <c>history</c>: the improvements, evenly thinned, and the last again where the search ended.
    /// </summary>
    public static void WriteHistory(Utf8JsonWriter json, SynthesisResult result) =>
        json.WriteObjects("history", Thinned(result), step =>
        {
            json.WriteNumber("evaluations", step.Evaluations);
            json.WriteFigure("margin_db", step.BestMarginDb);
            json.WriteFigure("goal_cost", step.BestGoalCost);
            json.WriteFigure("score_db", step.BestScoreDb);
        });

    /// <summary>The key <c>stages</c>, for a method that has any.</summary>
    public static void WriteStages(Utf8JsonWriter json, SynthesisResult result)
    {
        if (result.Stages.Count == 0)
            return;

        json.WriteObjects("stages", result.Stages, curve =>
        {
            json.WriteNumber("stage", curve.Stage);
            json.WriteString("name", curve.Name);
            json.WriteStartArray("values_db");
            foreach (double valueDb in curve.ValuesDb)
                json.WriteNumberValue(valueDb);
            json.WriteEndArray();
        });
    }

    public static List<SynthesisProgress> Thinned(SynthesisResult result)
    {
        if (result.History is not [.., var last])
            return [];

        int stride = (result.History.Count + MostSteps - 1) / MostSteps;
        List<SynthesisProgress> steps = [.. result.History.Where((_, index) => index % stride == 0)];
        if (!ReferenceEquals(steps[^1], last))
            steps.Add(last);

        long evaluations = Math.Max(result.Evaluations, last.Evaluations);
        steps.Add(
            new SynthesisProgress(1, evaluations, last.BestMarginDb, last.BestGoalCost)
            {
                BestScoreDb = last.BestScoreDb,
            }
        );
        return steps;
    }

    private static StoredResult Read(JsonElement root)
    {
        TomlNode node = NodeOf(root.GetProperty("spec"));
        if (node.Value is not Dictionary<string, TomlNode>)
            throw new FormatException();

        Spec spec = SpecReader.Read(new Source("spec"), node, folder: null);
        bool hasHistory = root.TryGetProperty("history", out JsonElement steps);
        bool hasStages = root.TryGetProperty("stages", out JsonElement curves);
        return new StoredResult(spec, hasHistory ? [.. steps.EnumerateArray().Select(ReadStep)] : [])
        {
            Stages = hasStages ? [.. curves.EnumerateArray().Select(ReadCurve)] : [],
        };
    }

    private static StageCurve ReadCurve(JsonElement curve)
    {
        int stage = curve.GetProperty("stage").GetInt32();
        string name = curve.GetProperty("name").GetString() ?? throw new FormatException();
        IEnumerable<JsonElement> values = curve.GetProperty("values_db").EnumerateArray();
        return new StageCurve(stage, name, [.. values.Select(value => Figure(value) ?? throw new FormatException())]);
    }

    private static SynthesisProgress ReadStep(JsonElement step) =>
        new(
            0,
            step.GetProperty("evaluations").GetInt64(),
            Figure(step.GetProperty("margin_db")),
            Figure(step.GetProperty("goal_cost"))
        )
        {
            BestScoreDb = step.TryGetProperty("score_db", out JsonElement score) ? Figure(score) : null,
        };

    private static double? Figure(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Null)
            return null;

        double number = value.GetDouble();
        return Math.Abs(number) < LargestFigure ? number : throw new FormatException();
    }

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
