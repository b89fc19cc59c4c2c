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
    /// <summary>The value that the method once had without this setting, where that is not today's default.</summary>
    public double? FormerDefault { get; init; }

    public static MethodSetting Number(string name, double? usual, double min, double max, string description) =>
        new(name, usual, new Interval(min, max), description);

    public static MethodSetting Count(string name, int? usual, int min, int max, string description) =>
        new(name, usual, new Interval(min, max), description, IsWhole: true);

    /// <summary>A number from 0 to 1.</summary>
    public static MethodSetting Share(string name, double? usual, string description) =>
        Number(name, usual, 0, 1, description);

    /// <summary>0 for off, or 1 for on.</summary>
    public static MethodSetting Switch(string name, bool isOn, string description) =>
        Count(name, isOn ? 1 : 0, 0, 1, description);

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
            MethodSetting? setting = settings.FirstOrDefault(known => known.Name == name);
            if (setting is null)
            {
                string names = string.Join(", ", settings.Select(known => known.Name));
                string choices = settings.Count == 0 ? "It has none." : $"It has: {names}.";
                throw new InputException($"The method {methodName} has no setting \"{name}\". {choices}");
            }

            setting.CheckValue(value);
        }
    }

    private void CheckValue(double value)
    {
        bool isInRange = value >= Range.Min && value <= Range.Max;
        if (isInRange && (!IsWhole || double.IsInteger(value)))
            return;

        string kind = IsWhole ? "whole number" : "number";
        throw new InputException(
            Invariant($"The setting {Name} is {value}, but must be a {kind} from {Range.Min} to {Range.Max}.")
        );
    }
}
