using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Patterns;

/// <summary>
/// The far fields of a table in θ and φ: a sphere, a solver's components, or its traces side by side.
/// </summary>
internal static class TableFields
{
    private static readonly string[] KnownSweeps = ["freq", "theta", "phi"];

    /// <summary>Whether the table is more than one level along one angle, or the user speaks of its axes.</summary>
    public static bool Suit(Table table, PatternReadOptions options)
    {
        List<Column> angles = table.Columns.FindAll(PatternTitles.IsAngle);
        List<Column> traces = Traces(table);
        bool isSpherical = angles.Count > 0 && angles.TrueForAll(column => NameOf(column) is not null);
        bool bothVary = angles.Count(column => Varies(table, column)) > 1;
        bool namesAxes =
            options.Axis is not null
            || Bearing.Parse(options.Broadside, "broadside", table.Source)?.Direction is not null;
        return traces.Count > 1 || (isSpherical && (bothVary || namesAxes));
    }

    /// <summary>The columns that a field solver has titled, if one of them is more than a plain level.</summary>
    public static List<Column> Traces(Table table) =>
        table.Columns.Exists(column => column.Meaning.Quantity == PatternTitles.Solver)
            ? table.Columns.FindAll(column => FieldTitle.Parse(column.Title) is not null)
            : [];

    /// <summary>One port of a solver's traces. Those with other fixed angles are further directions.</summary>
    public static FarField OfTraces(Table table, PatternReadOptions options)
    {
        List<(FieldTitle Title, double[] Values)> traces = Traces(table)
            .ConvertAll(column => (FieldTitle.Parse(column.Title)!, table.Numbers.Read(column).Values));
        double? hz = FrequencyChoice.Of(traces.Select(trace => FrequencyOf(trace.Title)), options, table.Source);
        traces.RemoveAll(trace => FrequencyOf(trace.Title) != hz);
        RefuseOtherSweeps(traces.ConvertAll(trace => trace.Title), table);

        List<FarField> parts =
        [
            .. traces
                .GroupBy(trace => (Theta: FixedDeg(trace.Title, "theta"), Phi: FixedDeg(trace.Title, "phi")))
                .Select(group =>
                    TitledFields.Of(Directions(table, group.Key.Theta, group.Key.Phi), [.. group], options)
                ),
        ];
        if (parts.Exists(part => part.Split != parts[0].Split || part.HasPhase != parts[0].HasPhase))
            throw parts[0].Error("The cuts do not have the same components. Export the same for each.");
        return FarField.Together(parts);
    }

    /// <summary>
    /// The table's directions, with no fields yet. A cut in θ alone is at φ = 0, and one in φ at θ = 90°.
    /// </summary>
    public static FarField Directions(Table table, double? fixedThetaDeg = null, double? fixedPhiDeg = null)
    {
        List<Column> angles = table.Columns.FindAll(PatternTitles.IsAngle);
        int line = table.Columns[0].Line;
        if (angles.Count == 0 || angles.DistinctBy(column => NameOf(column) ?? "theta").Count() < angles.Count)
        {
            throw table.Source.Error(
                line,
                "A field solver's columns need their angles. Name those theta_deg and phi_deg."
            );
        }

        return new FarField(
            table.Source,
            DegreesOf("theta", fixedThetaDeg ?? 90),
            DegreesOf("phi", fixedPhiDeg ?? 0),
            [],
            []
        )
        {
            Line = line,
        };

        double[] DegreesOf(string name, double otherwiseDeg) =>
            angles.Find(column => (NameOf(column) ?? "theta") == name) is { } found
                ? AngleColumn.Of(table, found).Degrees
                : [.. Enumerable.Repeat(otherwiseDeg, table.Rows)];
    }

    /// <summary>A sweep of φ is a plane cut only at θ = 90°.</summary>
    public static void RefuseACone(Table table)
    {
        List<Column> angles = table.Columns.FindAll(PatternTitles.IsAngle);
        if (!angles.Exists(column => NameOf(column) == "phi" && Varies(table, column)))
            return;

        double? thetaDeg = angles.Find(column => NameOf(column) == "theta") is { } theta
            ? AngleColumn.Of(table, theta).Degrees[0]
            : Traces(table).Select(trace => FixedDeg(FieldTitle.Parse(trace.Title)!, "theta")).FirstOrDefault();
        if (thetaDeg is { } deg && Math.Abs(double.CosPi(deg / 180)) > 0.02)
        {
            throw table.Source.Error(
                table.Columns[0].Line,
                FormattableString.Invariant($"φ is swept at θ = {deg}°, which is a cone and no plane. ")
                    + "Sweep θ in the plane of the array's axis, or export the whole sphere."
            );
        }
    }

    /// <summary>A solver's table of several designs or sweeps has each direction more than once.</summary>
    public static void RefuseRepeats(FarField port)
    {
        HashSet<(double, double)> seen = [];
        foreach ((double thetaDeg, double phiDeg) in port.ThetaDeg.Zip(port.PhiDeg))
        {
            if (!seen.Add((thetaDeg, phiDeg)))
            {
                throw port.Error(
                    FormattableString.Invariant($"The direction θ = {thetaDeg}, φ = {phiDeg} stands twice. ")
                        + "Export one design, or add a column for the element or the frequency."
                );
            }
        }
    }

    private static bool Varies(Table table, Column angle) =>
        AngleColumn.Of(table, angle).Degrees.Distinct().Count() > 1;

    private static string? NameOf(Column angle) =>
        angle.Meaning.Quantity != PatternTitles.Angle ? null
        : angle.Title.Contains("theta", StringComparison.OrdinalIgnoreCase) || angle.Title.Contains('θ') ? "theta"
        : angle.Title.Contains("phi", StringComparison.OrdinalIgnoreCase) || angle.Title.AsSpan().ContainsAny('φ', 'ϕ')
            ? "phi"
        : null;

    private static double? FrequencyOf(FieldTitle title) =>
        title.Fixed.GetValueOrDefault("freq") is { } text
            ? FrequencyChoice.NumberIn(text) * FrequencyChoice.UnitIn(text)
            : null;

    private static double? FixedDeg(FieldTitle title, string name) =>
        title.Fixed.GetValueOrDefault(name) is { } text
            ? FrequencyChoice.NumberIn(text) * (text.Contains("rad") ? 180 / Math.PI : 1)
            : null;

    private static void RefuseOtherSweeps(List<FieldTitle> titles, Table table)
    {
        var varying = titles
            .SelectMany(title => title.Fixed)
            .Where(sweep => !KnownSweeps.Contains(sweep.Key))
            .GroupBy(sweep => sweep.Key, sweep => sweep.Value)
            .FirstOrDefault(values => values.Distinct().Count() > 1);
        if (varying is not null)
        {
            throw table.Source.Error(
                table.Columns[0].Line,
                $"The traces are for several values of {Source.Quote(varying.Key)}. Export those of one design."
            );
        }
    }
}
