using Chronarray.Antennas;
using Chronarray.Formats;

namespace Chronarray.Tests.Antennas;

/// <summary>Designs printed by Li and others (2024), against figures measured from them by an independent NumPy program.</summary>
public sealed class PrintedDesignTests
{
    [Theory]
    [InlineData("case1-cendo", -17.9727, 8.9319, 3.7052, -10.9557, 25.9038, 13.1605)]
    [InlineData("case1-de", -19.8676, 9.5920, 3.8755, -27.8818, 5.9809, 13.8439)]
    [InlineData("case2-cendo", -40.5999, 15.1135, 5.1124, -12.6714, 32.4069, 11.6186)]
    [InlineData("case2-bat", -36.9634, 14.8519, 5.1240, -12.2263, 32.0950, 11.6266)]
    [InlineData("case3-pso", -35.2133, 15.0100, 5.2992, -12.6476, 29.2872, 11.6590)]
    [InlineData("case4-cendo", -31.1648, 14.9540, 5.2261, -18.9521, 34.6188, 11.3511)]
    [InlineData("case4-npsowm", -31.1028, 15.7720, 5.4869, -18.0363, 35.0187, 11.1176)]
    public void FiguresAgree(
        string name,
        double sllDb,
        double fnbwDeg,
        double hpbwDeg,
        double sblDb,
        double lossPercent,
        double directivityDbi
    )
    {
        Figures figures = Analysis.Measure(
            DesignFile.Read(Path.Combine(AppContext.BaseDirectory, "examples", "designs", $"{name}.csv"))
        );
        double[] measured =
        [
            figures.SllDb!.Value,
            figures.FnbwDeg,
            figures.HpbwDeg,
            figures.SblDb[1],
            figures.SidebandLossPercent,
            figures.DirectivityDbi,
        ];
        Assert.Equal([sllDb, fnbwDeg, hpbwDeg, sblDb, lossPercent, directivityDbi], measured, (a, b) =>
            Math.Abs(a - b) < 2e-4
        );
    }
}
