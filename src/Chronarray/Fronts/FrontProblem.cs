using Chronarray.Antennas;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Studies.Fronts;

/// <summary>A design that holds the spec's limits, with its exact cost in each figure.</summary>
internal sealed record MeasuredDesign(Design Design, double[] Costs);

/// <summary>A spec and the figures to trade, with the box of costs that is of interest.</summary>
internal sealed class FrontProblem
{
    private const int FewestFigures = 2;
    private const int MostFigures = 4;

    /// <summary>Room for rounding at the reference point.</summary>
    private const double Slack = 1e-6;

    /// <exception cref="InputException">The spec is not valid, or does not have those figures.</exception>
    public FrontProblem(Spec spec, IReadOnlyList<string> over, double floorDb)
    {
        SpecValidator.Validate(spec);
        if (!(floorDb >= Units.FloorDb && floorDb < 0))
        {
            throw new InputException(
                Invariant($"The floor is {floorDb} dB, but must be from {Units.FloorDb} to below 0.")
            );
        }

        if (over.Count is < FewestFigures or > MostFigures)
        {
            throw new InputException(
                $"A front is over {FewestFigures} to {MostFigures} figures, not {over.Count}. "
                    + "Name them with commas between, as in sll_db,fnbw_deg,sbl_db."
            );
        }

        Figures = [.. over.Select(FrontFigure.Parse)];
        foreach (FrontFigure figure in Figures)
            Check(figure, spec, floorDb);
        Measurands = [.. Figures.Select(figure => Measurand.Of(figure.Term, spec))];
        for (int axis = 0; axis < Measurands.Length; axis++)
        {
            if (Array.LastIndexOf(Measurands, Measurands[axis]) != axis)
                throw new InputException($"The figure {Figures[axis].Name} is named twice. Keep one.");
        }

        Task = DesignTask.Of(spec with { Goal = [.. Figures.Select(figure => figure.Term)] });
        FloorDb = floorDb;
        Reference = [.. Figures.Select(figure => figure.Sign * figure.WorstIn(spec, floorDb))];
        Ideal = [.. Figures.Select(figure => figure.Sign * figure.IdealIn(spec, floorDb))];
    }

    /// <summary>The user's spec, with the figures as its goal.</summary>
    public DesignTask Task { get; }

    public Spec Spec => Task.Spec;

    /// <summary>What each figure measures in that spec.</summary>
    public Measurand[] Measurands { get; }

    public FrontFigure[] Figures { get; }

    public double FloorDb { get; }

    /// <summary>The worst costs of interest.</summary>
    public double[] Reference { get; }

    public double[] Ideal { get; }

    public double CostOf(double value, int axis) =>
        Figures[axis].Sign * (Figures[axis].Figure.IsLevel ? Math.Max(value, FloorDb) : value);

    /// <summary>Null when a limit does not hold, or a figure is past its worst value of interest.</summary>
    public MeasuredDesign? Measure(Design design)
    {
        var verdict = new Verdict(design, Task);
        if (!verdict.Holds || !(verdict.Patterns.MainPeak > 0))
            return null;
        double[] costs = [.. verdict.GoalValues.Select(CostOf)];
        return costs.Select((cost, axis) => cost <= Reference[axis] + Slack).All(inside => inside)
            ? new MeasuredDesign(verdict.Design, costs)
            : null;
    }

    /// <summary>Such a level is 0 dB in every design.</summary>
    private static bool IsOfTheMainSideband(Measurand measurand, BeamSpec main)
    {
        if (measurand.Figure == Figure.BeamLevel)
            return main.Harmonic != 0 && measurand.Beam == 0;
        return measurand.Figure == Figure.SidebandLevel && measurand.Run.Holds(main.Harmonic);
    }

    private static void Check(FrontFigure figure, Spec spec, double floorDb)
    {
        try
        {
            SpecValidator.Validate(spec with { Goal = [figure.Term] });
        }
        catch (InputException e) when (e.Key is { } key)
        {
            // The message begins with the key's whole path in a spec, of which only the last part means anything here.
            string lastPart = key[(key.LastIndexOf('.') + 1)..];
            string complaint = e.Message[key.Length..];
            throw new InputException($"A front can't be over {figure.Name}: its {lastPart}{complaint}", e);
        }

        if (figure.Figure.NeedsSwitching && spec.Switching.IsStatic)
        {
            throw new InputException(
                $"A front can't be over {figure.Name}: an array that never switches has no sidebands. "
                    + "Leave that figure out, or change [switching]."
            );
        }

        if (IsOfTheMainSideband(Measurand.Of(figure.Term, spec), spec.Main))
        {
            throw new InputException(
                $"A front can't be over {figure.Name}: harmonic {spec.Main.Harmonic} carries the main beam, which "
                    + "every level is relative to. Use spurious_db for the unwanted harmonics, or array_gain_db."
            );
        }

        double worst = figure.WorstIn(spec, floorDb);
        double ideal = figure.IdealIn(spec, floorDb);
        if (figure.Sign * (worst - ideal) <= 0)
        {
            string remedy = ideal == floorDb ? "Loosen the limit, or lower the floor." : "Loosen the limit.";
            string cause = Invariant($"the spec's limit of {worst} leaves no room before {ideal}");
            throw new InputException($"A front can't be over {figure.Name}: {cause}. {remedy}");
        }
    }
}
