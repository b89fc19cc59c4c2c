namespace Chronarray.Formats.Patterns;

/// <summary>Refers the phases of a field solver's ports each to its own position.</summary>
/// <remarks>
/// Referred so, neighbours' patterns are much alike. A common origin turns each by its own path, so the likeness tells
/// the one from the other, and along which axis the ports lie.
/// </remarks>
internal static class PhaseOrigin
{
    private const int MostSamples = 1500;

    /// <summary>Changes the ports' fields, and gives the frame in which their positions explain them.</summary>
    public static ArrayFrame Mend(
        List<FarField> ports,
        FileSpace space,
        PortLayout layout,
        IReadOnlyList<ArrayFrame> frames,
        PatternReadOptions options,
        Source source
    )
    {
        if (ports.Count == 1 || ports[0].IsReferredToItself)
            return frames[0];

        double asTheyAre = Likeness(ports, space, new SpaceVector[ports.Count]);
        (ArrayFrame frame, double moved) = frames
            .Select(each => (each, Likeness(ports, space, PositionsIn(each))))
            .MaxBy(pair => pair.Item2);
        bool isCommon = options.PhaseReference is { } stated ? stated != PatternPhase.Element : moved > asTheyAre;
        PhaseReference.Check(
            isCommon,
            change: moved - asTheyAre,
            knowsPositions: layout.Positions(ports, frame) is not null,
            source
        );
        if (options.PhaseReference is null)
        {
            source.Note(
                isCommon
                    ? "The phases are taken as referred to one point of the array, since they change as the "
                        + "positions do."
                    : "The phases are taken as referred to each element's own position."
            );
        }

        if (!isCommon)
            return frames[0];

        // Another origin turns all ports alike, which changes no figure. The one that they vary least about suits a
        // table best.
        SpaceVector[] positions = PositionsIn(frame);
        SpaceVector[] origins = [positions[0], positions.Aggregate((a, b) => a + b) * (1.0 / ports.Count), default];
        SpaceVector origin = origins.MaxBy(each => Steadiness(ports[0], space, positions[0] - each, frame));
        Parallel.For(0, ports.Count, n => ports[n].ReferTo(positions[n] - origin, space.Directions));
        return frame;

        SpaceVector[] PositionsIn(ArrayFrame each) =>
            layout.Positions(ports, each)
            ?? [.. ports.Select((_, n) => each.Axis * (n * PhaseReference.UsualSpacingWavelengths))];
    }

    /// <summary>An odd stride keeps clear of a grid's own period.</summary>
    private static IEnumerable<int> SomeSamples(FileSpace space)
    {
        int stride = space.Power.Length > MostSamples ? (space.Power.Length / MostSamples) | 1 : 1;
        return Enumerable.Range(0, space.Power.Length / stride).Select(k => k * stride);
    }

    /// <summary>How alike neighbours' patterns are when each is referred to its position, from 0 to 1.</summary>
    private static double Likeness(List<FarField> ports, FileSpace space, SpaceVector[] positions)
    {
        double coherentSum = 0;
        double sumOfMagnitudes = double.Epsilon;
        for (int n = 1; n < ports.Count; n++)
        {
            Complex sum = 0;
            foreach (int k in SomeSamples(space))
            {
                Complex product =
                    (ports[n].First[k] * Complex.Conjugate(ports[n - 1].First[k]))
                    + (ports[n].Second[k] * Complex.Conjugate(ports[n - 1].Second[k]));
                sum += product * Path(positions[n] - positions[n - 1], space.Directions[k]);
                sumOfMagnitudes += product.Magnitude;
            }

            coherentSum += sum.Magnitude;
        }

        return coherentSum / sumOfMagnitudes;
    }

    /// <summary>How little a port's phase varies in front, once it is referred to a point.</summary>
    private static double Steadiness(FarField port, FileSpace space, SpaceVector offset, ArrayFrame frame)
    {
        // The square of a field is the same whichever way its unit vectors point.
        Complex sum = 0;
        foreach (int k in SomeSamples(space).Where(k => space.Directions[k].Dot(frame.Broadside) > 0))
        {
            sum +=
                ((port.First[k] * port.First[k]) + (port.Second[k] * port.Second[k]))
                * Path(offset * 2, space.Directions[k]);
        }

        return sum.Magnitude;
    }

    private static Complex Path(SpaceVector offset, SpaceVector direction) =>
        Complex.FromPolarCoordinates(1, -Math.Tau * offset.Dot(direction));
}
