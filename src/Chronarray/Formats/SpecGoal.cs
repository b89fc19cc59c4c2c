using Chronarray.Synthesis;

namespace Chronarray.Formats;

/// <summary>
/// A spec's <c>[goal]</c> table. It holds <c>[[goal.term]]</c> tables or, in short, one figure after <c>minimize</c> or
/// <c>maximize</c>.
/// </summary>
internal static class SpecGoal
{
    /// <summary>The goal's terms. A goal of the largest margin has none.</summary>
    public static GoalTerm[] Read(SpecTable goal)
    {
        string[] forms = Array.FindAll(["minimize", "maximize", "term"], goal.Has);
        if (forms.Length != 1)
        {
            throw goal.Error(
                forms.LastOrDefault("minimize"),
                "[goal] needs exactly one of minimize = \"figure\", "
                    + "maximize = \"figure\" and [[goal.term]] tables. For several figures, use terms."
            );
        }

        string form = forms[0];
        if (form == "term")
            return ReadTerms(goal);
        if (!goal.IsWord(form, SpecKeys.Margin))
            return [ReadOneFigure(goal, form)];

        CheckMarginGoal(goal, form);
        return [];
    }

    /// <summary>
    /// A key as the file has it. The validator knows a goal in the short form as <c>goal.term[0]</c>.
    /// </summary>
    public static string PathAsWritten(SpecTable goal, string path)
    {
        if (goal.Has("term"))
            return path;

        string figurePath = goal.Has("maximize") ? "goal.maximize" : "goal.minimize";
        return path.Replace("goal.term[0].figure", figurePath).Replace("goal.term[0]", "goal");
    }

    private static GoalTerm[] ReadTerms(SpecTable goal)
    {
        if (BeamKeyIn(goal) is { } stray)
        {
            throw goal.Error(
                stray,
                $"{stray} under [goal] goes with minimize or maximize. Move it into its [[goal.term]]."
            );
        }

        return goal.Tables("term", SpecKeys.GoalTerm, term => ReadTerm(term, "figure"));
    }

    private static GoalTerm ReadOneFigure(SpecTable goal, string form)
    {
        GoalTerm term = ReadTerm(goal, form);
        Figure figure = term.Catalogued;
        string rightForm = figure.HigherIsBetter ? "maximize" : "minimize";
        if (form != rightForm)
        {
            string better = figure.HigherIsBetter ? "higher" : "lower";
            throw goal.Error(form, $"{figure.Key} is better when {better}. Write {rightForm} = \"{figure.Key}\".");
        }

        return term;
    }

    private static void CheckMarginGoal(SpecTable goal, string form)
    {
        if (form != "maximize")
            throw goal.Error(form, $"{SpecKeys.Margin} is better when higher. Write maximize = \"{SpecKeys.Margin}\".");
        if (BeamKeyIn(goal) is { } needless)
        {
            throw goal.Error(
                needless,
                $"{needless} does not apply: {SpecKeys.Margin} is the smallest margin of all limits. Remove it."
            );
        }
    }

    /// <summary>The first key under <c>[goal]</c> that says which beam or sideband a figure is of.</summary>
    private static string? BeamKeyIn(SpecTable goal) => Array.Find(["harmonic", "subarray"], goal.Has);

    private static GoalTerm ReadTerm(SpecTable table, string figureKey)
    {
        int figure = table.Choice(figureKey, SpecKeys.Figures) ?? throw table.Missing(figureKey, "\"sll_db\"");
        return new GoalTerm
        {
            Figure = (GoalFigure)figure,
            Harmonic = table.Integer("harmonic"),
            Subarray = table.Integer("subarray"),
            Weight = table.Number("weight") ?? 1,
            Target = table.Number("target"),
            Power = table.Integer("power") ?? 1,
        };
    }
}
