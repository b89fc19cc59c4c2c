namespace Chronarray.Synthesis;

/// <summary>The catalogue of methods.</summary>
internal static class Methods
{
    public static IReadOnlyList<IMethod> All { get; } =
    [new AutoMethod(), new ConvexMethod(), new RandomInterleaving(), new FftInterleaving(), .. PopulationMethods.All];

    public static IMethod For(SynthesisOptions options) =>
        options.Optimizer is { } plugin ? PopulationMethod.Of(plugin) : Named(options.Method);

    public static IMethod Named(string name)
    {
        foreach (IMethod method in All)
        {
            if (string.Equals(method.Name, name, StringComparison.OrdinalIgnoreCase))
                return method;
        }

        string names = string.Join(", ", All.Select(method => method.Name));
        throw new InputException($"There is no method named \"{name}\". The methods are: {names}.");
    }
}
