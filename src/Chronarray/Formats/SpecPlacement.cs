using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>Reads the keys of <c>[array]</c> that say where the elements are, and which way they look.</summary>
internal static class SpecPlacement
{
    /// <summary>The elements and their places.</summary>
    /// <param name="table">The array's table.</param>
    /// <param name="units">The spec's frequencies.</param>
    /// <param name="lists">Reads the given positions.</param>
    /// <param name="otherListLength">
    /// The length of another list, which counts the elements if nothing else does.
    /// </param>
    public static ArraySpec Read(SpecTable table, SpecUnits units, SpecLists lists, int? otherListLength)
    {
        RefuseTwoWays(table);
        if (table.Choice("layout", SpecKeys.Layouts) is > 0 and int layout)
            return ArraySpec.Of(ReadLayout((LayoutKind)(layout - 1), table, units));

        if (table.OneOf("spacing_y", "spacing_y_mm") is { } spacingY)
            throw NeedsALayout(table, spacingY);
        if (table.OneOf("radius", "radius_mm") is { } radius)
            throw NeedsALayout(table, radius);
        if (table.Value("elements") is List<TomlNode>)
            throw NeedsALayout(table, "elements");

        (double[]? x, double[]? y) = lists.Positions(table);
        var array = new ArraySpec
        {
            Elements = table.Integer("elements")
                ?? x?.Length
                ?? otherListLength
                ?? throw table.Missing("elements", "16"),
            PositionsWavelengths = x,
            PositionsYWavelengths = y,
            GapsWavelengths = units.Wavelengths(table, "gaps"),
        };
        return array with { SpacingWavelengths = units.Wavelengths(table, "spacing") ?? array.SpacingWavelengths };
    }

    /// <summary>Some hardware, with the way that the array looks.</summary>
    public static Hardware WithOutlook(Hardware hardware, SpecTable table, ArraySpec array)
    {
        var view = (ArrayView?)table.Choice("view", SpecKeys.Views);
        if (view is ArrayView.Line or ArrayView.Disc && view == ArrayView.Disc != array.IsPlanar)
        {
            string kind = array.IsPlanar ? "planar" : "a line";
            throw table.Error("view", $"view is \"{SpecKeys.Views[(int)view]}\", but the array is {kind}. Remove it.");
        }

        return hardware with
        {
            LooksRoundHorizon = view == ArrayView.Horizon,
            FacesOutwards = table.Choice("facing", SpecKeys.Facings) == 1,
        };
    }

    /// <summary>The same keys of a spec.</summary>
    public static SpecOutline Outline(ArraySpec array, Hardware hardware)
    {
        SpecOutline outline = array.Layout is { } layout ? OutlineOf(layout) : OutlineOfLineOrList(array);
        outline.Add("view", hardware.LooksRoundHorizon ? SpecKeys.Views[(int)ArrayView.Horizon] : null);
        outline.Add("facing", hardware.FacesOutwards ? SpecKeys.Facings[1] : null);
        return outline;
    }

    /// <summary>One value alone, or else the list.</summary>
    public static object? OneOrSeveral(IReadOnlyList<double>? values) => values is [double only] ? only : values;

    private static SpecOutline OutlineOf(PlanarLayout layout) =>
        new()
        {
            { "layout", SpecKeys.Layouts[(int)layout.Kind + 1] },
            { "elements", OneOrSeveral([.. layout.Counts.Select(count => (double)count)]) },
            {
                "spacing",
                layout is { Kind: LayoutKind.Ring, RadiiWavelengths: not null } ? null : layout.SpacingWavelengths
            },
            { "spacing_y", layout.SpacingYWavelengths },
            { "radius", OneOrSeveral(layout.RadiiWavelengths) },
        };

    private static SpecOutline OutlineOfLineOrList(ArraySpec array)
    {
        Interval spacing = array.SpacingWavelengths;
        bool hasSpacing = array.PositionsWavelengths is null && array.GapsWavelengths is null;
        object? positions = array.PositionsYWavelengths is { } y
            ? array.PositionsWavelengths!.Zip(y, (a, b) => (object)new[] { a, b }).ToArray()
            : array.PositionsWavelengths;
        return new SpecOutline
        {
            { "elements", array.Elements },
            { "spacing", hasSpacing ? (spacing.IsFixed ? spacing.Min : spacing) : null },
            { "gaps", array.GapsWavelengths },
            { "positions", positions },
        };
    }

    private static PlanarLayout ReadLayout(LayoutKind kind, SpecTable table, SpecUnits units)
    {
        if ((table.OneOf("gaps", "gaps_mm") ?? table.OneOf("positions", "positions_mm")) is { } other)
            throw table.Error(other, $"{other} and a layout are both given. Keep one of the two.");

        double[] counts = table.Numbers("elements")
            ?? throw table.Missing("elements", kind == LayoutKind.Ring ? "24" : "[8, 8]");
        if (!Array.TrueForAll(counts, count => double.IsInteger(count) && Math.Abs(count) < int.MaxValue))
            throw table.Error("elements", "elements must be whole numbers.");

        string? radiusKey = table.OneOf("radius", "radius_mm");
        if (kind == LayoutKind.Ring && radiusKey is not null && table.OneOf("spacing", "spacing_mm") is { } spacingKey)
        {
            throw table.Error(
                spacingKey,
                $"{spacingKey} and {radiusKey} both set the size of a ring. Keep one of the two."
            );
        }

        var layout = new PlanarLayout
        {
            Kind = kind,
            Counts = Array.ConvertAll(counts, count => (int)count),
            SpacingYWavelengths = FixedLength(table, units, "spacing_y"),
            RadiiWavelengths = table.Numbers("radius")
                ?? table.Numbers("radius_mm")?.Select(mm => units.FromMm(table, "radius", mm)).ToArray(),
        };
        return layout with { SpacingWavelengths = FixedLength(table, units, "spacing") ?? layout.SpacingWavelengths };
    }

    private static double? FixedLength(SpecTable table, SpecUnits units, string key)
    {
        if (units.Wavelengths(table, key) is not { } length)
            return null;
        if (length.Min.Equals(length.Max))
            return length.Min;

        string written = table.OneOf(key, key + "_mm")!;
        throw table.Error(
            written,
            $"{written} must be one number, since only a line's elements can move. "
                + "For the distance between rows, add spacing_y."
        );
    }

    /// <summary>Elements are placed in one way only: by a spacing, by gaps or by positions.</summary>
    private static void RefuseTwoWays(SpecTable table)
    {
        string? spacing = table.OneOf("spacing", "spacing_mm");
        if (spacing is not null && table.OneOf("gaps", "gaps_mm") is { } gaps)
        {
            throw table.Error(
                gaps,
                $"{spacing} and {gaps} are both given. "
                    + $"Keep {spacing} for one uniform spacing, or {gaps} to free each gap."
            );
        }

        string? positions = table.OneOf("positions", "positions_mm");
        if (positions is not null && spacing is not null)
            throw table.Error(positions, $"{positions} and {spacing} are both given. Keep one of the two.");
    }

    private static InputException NeedsALayout(SpecTable table, string key) =>
        table.Error(key, $"{key} is that of a planar array. Add layout = \"grid\", \"triangular\" or \"ring\".");
}
