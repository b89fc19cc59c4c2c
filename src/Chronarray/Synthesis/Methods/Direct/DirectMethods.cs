using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>
/// What the published methods that construct a design, in place of searching for one, have in common.
/// </summary>
internal static class DirectMethods
{
    /// <summary>What in a spec none of them can express, as the end of a sentence.</summary>
    public static string? Obstacle(Spec spec, SynthesisOptions options)
    {
        if (spec.View != ArrayView.Line)
            return "it is only for a line, with its beams about broadside";
        if (spec.AllBeams.Any(beam => beam.Shape is not null))
            return "it makes pencil beams only";
        if (!spec.Array.GapRange.IsFixed)
            return "it needs one fixed spacing";
        if (GivenValues.KeysIn(spec).FirstOrDefault() is { } given)
            return $"it sets every element by its own rule, and can't keep to {given}";
        if (!spec.Switching.Cycle.IsPlain)
            return "it makes one on-off pulse a period";
        if (spec.Main.Harmonic != 0)
            return "its main beam is on the carrier";
        if (spec.Spurious is not null)
            return "it caps sidebands by their order, so it takes no [spurious]";
        if (spec.Array.Symmetric)
            return "it does not keep an array symmetric";
        if (HardwareStep.In(spec).Select(step => step.Key).ToArray() is [_, ..] keys)
            return $"it sets continuous values, and can't keep to {string.Join(" or ", keys)}";
        if (!spec.Hardware.IsIdeal)
            return "it assumes instant switches and isotropic elements";
        if (spec.Goal.Count > 0)
            return "it has its own objective, so it takes no [goal]";
        if (options.From is not null)
            return "it has its own start, so it can't continue from a design";
        return null;
    }

    public static void RefuseIf(string? obstacle, IMethod method)
    {
        if (obstacle is not null)
        {
            throw new InputException(
                $"The method {method.Name} can't express this spec: {obstacle}. The method auto takes any spec."
            );
        }
    }
}
