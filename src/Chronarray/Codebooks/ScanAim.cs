namespace Chronarray.Codebooks;

/// <summary>Where one entry of a codebook points.</summary>
/// <param name="AngleDeg">From broadside, or round the horizon an azimuth.</param>
/// <param name="PhiDeg">On the disc, which way it leans: from the x axis toward the y axis. Elsewhere it is 0.</param>
public readonly record struct ScanAim(double AngleDeg, double PhiDeg = 0);
