namespace Chronarray.Formats.Tables;

/// <summary>A unit that a column's title or a cell may state.</summary>
internal enum Unit
{
    Unstated,
    Linear,
    Percent,
    Decibel,
    Degree,
    Radian,
    Wavelength,
    Micrometre,
    Millimetre,
    Centimetre,
    Metre,
    Period,
    Tick,
    Picosecond,
    Nanosecond,
    Microsecond,
    Millisecond,
    Second,
    Frequency,
}
