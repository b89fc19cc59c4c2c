using System.Globalization;
using System.Text.Json.Serialization;
using Chronarray.Formats;
using Chronarray.Optimization.Population;

namespace Chronarray.Studies;

/// <summary>A method with its settings, under the label that the tables give it.</summary>
internal sealed record MethodVariant(string Label, string Method, IReadOnlyDictionary<string, double> Settings)
{
    /// <summary>Takes the place of the method. Only a study in memory can have one.</summary>
    [JsonIgnore]
    public OptimizerPlugin? Optimizer { get; private init; }

    public static MethodVariant Of(OptimizerPlugin plugin) =>
        new(plugin.Name, plugin.Name, new Dictionary<string, double>()) { Optimizer = plugin };

    /// <summary>Reads a method's name and any settings after it, such as <c>de:population=50</c>.</summary>
    public static MethodVariant Parse(string text)
    {
        string[] parts = text.Split(':', StringSplitOptions.TrimEntries);
        Dictionary<string, double> settings = [];
        foreach (string part in parts[1..])
        {
            if (
                part.Split('=') is not [string name, string number]
                || !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            )
            {
                throw new InputException(
                    $"The method {Source.Quote(text)} must have a name, an equals sign and a number "
                        + "after each colon, such as de:population=50."
                );
            }

            if (!settings.TryAdd(Spelling.Canonical(name), value))
            {
                throw new InputException(
                    $"The method {Source.Quote(text)} gives {Source.Quote(name)} twice. Keep one."
                );
            }
        }

        return new MethodVariant(string.Join(':', parts), parts[0], settings);
    }
}
