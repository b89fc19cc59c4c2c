namespace Chronarray.Synthesis;

/// <summary>What the published methods that construct a design, in place of searching for one, have in common.</summary>
internal static class DirectMethods
{
    /// <summary>What in a spec none of them can express, as the end of a sentence.</summary>
    public static string? Obstacle(Spec spec, SynthesisOptions options) =>
        !spec.Array.GapRange.IsFixed ? "it needs one fixed spacing"
        : GivenValues.KeysIn(spec).FirstOrDefault() is { } given
            ? $"it sets every element by its own rule, and can't keep to {given}"
        : spec.Array.Symmetric ? "it does not keep an array symmetric"
        : HardwareStep.In(spec).Select(step => step.Key).ToArray() is [_, ..] keys
            ? $"it sets continuous values, and can't keep to {string.Join(" or ", keys)}"
        : !spec.Hardware.IsIdeal ? "it assumes instant switches and isotropic elements"
        : spec.Goal.Count > 0 ? "it has its own objective, so it takes no [goal]"
        : options.From is not null ? "it has its own start, so it can't continue from a design"
        : null;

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
