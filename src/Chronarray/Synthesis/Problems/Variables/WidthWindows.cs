using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>
/// The windows that a lobe's half-power points or first minima must stay inside. A window's width is a variable where
/// the goal narrows the lobe. Its place is one where the lobe need not be even about its aim, since a cap on a width
/// says nothing of how the two sides share it. These variables change no element.
/// </summary>
internal sealed class WidthWindows
{
    /// <summary>
    /// A window's middle may move by this share of its width. A peak may be a tenth of the half-power width off.
    /// </summary>
    private const double MostShift = 0.3;
    private const double ShiftScale = 0.2;

    /// <summary>No lobe is narrower than this to each side, in sidelobe widths.</summary>
    private const double NarrowestLobes = 0.1;

    /// <summary>
    /// A tapered lobe's first minima and half-power points are about this many sidelobe widths from its peak.
    /// </summary>
    private const double UsualMinimumLobes = 2.5;
    private const double UsualHalfPowerLobes = 0.8;

    private readonly DesignTask _task;
    private readonly Dictionary<Measurand, VariableRun> _halfWidthsU = [];
    private readonly Dictionary<Measurand, VariableRun> _shifts = [];
    private readonly double _lobeU;

    public WidthWindows(DesignTask task, double lobeU, Func<BeamSpec, bool> isEvenAboutAim, VariableList variables)
    {
        _task = task;
        _lobeU = lobeU;
        foreach (Measurand width in task.Goal.SelectMany(term => term.Measurands).Where(IsWidth).Distinct())
        {
            double capDeg = task.Requirements.FirstOrDefault(limit => limit.Measurand == width)?.Limit ?? 180;
            double mostU = task.Spec.AnglesOf(task.Beams[width.Beam]).HalfWidthU(capDeg);
            double leastU = Math.Min(NarrowestLobes * lobeU, mostU / 2);
            _halfWidthsU[width] = variables.AddOne(new Interval(leastU, mostU), 2 * lobeU);
        }

        IEnumerable<Measurand> capped = task.Stated.Select(limit => limit.Measurand).Where(IsWidth);
        foreach (Measurand width in capped.Union(Narrowed))
        {
            if (!isEvenAboutAim(task.Beams[width.Beam]))
                _shifts[width] = variables.AddOne(new Interval(-MostShift, MostShift), ShiftScale);
        }
    }

    /// <summary>The widths that the goal narrows.</summary>
    public IEnumerable<Measurand> Narrowed => _halfWidthsU.Keys;

    /// <summary>The variable for half of a window's width in u, if the goal narrows it.</summary>
    public VariableRun? HalfWidthOf(Measurand width) => _halfWidthsU.GetValueOrDefault(width);

    /// <summary>The variable for how far a window is moved, as a share of its width, if it may move.</summary>
    public VariableRun? ShiftOf(Measurand width) => _shifts.GetValueOrDefault(width);

    /// <summary>Sets each narrowed window to a lobe's true width.</summary>
    public void Fit(RealBuffer x, Func<Measurand, double> widthDegOf)
    {
        foreach ((Measurand width, VariableRun run) in _halfWidthsU)
            run.Set(x, 0, _task.Spec.AnglesOf(_task.Beams[width.Beam]).HalfWidthU(widthDegOf(width)));
    }

    /// <summary>Opens each narrowed window far enough for most lobes.</summary>
    public void Open(RealBuffer x)
    {
        foreach (VariableRun run in _halfWidthsU.Values)
            run.Set(x, 0, BeamAngles.UncappedLobes * _lobeU);
    }

    /// <summary>Sets each narrowed window to that of a usual taper on an array of some length.</summary>
    public void Guess(RealBuffer x, double lengthWavelengths)
    {
        foreach ((Measurand width, VariableRun run) in _halfWidthsU)
        {
            run.Set(
                x,
                0,
                (width.Figure == Figure.NullWidth ? UsualMinimumLobes : UsualHalfPowerLobes) / lengthWavelengths
            );
        }
    }

    private static bool IsWidth(Measurand measurand) => measurand.Figure.IsWidth;
}
