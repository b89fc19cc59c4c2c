using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>The band that a beam's level less its profile must stay inside.</summary>
/// <param name="LogTop">The natural logarithm of the field at its upper edge.</param>
/// <param name="RippleDb">Its height, which is a variable only where the goal lowers it.</param>
internal sealed record RippleBand(VariableRun LogTop, VariableRun RippleDb);

/// <summary>
/// The bands of the beams that have a profile. A ripple is a span between two extremes, and with a variable between
/// them it becomes two sets of plain conditions. These variables change no element.
/// </summary>
internal sealed class RippleBands
{
    private const double LeastRippleDb = 0.005;

    /// <summary>The band moves every condition at once, so it takes shorter steps than an element does.</summary>
    private const double TopScale = 0.1;

    private readonly Dictionary<int, RippleBand> _bands = [];

    public RippleBands(DesignTask task, VariableList variables)
    {
        Measurand[] lowered = [.. task.Goal.SelectMany(term => term.Measurands)];
        foreach ((int index, BeamSpec beam) in task.Beams.Index().Where(beam => beam.Item.HasProfile))
        {
            double mostDb = beam.RippleDb!.Value;
            double leastDb = lowered.Contains(task.OfBeam(Figure.Ripple, index))
                ? Math.Min(LeastRippleDb, mostDb)
                : mostDb;
            _bands[index] = new RippleBand(
                variables.AddOne(new Interval(double.NegativeInfinity, double.PositiveInfinity), TopScale),
                variables.AddOne(new Interval(leastDb, mostDb), mostDb)
            );
        }
    }

    public RippleBand this[int beam] => _bands[beam];

    /// <summary>Opens each band to a beam's true ripple, or as far as it goes.</summary>
    public void Fit(RealBuffer x, Func<int, double>? rippleDbOf = null)
    {
        foreach ((int beam, RippleBand band) in _bands)
            band.RippleDb.Set(x, 0, rippleDbOf?.Invoke(beam) ?? band.RippleDb.Range.Max);
    }
}
