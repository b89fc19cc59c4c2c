namespace Chronarray.Synthesis;

/// <summary>The <c>[array]</c> table. Every limit here is hard.</summary>
public sealed record ArraySpec
{
    /// <summary>How many elements there are.</summary>
    public required int Elements { get; init; }

    /// <summary>One uniform spacing, fixed or left to the solver.</summary>
    public Interval SpacingWavelengths { get; init; } = Interval.Exactly(0.5);

    /// <summary>When given, each gap is free in this range and <see cref="SpacingWavelengths"/> is not used.</summary>
    public Interval? GapsWavelengths { get; init; }

    /// <summary>Amplitudes, gaps and pulses mirror about the centre, and phases with the opposite sign.</summary>
    public bool Symmetric { get; init; }

    /// <summary>The largest ratio between amplitudes; 1 keeps them equal.</summary>
    public double MaxDrr { get; init; } = 1;

    /// <summary>When given, each amplitude is a whole number of these steps below the largest.</summary>
    public double? AttenuatorStepDb { get; init; }

    /// <summary>When given, each phase is a multiple of 360° / 2^bits. A phase that only steers is then one of the two steps beside its ideal value.</summary>
    public int? PhaseBits { get; init; }

    /// <summary>Whether phases are free. If not, they only steer the carrier.</summary>
    public bool FreePhases { get; init; }

    /// <summary>How many feed ports share the elements.</summary>
    public int Subarrays { get; init; } = 1;

    /// <summary>The range of any one gap.</summary>
    internal Interval GapRange => GapsWavelengths ?? SpacingWavelengths;
}
