namespace Chronarray;

/// <summary>The largest inputs accepted. Anything past them is refused before work starts.</summary>
internal static class SizeLimits
{
    public const int Elements = 50_000;
    public const double ApertureWavelengths = 50_000;
    public const int Harmonic = 1000;
    public const int Subarrays = 8;
    public const int PulsesAPeriod = 32;
    public const int PulsesInAll = 400_000;
    public const int TablesOfOneKind = 200;
    public const int FileBytes = 32 << 20;
    public const int UnpackedWorkbookBytes = 128 << 20;
    public const int WorkbookCells = 20_000_000;
    public const int TableLines = 500_000;
    public const int TableCells = 4_000_000;
    public const int SpecCharacters = 1 << 20;
    public const int SpecNesting = 16;
    public const int EmbeddedElements = 512;
    public const int PatternValues = 400_000;
    public const int SolverFileBytes = 600 << 20;
    public const int PatternDirections = 1_100_000;
    public const int SolverValues = 8_500_000;
    public const int SphereElements = 256;
    public const int SphereValues = 1_100_000;
}
