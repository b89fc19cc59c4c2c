using static System.FormattableString;

namespace Chronarray;

/// <summary>
/// Checks on a value that a spec gives. Each complaint follows the value's key, as in "array.max_drr is 0, but …".
/// </summary>
internal static class KeyCheck
{
    public static InputException Fault(string key, string complaint) => new($"{key} {complaint}") { Key = key };

    public static void Require(bool holds, string key, string complaint)
    {
        if (!holds)
            throw Fault(key, complaint);
    }

    public static void Refuse(bool isWrong, string key, string complaint) => Require(!isWrong, key, complaint);

    /// <summary>A value that is not given passes, and NaN fails.</summary>
    public static void RequireWithin(double? value, double least, double most, string key, string remedy)
    {
        if (value is { } given && !(given >= least && given <= most))
            throw Fault(key, Invariant($"is {given}, but must be from {least} to {most}. {remedy}"));
    }
}
