namespace Chronarray.Synthesis;

/// <summary>How one level changed over a stage of a method that works in stages.</summary>
/// <param name="Stage">The stage's number, from 1.</param>
/// <param name="Name">What the level is, in words.</param>
/// <param name="ValuesDb">The level at the stage's start, and after each iteration.</param>
internal sealed record StageCurve(int Stage, string Name, IReadOnlyList<double> ValuesDb);
