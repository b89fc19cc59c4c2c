namespace Chronarray.Synthesis;

/// <summary>Short ways to declare a setting.</summary>
internal static class Knob
{
    public static MethodSetting Number(string name, double? usual, double min, double max, string description) =>
        new(name, usual, new Interval(min, max), description);

    public static MethodSetting Count(string name, int? usual, int min, int max, string description) =>
        Number(name, usual, min, max, description) with
        {
            IsWhole = true,
        };

    public static MethodSetting Share(string name, double? usual, string description) =>
        Number(name, usual, 0, 1, description);

    public static MethodSetting Switch(string name, bool isOn, string description) =>
        Count(name, isOn ? 1 : 0, 0, 1, description);
}
