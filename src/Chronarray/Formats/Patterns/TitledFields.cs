using Chronarray.Numerics;

namespace Chronarray.Formats.Patterns;

/// <summary>Makes a far field of the columns that a field solver has titled.</summary>
internal static class TitledFields
{
    private static readonly string[][] Pairs =
    [
        ["theta", "phi"],
        ["copolar", "crosspolar"],
        ["horizontal", "vertical"],
        ["rhcp", "lhcp"],
    ];

    /// <summary>
    /// Reads rows that begin with θ and φ. Columns that are no field, such as the axial ratio, are passed over.
    /// </summary>
    public static FarField Read(ByteLines start, int rows, string[] titles, PatternReadOptions options)
    {
        int line = start.Number;
        if (titles is not [var theta, var phi, _, ..] || !Begins(theta, "theta") || !Begins(phi, "phi"))
            throw start.Error("The first two columns should be Theta and Phi. Export in spherical coordinates.");

        double[][] values = start.ReadColumns(rows, titles.Length, $"{titles.Length} numbers, one for each title");
        List<(FieldTitle, double[])> columns = [];
        for (int i = 2; i < titles.Length; i++)
        {
            if (FieldTitle.Parse(titles[i]) is { } title)
                columns.Add((title, values[i]));
        }

        return Of(new FarField(start.Source, values[0], values[1], [], []) { Line = line }, columns, options);

        static bool Begins(string title, string word) => title.StartsWith(word, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Gives the directions their fields.</summary>
    public static FarField Of(
        FarField directions,
        List<(FieldTitle Title, double[] Values)> columns,
        PatternReadOptions options
    )
    {
        // CST's components are in the quantity of its total.
        string quantity = columns.Select(column => column.Title.Quantity).FirstOrDefault(name => name.Length > 0)
            ?? "e";
        Dictionary<string, Component> components = columns
            .Select(column =>
                column.Title.Quantity.Length > 0
                    ? column
                    : (Title: column.Title with { Quantity = quantity }, column.Values)
            )
            .GroupBy(column => column.Title.Component)
            .ToDictionary(group => group.Key, group => ComponentOf([.. group], directions));
        if (components.Count == 0)
        {
            throw directions.Error(
                "No column holds a far field or a gain. Export one of those, and not a cross section."
            );
        }

        // Some programs fill the fields' columns with 0, and give only a gain.
        Component? eTheta = components.GetValueOrDefault("theta");
        Component? ePhi = components.GetValueOrDefault("phi");
        bool isVector = eTheta?.HasPhase != false && ePhi?.HasPhase != false && (eTheta?.Power > 0 || ePhi?.Power > 0);
        FarField field = isVector
            ? directions with
            {
                First = FieldsOf(eTheta),
                Second = FieldsOf(ePhi),
            }
            : Split(directions, components, options.Polarization);

        Component? total = components.GetValueOrDefault(FieldTitle.Total);
        Component[] parts = [.. components.Values.Where(component => component != total)];
        if (total is { IsGain: true })
        {
            int peak = Enumerable.Range(0, field.Count).MaxBy(field.PowerAt);
            return field with { GainScale = total.Fields[peak].SquaredMagnitude() / field.PowerAt(peak) };
        }

        return parts.Length > 0 && parts.All(part => part.IsGain) ? field with { GainScale = 1 } : field;

        Complex[] FieldsOf(Component? component) => component?.Fields ?? new Complex[directions.Count];
    }

    private static Component ComponentOf(List<(FieldTitle Title, double[] Values)> columns, FarField directions)
    {
        if (Find(FieldPart.Real) is { } real && Find(FieldPart.Imaginary) is { } imaginary)
            return new Component(FarField.Joined(real.Values, imaginary.Values), HasPhase: true, IsGain: false);
        if (Find(FieldPart.Level) is not { } level)
        {
            throw directions.Error(
                $"{Source.Quote(columns[0].Title.Text)} is only a part of a field. "
                    + "Give its real and imaginary parts, or its magnitude and phase."
            );
        }

        return Find(FieldPart.Phase) is { } phase
            ? new Component(
                [.. level.Values.Zip(phase.Values, Complex.FromPolarCoordinates)],
                HasPhase: true,
                level.Title.IsGain
            )
            : new Component([.. level.Values], HasPhase: false, level.Title.IsGain);

        (FieldTitle Title, double[] Values)? Find(FieldPart part)
        {
            var found = columns.FindAll(column => column.Title.Part == part);
            if (found.Count == 0)
                return null;
            if (found.Count > 1)
            {
                directions.Source.Note(
                    $"{Source.Quote(found[0].Title.Text)} is taken, and not {Source.Quote(found[1].Title.Text)}."
                );
            }

            return (found[0].Title, found[0].Title.Converted(found[0].Values, directions.Source, directions.Line));
        }
    }

    /// <summary>One of the file's own components as the co-polar field, and what is known of the rest.</summary>
    private static FarField Split(FarField directions, Dictionary<string, Component> components, string? wanted)
    {
        string strongest = components.MaxBy(pair => pair.Key == FieldTitle.Total ? 0 : pair.Value.Power).Key;
        string[] pair = Array.Find(Pairs, names => names.Contains(strongest)) ?? [];
        if (!components.ContainsKey(FieldTitle.Total) && pair.All(components.ContainsKey))
        {
            Complex[] both =
            [
                .. components[pair[0]]
                    .Fields.Zip(components[pair[1]].Fields, (a, b) => double.Hypot(a.Magnitude, b.Magnitude)),
            ];
            components = new(components) { [FieldTitle.Total] = new Component(both, HasPhase: false, IsGain: false) };
        }

        // Without phases, the total is the one level that means the same in every plane.
        bool takesTotal =
            components.ContainsKey(FieldTitle.Total) && components[strongest] is not { HasPhase: true, Power: > 0 };
        string name =
            wanted is not null ? FieldTitle.ComponentOf(Spelling.Canonical(wanted))
            : takesTotal ? FieldTitle.Total
            : strongest;
        if (!components.TryGetValue(name, out Component? chosen))
        {
            throw directions.Error(
                $"The polarization {Source.Quote(wanted!)} can't be formed without the phases of Eθ and Eφ. "
                    + $"Export those, or use one of the file's own: {string.Join(", ", components.Keys)}."
            );
        }

        Complex[] rest = new Complex[directions.Count];
        string? partner = Array.Find(Pairs, names => names.Contains(name))?.Single(other => other != name);
        if (
            partner is not null
            && components.TryGetValue(partner, out Component? other)
            && other.HasPhase == chosen.HasPhase
        )
        {
            rest = other.Fields;
        }
        else if (components.TryGetValue(FieldTitle.Total, out Component? total))
        {
            rest =
            [
                .. total.Fields.Zip(chosen.Fields, (all, co) =>
                    Math.Sqrt(Math.Max(0, all.SquaredMagnitude() - co.SquaredMagnitude()))
                ),
            ];
        }

        return directions with
        {
            First = chosen.Fields,
            Second = rest,
            Split = name,
            HasPhase = chosen.HasPhase,
        };
    }

    private sealed record Component(Complex[] Fields, bool HasPhase, bool IsGain)
    {
        public double Power { get; } = Fields.Sum(value => value.SquaredMagnitude());
    }
}
