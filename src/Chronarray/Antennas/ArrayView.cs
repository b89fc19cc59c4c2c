namespace Chronarray.Antennas;

/// <summary>The directions over which an array's patterns are measured.</summary>
public enum ArrayView
{
    /// <summary>The elements lie along the x axis, and angles run from −90° to 90° about broadside.</summary>
    Line,

    /// <summary>The half-space in front of a planar array: the disc u² + v² ≤ 1.</summary>
    Disc,

    /// <summary>All round the array's own plane. Angles are azimuths from the x axis.</summary>
    Horizon,
}
