namespace Chronarray.Formats.Patterns;

/// <summary>The far field's θ and φ components in one direction, referred to the origin.</summary>
internal readonly record struct NecSample(double ThetaDeg, double PhiDeg, Complex ETheta, Complex EPhi)
{
    public NecVector Direction => NecVector.Towards(ThetaDeg, PhiDeg);

    /// <summary>The field's component along a unit vector.</summary>
    public Complex FieldAlong(NecVector unit)
    {
        NecVector thetaUnit = NecVector.Towards(ThetaDeg + 90, PhiDeg);
        NecVector phiUnit = NecVector.Towards(90, PhiDeg + 90);
        return (ETheta * thetaUnit.Dot(unit)) + (EPhi * phiUnit.Dot(unit));
    }
}

/// <summary>One solution in a listing: what was driven, and the pattern that it gave.</summary>
internal sealed record NecRun(int Line, double WavelengthMetres)
{
    public List<(int Segment, Complex Volts)> Sources { get; } = [];

    public List<NecSample> Samples { get; } = [];
}
