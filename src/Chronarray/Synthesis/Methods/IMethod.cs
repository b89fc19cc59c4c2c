using Chronarray.Optimization;

namespace Chronarray.Synthesis;

/// <summary>What a method is given.</summary>
internal sealed record SearchJob(Spec Spec, SynthesisOptions Options, Runner Runner, ProgressLog Progress);

/// <summary>
/// What a method gives back: its best design, measured, and if that falls short, the limits that conflict there.
/// </summary>
internal sealed record Finding(Verdict Best, IReadOnlyList<string> Conflicts)
{
    /// <summary>What the user should know of how the method ended, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public CarrierBound? Bound { get; init; }

    public IReadOnlyList<StageCurve> Stages { get; init; } = [];
}

/// <summary>A named way from a spec to a design.</summary>
internal interface IMethod
{
    string Name { get; }

    /// <summary>What it does, in a sentence.</summary>
    string Summary { get; }

    /// <summary>Who published it, and where.</summary>
    string Source { get; }

    IReadOnlyList<MethodSetting> Settings { get; }

    /// <exception cref="InputException">The method can't express the spec.</exception>
    void Check(Spec spec, SynthesisOptions options);

    Finding Search(SearchJob job);
}
