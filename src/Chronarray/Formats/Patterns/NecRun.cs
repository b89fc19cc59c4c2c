namespace Chronarray.Formats.Patterns;

/// <summary>One solution in a listing: what was driven, and the pattern that it gave, referred to the origin.</summary>
internal sealed record NecRun(int Line, double WavelengthMetres, double? FrequencyHz)
{
    public List<(int Segment, Complex Volts)> Sources { get; } = [];

    public List<(double ThetaDeg, double PhiDeg, Complex ETheta, Complex EPhi)> Samples { get; } = [];

    /// <summary>The highest gain that is printed, and the sample that has it.</summary>
    public (double Dbi, int Sample) Peak { get; set; } = (double.NegativeInfinity, 0);
}
