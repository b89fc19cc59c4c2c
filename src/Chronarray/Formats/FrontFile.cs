using System.Globalization;
using System.Text;
using System.Text.Json;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>Writes a front as CSV and JSON, and reads the JSON back.</summary>
internal static class FrontFile
{
    private const int FormatVersion = 1;

    /// <summary>No figure comes near this, so a larger one shows a damaged file.</summary>
    private const double LargestFigure = 1e12;

    /// <summary>A row a point and a column a figure. Row n is point n.</summary>
    public static string ToCsv(Front front)
    {
        var csv = new StringBuilder().AppendJoin(',', front.Over).Append('\n');
        foreach (FrontPoint point in front.Points)
        {
            IEnumerable<string> cells = point.Values.Select(value => value.ToString(CultureInfo.InvariantCulture));
            csv.AppendJoin(',', cells).Append('\n');
        }

        return csv.ToString();
    }

    /// <summary>The figures alone.</summary>
    public static string FiguresToJson(Front front) => ResultFile.Document(json => WriteFigures(json, front));

    /// <summary>One point's number, figures, limits and margins.</summary>
    public static string PointToJson(int number, Assessment assessment) =>
        ResultFile.Document(json =>
        {
            json.WriteNumber("point", number);
            FiguresJson.Write(json, assessment);
        });

    /// <summary>The record of a search: how it ran, the figures, and the spec.</summary>
    public static string ToJson(Front front) =>
        ResultFile.Document(json =>
        {
            json.WriteNumber("format_version", FormatVersion);
            json.WriteString("version", ResultFile.ProductVersion);
            ResultFile.WriteMethod(json, front.Options.Method, front.Options.Settings, front.Options.Seed);
            ResultFile.WriteEnding(json, front.StopReason, front.Evaluations, front.Elapsed);
            json.WriteString("spec_toml", SpecFile.ToToml(front.Spec));
            WriteFigures(json, front);
        });

    /// <exception cref="InputException">The file can't be read, or is not a front's record.</exception>
    public static StoredFront Read(string path) => Parse(TextFile.Read(path), path);

    /// <exception cref="InputException">The text is not a front's record.</exception>
    public static StoredFront Parse(string text, string sourceName) =>
        new JsonRecord("a front", "front", FormatVersion).Parse(text, sourceName, FromJson);

    private static StoredFront FromJson(JsonElement root)
    {
        Spec spec = SpecFile.Parse(root.GetProperty("spec_toml").GetString() ?? "", "spec_toml");
        string[] over = [.. root.GetProperty("over").EnumerateArray().Select(name => name.GetString() ?? "")];
        var problem = new FrontProblem(spec, over, root.GetProperty("floor_db").GetDouble());
        double[][] costs = [.. root.GetProperty("points").EnumerateArray().Select(CostsOf)];
        if (!costs.All(point => point.All(cost => Math.Abs(cost) < LargestFigure)))
            throw new FormatException();
        return new StoredFront(spec, problem, costs);

        double[] CostsOf(JsonElement point) =>
            [.. problem.Figures.Select(figure => figure.Sign * point.GetProperty(figure.Name).GetDouble())];
    }

    private static void WriteFigures(Utf8JsonWriter json, Front front)
    {
        json.WriteTexts("over", front.Over);
        json.WriteFigure("floor_db", front.Options.FloorDb);
        json.WriteStartObject("reference_point");
        WriteValues(front.ReferencePoint);
        json.WriteEndObject();
        json.WriteFigure("hypervolume", front.Hypervolume);
        json.WriteFigure("r2", front.R2);
        json.WriteFigure("best_compromise", front.BestCompromise?.Number);
        json.WriteObjects("points", front.Points, point => WriteValues(point.Values));

        void WriteValues(IReadOnlyList<double> values)
        {
            for (int axis = 0; axis < values.Count; axis++)
                json.WriteFigure(front.Over[axis], values[axis]);
        }
    }
}
