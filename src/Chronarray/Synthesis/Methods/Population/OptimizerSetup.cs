using Chronarray.Optimization.Population;

namespace Chronarray.Synthesis;

/// <summary>
/// What a method's optimiser is made from: its space, its population's size, and its settings by name.
/// </summary>
internal sealed class OptimizerSetup(
    SearchSpace space,
    int size,
    IReadOnlyList<MethodSetting> settings,
    IReadOnlyDictionary<string, double> given
)
{
    public SearchSpace Space => space;

    public int Size => size;

    public double this[string name] =>
        Optional(name) ?? throw new InvalidOperationException($"The setting {name} has no default.");

    public double? Optional(string name) => settings.First(setting => setting.Name == name).In(given);

    public bool IsOn(string name) => this[name] == 1;
}
