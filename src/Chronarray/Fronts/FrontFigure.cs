using System.Globalization;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Studies.Fronts;

/// <summary>
/// One figure that a front is over. Searches see it as a cost: the figure, negated where higher is better.
/// </summary>
/// <param name="Name">As the user gave it, such as <c>sbl_db</c> or <c>level_db:2</c>.</param>
/// <param name="Term">The figure, harmonic and subarray.</param>
internal sealed record FrontFigure(string Name, GoalTerm Term)
{
    public Figure Figure => Term.Catalogued;

    public double Sign => Figure.Sign;

    /// <exception cref="InputException">It names no figure.</exception>
    public static FrontFigure Parse(string name)
    {
        string[] parts = name.Trim().Split(':');
        if (Figure.OfGoals.FirstOrDefault(known => known.Key == parts[0]) is not { Goal: { } goal })
        {
            string[] keys = [.. Figure.OfGoals.Select(known => known.Key)];
            string hint = Spelling.Nearest(parts[0], keys) is { } near ? $"Did you mean {near}? " : "";
            throw new InputException(
                $"{Source.Quote(name)} is not a figure. {hint}The figures are: {string.Join(", ", keys)}."
            );
        }

        int?[] numbers = [.. parts.Skip(1).Select(WholeNumber)];
        if (numbers.Length > 2 || numbers.Contains(null))
        {
            throw new InputException(
                $"{Source.Quote(name)} is not a figure. "
                    + "After the name may come a harmonic and then a subarray, as in sbl_db:2 or sll_db:1:2."
            );
        }

        return new FrontFigure(
            name.Trim(),
            new GoalTerm
            {
                Figure = goal,
                Harmonic = numbers.ElementAtOrDefault(0),
                Subarray = numbers.ElementAtOrDefault(1),
            }
        );
    }

    /// <summary>
    /// The worst value of interest: the spec's limit, or without one the end of the figure's useful range.
    /// </summary>
    public double WorstIn(Spec spec, double floorDb)
    {
        double? limit = DesignTask.Of(spec with { Goal = [] }).LimitOn(Measurand.Of(Term, spec));
        double widestDeg = spec.View == ArrayView.Horizon ? 360 : 180;
        return (Figure.IsWidth && limit > widestDeg ? widestDeg : limit) ?? Figure.Worst(ContextIn(spec, floorDb));
    }

    /// <summary>The value that leaves nothing to wish for.</summary>
    public double IdealIn(Spec spec, double floorDb) => Figure.Ideal(ContextIn(spec, floorDb));

    private static int? WholeNumber(string text) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number) ? number : null;

    private FigureContext ContextIn(Spec spec, double floorDb) =>
        new(spec, Figure.Scope == FigureScope.Beam ? Term.BeamsIn(spec)[0].Beam : null, floorDb);
}
