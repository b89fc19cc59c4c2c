namespace Chronarray.Synthesis;

/// <summary>
/// Keeps stored runs meaning what they did when a method's default changes. Whatever is stored now names each such
/// setting, so a stored run that is silent about one had its former default.
/// </summary>
internal static class ChangedDefaults
{
    /// <summary>The given settings, and today's value of each changed default that they leave out.</summary>
    public static SortedDictionary<string, double> WithPresent(
        IReadOnlyDictionary<string, double> given,
        IEnumerable<MethodSetting> settings
    ) => Filled(given, settings, setting => setting.Default);

    /// <summary>The given settings, and the former value of each changed default that they leave out.</summary>
    public static SortedDictionary<string, double> WithFormer(
        IReadOnlyDictionary<string, double> given,
        IEnumerable<MethodSetting> settings
    ) => Filled(given, settings, setting => setting.FormerDefault);

    /// <summary>The settings that would have asked for the same run before any default changed.</summary>
    public static SortedDictionary<string, double> AgainstFormer(
        IReadOnlyDictionary<string, double> given,
        IReadOnlyList<MethodSetting> settings
    )
    {
        SortedDictionary<string, double> values = WithPresent(given, settings);
        foreach (MethodSetting setting in settings)
        {
            if (setting.FormerDefault is { } former && setting.In(given) == former)
                values.Remove(setting.Name);
        }

        return values;
    }

    private static SortedDictionary<string, double> Filled(
        IReadOnlyDictionary<string, double> given,
        IEnumerable<MethodSetting> settings,
        Func<MethodSetting, double?> valueOf
    )
    {
        var values = new SortedDictionary<string, double>(given.ToDictionary(), StringComparer.Ordinal);
        foreach (MethodSetting setting in settings)
        {
            if (setting.FormerDefault is not null && valueOf(setting) is { } value)
                values.TryAdd(setting.Name, value);
        }

        return values;
    }
}
