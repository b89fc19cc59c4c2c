using Chronarray.Formats.Tables;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>The keys of a beam's table that give it a shape.</summary>
internal static class SpecShape
{
    public static readonly string[] Keys =
    [
        "shape",
        "from_deg",
        "to_deg",
        "width_deg",
        "ripple_db",
        "transition_deg",
        "depth_db",
        "axis",
    ];

    public static readonly string[] Names = ["pencil", "flat", "cosecant", "difference"];

    public static readonly string[] Axes = ["x", "y"];

    private static readonly Vocabulary TableVocabulary = new(
        "a beam's shape",
        title => Titles.Read(title, QuantityOf),
        ["angle_deg", "level_db"],
        "angle_deg,level_db",
        "Keep one such sheet."
    );

    /// <summary>Null for a pencil.</summary>
    public static BeamShape? Read(SpecTable table, SpecLists lists)
    {
        ShapePoint[]? points = ReadPoints(table, lists);
        string name = points is null ? Names[table.Choice("shape", Names) ?? 0] : "table";
        bool isFlatTop = name == "flat" && table.Has("width_deg");
        string[] ownKeys = name switch
        {
            "pencil" => [],
            "difference" => ["axis"],
            _ => isFlatTop ? ["width_deg", "transition_deg"] : ["from_deg", "to_deg", "transition_deg"],
        };
        if (
            Array.Find(["from_deg", "to_deg", "width_deg", "transition_deg", "axis"], key =>
                table.Has(key) && !ownKeys.Contains(key)
            ) is
            { } stray
        )
        {
            string remedy = name == "pencil" ? "Add a line such as shape = \"flat\", or remove it." : "Remove it.";
            throw table.Error(stray, $"{stray} does not apply to this beam's shape, which is {name}. {remedy}");
        }

        if (ownKeys.Length < 2)
            return name == "pencil" ? null : new DifferenceShape { IsAlongY = table.Choice("axis", Axes) == 1 };

        double transitionDeg = table.Number("transition_deg") ?? throw table.Missing("transition_deg", "8");
        if (isFlatTop && table.Widths("width_deg") is var (widthDeg, widthYDeg))
            return new FlatTopShape(widthDeg, transitionDeg) { WidthYDeg = widthYDeg };

        return new SectorShape(
            table.Number("from_deg")
                ?? points?[0].AngleDeg
                ?? throw table.Missing("from_deg", "-15 (on the disc, width_deg = 30)"),
            table.Number("to_deg") ?? points?[^1].AngleDeg ?? throw table.Missing("to_deg", "15"),
            transitionDeg
        )
        {
            IsCosecant = name == "cosecant",
            Table = points,
        };
    }

    public static SpecOutline Outline(BeamSpec beam)
    {
        var sector = beam.Shape as SectorShape;
        var top = beam.Shape as FlatTopShape;
        object[]? points = sector?.Table?.Select(point => (object)new[] { point.AngleDeg, point.LevelDb }).ToArray();
        return new SpecOutline
        {
            { "shape", beam.Shape is null ? null : points ?? (object)NameOf(beam.Shape) },
            { "from_deg", sector?.FromDeg },
            { "to_deg", sector?.ToDeg },
            { "width_deg", SpecOutline.Widths(top?.WidthDeg, top?.WidthYDeg) },
            { "ripple_db", beam.RippleDb },
            { "transition_deg", sector?.TransitionDeg ?? top?.TransitionDeg },
            { "depth_db", beam.DepthDb },
            { "axis", beam.Shape is DifferenceShape { IsAlongY: true } ? Axes[1] : null },
        };
    }

    public static string NameOf(BeamShape shape) =>
        shape switch
        {
            DifferenceShape => "difference",
            SectorShape { IsCosecant: true } => "cosecant",
            SectorShape { Table: not null } => "table",
            _ => "flat",
        };

    /// <summary>A table that the spec holds, or names by a file with an extension; null for any other shape.</summary>
    private static ShapePoint[]? ReadPoints(SpecTable table, SpecLists lists)
    {
        if (table.Value("shape") is string text && text.Contains('.'))
            return lists.InFile(table, "shape", TableVocabulary, title: null, PointsIn);
        if (table.Value("shape") is not List<TomlNode> rows)
            return null;

        const string form =
            "shape must be a name in quotes, a file's name, or a list of [angle, dB] such as [[0, 0], [30, -6]].";
        return rows.Count == 0 ? throw table.Error("shape", form) : [.. rows.Select(PointOf)];

        ShapePoint PointOf(TomlNode row) =>
            row.Value is List<TomlNode> and [{ Value: double angleDeg }, { Value: double levelDb }]
                ? new ShapePoint(angleDeg, levelDb)
                : throw table.Error("shape", form);
    }

    private static ShapePoint[] PointsIn(Table file)
    {
        Column angles = file.Find("angle") ?? throw Lacks("angle_deg");
        Column levels = file.Find("level") ?? throw Lacks("level_db");
        (double[] levelsDb, Unit unit) = file.Numbers.Read(levels);
        if (unit != Unit.Decibel)
            throw file.Numbers.WrongUnit(levels, "dB, as in level_db");

        return
        [
            .. file
                .Numbers.ReadPhasesDeg(angles)
                .Zip(levelsDb, (angleDeg, levelDb) => new ShapePoint(angleDeg, levelDb))
                .OrderBy(point => point.AngleDeg),
        ];

        InputException Lacks(string title) =>
            file.Source.Error(file.Columns[0].Line, $"There is no {title} column. Add one.");
    }

    private static string? QuantityOf(string name) =>
        name switch
        {
            "angle" or "theta" or "azimuth" or "elevation" => "angle",
            "level" or "gain" or "shape" or "pattern" or "power" or "field" or "amplitude" => "level",
            _ => null,
        };
}
