using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>Finds which way an element faces in its file, and the cut through that direction.</summary>
/// <param name="space">The file's directions.</param>
/// <param name="layout">Where the ports are, as far as the file says.</param>
/// <param name="options">What the user says.</param>
/// <param name="source">The file.</param>
internal sealed class FrameChoice(FileSpace space, PortLayout layout, PatternReadOptions options, Source source)
{
    /// <summary>0.5 dB. Of directions that are this alike, the more usual one is taken.</summary>
    private const double Tie = 0.89;

    /// <summary>3 dB and 1 dB: a beam that much stronger than broadside is refused, or remarked on.</summary>
    private const double MuchStronger = 2;
    private const double Stronger = 1.26;

    /// <summary>Directions whose cosine is under this are square to each other.</summary>
    private const double Square = 0.02;

    /// <summary>Planes are told apart to about a degree, which is 1/60 of a radian.</summary>
    private const int PlanesPerRadian = 60;

    private const int MostPlanes = 720;

    private static readonly SpaceVector[] UsualBroadsides =
    [
        new(0, 0, 1),
        new(1, 0, 0),
        new(0, 1, 0),
        new(0, 0, -1),
        new(-1, 0, 0),
        new(0, -1, 0),
    ];

    private readonly SpaceVector? _givenBroadside = DirectionOf(options.Broadside, "broadside", source);
    private readonly SpaceVector? _givenAxis = DirectionOf(options.Axis, "axis", source);

    /// <summary>The axis, if the user or the ports' line fixes it.</summary>
    private SpaceVector? FixedAxis => _givenAxis ?? layout.Line;

    public GreatCut Choose()
    {
        CheckWhatIsGiven();
        List<(GreatCut Cut, double Power)> found = [];
        foreach (SpaceVector broadside in Broadsides())
        {
            if (space.PowerTowards(broadside) is { } power && CutThrough(broadside) is { } cut)
                found.Add((cut, power));
        }

        if (found.Count == 0)
            throw NoCut();

        // On the horizon, a ring's elements radiate along the plane that they lie in, so their strength tells nothing.
        double strongest = options.Positions.IsSeenOnHorizon ? 0 : found.Max(each => each.Power);
        (GreatCut chosen, double chosenPower) = found
            .Where(each => each.Power >= Tie * strongest)
            .MinBy(each => each.Cut.IsMirrored);
        if (!options.Positions.IsSeenOnHorizon)
            CheckTheBeam(chosen.Frame, chosenPower);
        return chosen;
    }

    /// <summary>The other ways that the array's x axis could point, for ports whose file does not place them.</summary>
    public IEnumerable<ArrayFrame> Turns(ArrayFrame frame)
    {
        yield return frame;
        if (FixedAxis is not null)
            yield break;

        foreach (SpaceVector axis in (SpaceVector[])[frame.Across.Forward, frame.Axis * -1, frame.Across.Forward * -1])
        {
            yield return frame with
            {
                Axis = axis,
            };
        }
    }

    public void Note(GreatCut cut)
    {
        List<string> choices = [];
        if (_givenBroadside is null)
            choices.Add($"broadside is taken as {cut.Frame.Broadside}");
        if (_givenAxis is null)
            choices.Add($"the array's axis {(choices.Count == 0 ? "is taken " : "")}as {cut.Frame.Axis}");
        if (choices.Count > 0)
        {
            source.Note(
                $"In the file's axes, {string.Join(", and ", choices)}. The keys broadside and axis name others."
            );
        }

        if (cut.IsMirrored)
            source.Note("The file has the cut on one side of broadside only, so it is mirrored.");
    }

    private static SpaceVector? DirectionOf(string? text, string key, Source source)
    {
        Bearing? bearing = Bearing.Parse(text, key, source);
        if (bearing is { Direction: null })
            throw source.Error($"This file has both θ and φ, so {key} needs a direction such as \"+z\" or [90, 45].");
        return bearing?.Direction;
    }

