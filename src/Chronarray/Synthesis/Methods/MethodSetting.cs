using static System.FormattableString;

namespace Chronarray.Synthesis;

/// <summary>One number that a user may set on a method.</summary>
/// <param name="Name">In snake case.</param>
/// <param name="Default">Null where the method derives it from the spec, as the description says.</param>
/// <param name="Range">The values allowed.</param>
/// <param name="Description">One sentence.</param>
/// <param name="IsWhole">Whether it is a count or a switch.</param>
internal sealed record MethodSetting(
    string Name,
    double? Default,
    Interval Range,
    string Description,
    bool IsWhole = false
)
{
    /// <summary>The user's value, or else the default.</summary>
    public double? In(IReadOnlyDictionary<string, double> given) =>
        given.TryGetValue(Name, out double value) ? value : Default;

    /// <exception cref="InputException">A setting is not the method's, or is out of range.</exception>
    public static void Check(IReadOnlyDictionary<string, double> given, IMethod method) =>
        Check(given, method.Name, method.Settings);

    /// <inheritdoc cref="Check(IReadOnlyDictionary{string, double}, IMethod)"/>
    public static void Check(
        IReadOnlyDictionary<string, double> given,
        string methodName,
        IReadOnlyList<MethodSetting> settings
    )
    {
        foreach ((string name, double value) in given)
        {
            MethodSetting setting = settings.FirstOrDefault(known => known.Name == name)
                ?? throw new InputException(
                    $"The method {methodName} has no setting \"{name}\". "
                        + (
                            settings.Count == 0
                                ? "It has none."
                                : $"It has: {string.Join(", ", settings.Select(known => known.Name))}."
                        )
                );
            if (
                !(value >= setting.Range.Min && value <= setting.Range.Max)
                || (setting.IsWhole && !double.IsInteger(value))
            )
            {
                throw new InputException(
                    Invariant(
                        $"The setting {name} is {value}, but must be a {(setting.IsWhole ? "whole " : "")}number from {setting.Range.Min} to {setting.Range.Max}."
                    )
                );
            }
        }
    }
}
