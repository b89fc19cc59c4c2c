namespace Chronarray.Antennas;

/// <summary>Angles against u = sin θ, and field ratios against dB.</summary>
internal static class Units
{
    public const double FloorDb = -200;
    public const double DbPerNeper = 8.685889638065037;

    public static double Sine(double angleDeg) => double.SinPi(Math.Clamp(angleDeg, -90, 90) / 180);

    public static double Degrees(double u) => double.RadiansToDegrees(Math.Asin(Math.Clamp(u, -1, 1)));

    /// <summary>One field over another, held within ±200 dB so that a dead pattern still gives a number.</summary>
    public static double Db(double field, double reference) =>
        field == 0 ? FloorDb : Math.Clamp(20 * Math.Log10(field / reference), FloorDb, -FloorDb);

    public static double Ratio(double levelDb) => Math.Pow(10, levelDb / 20);
}
