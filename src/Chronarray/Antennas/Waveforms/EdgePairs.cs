using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>When eight pulses begin and end, in periods.</summary>
internal readonly record struct Edges(Lanes Up, Lanes Down)
{
    [MethodImpl(Simd.Inline)]
    public static Edges Round(Lanes centre, Lanes duration) =>
        new(centre - (duration * 0.5), centre + (duration * 0.5));
}

/// <summary>
/// The covariance of two unit pulses, as a sum over the pairs of their edges. Two steps Δ apart give Σ
/// exp(j2πmΔ)/(2πm)² over m ≠ 0, which is (Δ² − |Δ|)/2 and a constant that cancels. Ramps of length r round off the
/// corner at Δ = 0, by (r − |Δ|)³/6r².
/// </summary>
internal static class EdgePairs
{
    [MethodImpl(Simd.Apart)]
    public static Lanes Covariance(in Edges own, in Edges other, double edgeTime)
    {
        Lanes alike = OfPair(own.Up - other.Up, edgeTime) + OfPair(own.Down - other.Down, edgeTime);
        return alike - OfPair(own.Up - other.Down, edgeTime) - OfPair(own.Down - other.Up, edgeTime);
    }

    /// <summary>The derivatives by the first pulse's duration and centre.</summary>
    [MethodImpl(Simd.Apart)]
    public static (Lanes ByDuration, Lanes ByCentre) Slopes(in Edges own, in Edges other, double edgeTime)
    {
        Lanes byUp = SlopeOfPair(own.Up - other.Up, edgeTime) - SlopeOfPair(own.Up - other.Down, edgeTime);
        Lanes byDown = SlopeOfPair(own.Down - other.Down, edgeTime) - SlopeOfPair(own.Down - other.Up, edgeTime);
        return ((byDown - byUp) * 0.5, byUp + byDown);
    }

    [MethodImpl(Simd.Inline)]
    private static Lanes OfPair(Lanes offset, double edgeTime)
    {
        Lanes apart = Vector512.Abs(offset - Vector512.Round(offset));
        Lanes shared = SharedPart(apart, edgeTime);
        return (((apart * apart) - apart) * 0.5) - (shared * shared * shared * (edgeTime / 6));
    }

    [MethodImpl(Simd.Inline)]
    private static Lanes SlopeOfPair(Lanes offset, double edgeTime)
    {
        offset -= Vector512.Round(offset);
        Lanes sign =
            (Vector512.GreaterThan(offset, Lanes.Zero) & Lanes.One)
            - (Vector512.LessThan(offset, Lanes.Zero) & Lanes.One);
        Lanes shared = SharedPart(Vector512.Abs(offset), edgeTime);
        return offset + (sign * ((shared * shared) - Lanes.One) * 0.5);
    }

    /// <summary>The share of their length by which two ramps overlap.</summary>
    [MethodImpl(Simd.Inline)]
    private static Lanes SharedPart(Lanes apart, double edgeTime) =>
        edgeTime > 0 ? Vector512.MaxNative(Lanes.One - (apart * (1 / edgeTime)), Lanes.Zero) : Lanes.Zero;
}
