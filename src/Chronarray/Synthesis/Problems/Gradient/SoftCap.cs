using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>A cap's highest power made smooth, as a norm over many powers.</summary>
internal abstract class SoftCap(Cap cap, FieldModel model, Reference reference)
{
    /// <summary>Keeps the logarithm of an empty sum finite.</summary>
    private const double LeastSum = 1e-9;

    public Cap Cap => cap;

    public ChannelField Field { get; } = model[cap.Channel];

    public Reference Reference => reference;

    /// <summary>Set for a sector that is probed by direct sums in place of the grid.</summary>
    public virtual NarrowSector? Narrow => null;

    /// <summary>The highest term's excess over the limit.</summary>
    public double ExcessDb => Levels.Db(Norm.Highest) - reference.Db - cap.Member.Offset;

    /// <summary>The norm's excess over the limit.</summary>
    public double SoftExcessDb => ExcessDb + (Levels.DbPerLogPower * Math.Log(Sum) / Norm.Exponent);

    /// <summary>The objective's derivative by <see cref="SoftExcessDb"/>.</summary>
    public double Sensitivity { get; set; }

    protected PowerNorm Norm { get; private set; }

    /// <summary>Of the norm's terms.</summary>
    protected double Sum { get; private set; }

    public static SoftCap Of(Cap cap, FieldModel model, Reference reference) =>
        cap.Zone is null ? new SoftSector(cap, model, reference) : new SoftZone(cap, model, reference);

    /// <summary>Measures the norm. It touches only its own channel.</summary>
    public void Measure(NormStage stage)
    {
        Norm = new PowerNorm(FindTerms(stage), stage.Squarings);
        Sum = LeastSum + SumNorm(0);
    }

    /// <summary>Adds the gradient to its channel's. It touches only that channel.</summary>
    public void AddAdjoint() => SumNorm(Sensitivity * Levels.DbPerLogPower / Sum);

    /// <summary>
    /// Adds the gradient by the variables that move the main lobe's edge. Only one thread may do this at a time.
    /// </summary>
    public virtual void AddEdgeGradient() { }

    /// <summary>Finds the powers that the norm is over, and returns the highest, which is above 0.</summary>
    protected abstract double FindTerms(NormStage stage);

    /// <summary>
    /// Sums the norm's terms. Unless the scale is 0, it also adds scale·term × the gradient of each term's ln(power).
    /// </summary>
    protected abstract double SumNorm(double scale);
}
