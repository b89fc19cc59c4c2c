using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>Where a file puts its ports, and which of the array's elements each one is.</summary>
internal sealed class PortLayout
{
    /// <summary>The coarsest that a file which is accepted gives a position.</summary>
    private const double SlackWavelengths = 2e-3;

    private readonly List<FarField> _ports;
    private readonly KnownPositions _known;

    public PortLayout(List<FarField> ports, KnownPositions known)
    {
        _ports = ports;
        _known = known;
        if (ports.Count == 1 || ports.Exists(port => port.Position is null))
            return;

        List<SpaceVector> offsets = ports.ConvertAll(port => port.Position!.Value - ports[0].Position!.Value);
        for (int n = 1; n < ports.Count; n++)
        {
            if (offsets[..n].Exists(earlier => (earlier - offsets[n]).Length < SlackWavelengths))
            {
                throw ports[n]
                    .Error(
                        "This port is at the same place as another. "
                            + "Give one pattern for each element, or name those to take in ports."
                    );
            }
        }

        SpaceVector line = offsets.MaxBy(offset => offset.Length).Unit.Forward;
        int stray = offsets.FindIndex(offset => offset.Across(line).Length > SlackWavelengths);
        if (stray < 0 && known.Places is null)
        {
            Line = line;
            return;
        }

        if (stray < 0)
        {
            throw ports[0]
                .Error(
                    "The ports lie on one line, but the spec's elements do not. "
                        + "Give the patterns of the array as it is."
                );
        }

        if (known.IsLine)
        {
            throw ports[stray]
                .Error(
                    "This port is off the line through the others, but the spec's array is a line. "
                        + "Give it the file's layout, or name one row in ports."
                );
        }

        Normal = line.Cross(offsets.MaxBy(offset => offset.Across(line).Length)).Unit.Forward;
        int raised = offsets.FindIndex(offset => Math.Abs(offset.Dot(Normal.Value)) > SlackWavelengths);
        if (raised >= 0)
            throw ports[raised].Error("This port is off the plane of the others. The elements must lie in one plane.");
    }

    public int Count => _ports.Count;

    /// <summary>The direction of the ports' line, if the file puts them on one.</summary>
    public SpaceVector? Line { get; }

    /// <summary>The normal of their plane, if the file spreads them over one.</summary>
    public SpaceVector? Normal { get; }

    /// <summary>
    /// The ports in the order of the array's elements, and the first frame in which they lie as those do.
    /// </summary>
    public (List<FarField> Ports, ArrayFrame Frame) Match(IReadOnlyList<ArrayFrame> frames)
    {
        if (Line is not null)
            return (AlongTheLine(frames[0].Axis), frames[0]);
        if (Normal is null || _known.Places is not { } places || places.Count != Count)
            return (_ports, frames[0]);

        foreach (ArrayFrame frame in frames)
        {
            if (AtPlaces(frame, places) is { } ordered)
                return (ordered, frame);
        }

        throw _ports[0]
            .Error(
                "The ports do not lie as the spec's elements do. Coupling depends on that: "
                    + "check the spec's spacings, its counts and the frequency."
            );
    }

    /// <summary>Each element's place in the file's space, as far as the file or the spec says; else null.</summary>
    public SpaceVector[]? Positions(List<FarField> ordered, ArrayFrame frame)
    {
        if (Line is not null || Normal is not null)
            return [.. ordered.Select(port => port.Position!.Value)];
        if (_known.Places is { } places)
            return places.Count == Count ? [.. places.Select(place => frame.InFile(place.X, place.Y, 0))] : null;
        return _known.Of(Count)?.Select(x => frame.Axis * x).ToArray();
    }

    private List<FarField> AlongTheLine(SpaceVector axis)
    {
        List<FarField> ordered = [.. _ports.OrderBy(port => port.Position!.Value.Dot(axis))];
        IReadOnlyList<double>? wanted = _known.Of(Count);
        for (int n = 1; n < Count; n++)
        {
            double gap = (ordered[n].Position!.Value - ordered[n - 1].Position!.Value).Dot(axis);
            if (wanted?[n] - wanted?[n - 1] is { } spacing && Math.Abs(gap - spacing) > SlackWavelengths)
            {
                throw ordered[n]
                    .Error(
                        Invariant($"This element is {gap:G4} wavelengths from the one before, but the array's ")
                            + Invariant($"spacing is {spacing:G4}. ")
                            + "Coupling depends on it: give the spec the spacing of the file."
                    );
            }
        }

        return ordered;
    }

    private List<FarField>? AtPlaces(ArrayFrame frame, IReadOnlyList<(double X, double Y)> places)
    {
        SpaceVector[] wanted = [.. places.Select(place => frame.InFile(place.X, place.Y, 0))];
        SpaceVector shift = Mean(_ports.Select(port => port.Position!.Value)) - Mean(wanted);

        // Spacings that each agree to the slack may add up over the array.
        double slack = SlackWavelengths * Math.Sqrt(Count);
        int[] found = Array.ConvertAll(wanted, place =>
            _ports.FindIndex(port => (port.Position!.Value - shift - place).Length < slack)
        );
        return found.Contains(-1) || found.Distinct().Count() < Count ? null : [.. found.Select(n => _ports[n])];

        SpaceVector Mean(IEnumerable<SpaceVector> points) => points.Aggregate((a, b) => a + b) * (1.0 / Count);
    }
}
