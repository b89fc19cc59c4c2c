namespace Chronarray.Synthesis;

/// <summary>Measures one beam at the model's point, as <see cref="ExactFigures"/> does.</summary>
internal abstract class BeamGauge
{
    /// <summary>The power that the beam's levels are of.</summary>
    public abstract double AimedPower { get; }

    public static BeamGauge Of(FieldModel model, int index, MainPeaks mainPeaks)
    {
        if (model.Layout.Task.Beams[index].Shape is not null)
            return new ShapeGauge(model, index);
        return model.IsDisc ? new DiscGauge(model, index) : new AxisGauge(model, index, mainPeaks);
    }

    /// <summary>How far the peak is from the aim, in half-power widths.</summary>
    public abstract double AimError();

    public abstract double FnbwDeg();

    public abstract double HpbwDeg();

    /// <summary>
    /// The sidelobe level. One above the ceiling is not exact: it only shows that the ceiling is passed.
    /// </summary>
    public abstract double SllDb(double ceilingDb);

    /// <summary>Whether a quick look shows that the sidelobes pass a ceiling, or else a hard limit is broken.</summary>
    public virtual bool SurelyExceeds(double ceilingDb) => false;
}