    private void CheckWhatIsGiven()
    {
        if (_givenAxis?.Across(layout.Line ?? _givenAxis.Value).Length > Square)
            throw source.Error($"axis is {_givenAxis}, but the ports lie along {layout.Line}. Remove axis.");
        if (FixedAxis is { } axis && Math.Abs(_givenBroadside?.Dot(axis) ?? 0) > Square)
        {
            throw source.Error(
                $"broadside is {_givenBroadside}, which is not square to the array's axis, {axis}. Change one."
            );
        }

        if (
            layout.Normal is { } normal
            && (_givenBroadside?.Across(normal).Length > Square || Math.Abs(_givenAxis?.Dot(normal) ?? 0) > Square)
        )
        {
            throw source.Error(
                $"The ports lie in the plane square to {normal}, which broadside and axis do not suit. Remove them."
            );
        }
    }

    private IEnumerable<SpaceVector> Broadsides()
    {
        if (_givenBroadside is { } given)
            return [FixedAxis is { } square ? given.Across(square).Unit : given];
        if (layout.Normal is { } normal)
            return [normal, normal * -1];

        // A single half circle faces its own middle.
        SpaceVector[] directions = space.Directions;
        bool isHalfCircle = space.Grid is null && directions[0].Dot(directions[^1]) < -1 + 1e-9;
        SpaceVector middle = directions[directions.Length / 2].Across(directions[0]);
        IEnumerable<SpaceVector> usual = isHalfCircle ? UsualBroadsides.Append(middle) : UsualBroadsides;
        return usual
            .Select(each => each.Across(FixedAxis ?? default))
            .Where(each => each.Length > 0.5)
            .Select(each => each.Unit);
    }

    /// <summary>A whole cut if there is one, and else for a shared pattern one side of a cut.</summary>
    private GreatCut? CutThrough(SpaceVector broadside)
    {
        GreatCut? mirrored = null;
        foreach (SpaceVector axis in AxesFor(broadside))
        {
            GreatCut? cut = GreatCut.Through(space, new ArrayFrame(axis, broadside));
            if (cut is { IsMirrored: false })
                return cut;
            mirrored ??= cut;
        }

        return layout.Count == 1 ? mirrored : null;
    }

    /// <summary>The file's own axes first, and then each plane that its samples suggest.</summary>
    private IEnumerable<SpaceVector> AxesFor(SpaceVector broadside)
    {
        if (FixedAxis is { } axis)
            return [axis];

        // About a slanted broadside, the level direction is the likeliest.
        return SpaceVector
            .Axes.Where(each => Math.Abs(each.Dot(broadside)) < Square)
            .Concat([SpaceVector.Axes[2].Cross(broadside), .. SpaceVector.Axes])
            .Concat(space.Directions)
            .Select(direction => direction.Across(broadside))
            .Where(across => across.Length > 0.5)
            .Select(across => across.Unit.Forward)
            .DistinctBy(unit => (Coarse(unit.X), Coarse(unit.Y), Coarse(unit.Z)))
            .Take(MostPlanes);

        static int Coarse(double coordinate) => (int)Math.Round(coordinate * PlanesPerRadian);
    }

    private void CheckTheBeam(ArrayFrame frame, double broadsidePower)
    {
        // A beam that leans along a known axis is the element's own, and no other broadside would mend it.
        int peak = Enumerable
            .Range(0, space.Power.Length)
            .MaxBy(k => Math.Abs(space.Directions[k].Dot(FixedAxis ?? default)) < 0.2 ? space.Power[k] : 0);
        double ratio = space.Power[peak] / broadsidePower;
        if (!(ratio > Stronger))
            return;

        SpaceVector beam = space.Directions[peak];
        string finding =
            Invariant($"The pattern is strongest towards {beam}, {Math.Min(99, 10 * Math.Log10(ratio)):0.#} dB above ")
            + Invariant($"its level towards {frame.Broadside}");
        if (ratio > MuchStronger && _givenBroadside is null && layout.Normal is null)
        {
            throw source.Error(
                $"{finding}, so it is not clear where broadside is. If the element faces its beam, set broadside = "
                    + $"{beam.Across(FixedAxis ?? default).Unit.AsKey}. "
                    + "If its beam leans, set broadside to the way that the array faces."
            );
        }

        source.Note($"{finding}, which is broadside.");
    }

    private InputException NoCut() =>
        source.Error(
            "No cut of this pattern runs from one end of the array's axis, through broadside, to the other "
                + "in steps of at "
                + "most 30 degrees. Export the whole sphere, or that cut. "
                + "In NEC, RP 0 37 73 1000 0 0 5 5 is a whole sphere."
        );
}
