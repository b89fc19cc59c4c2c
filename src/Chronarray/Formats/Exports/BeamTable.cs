using Chronarray.Antennas;
using Chronarray.Codebooks;

namespace Chronarray.Formats.Exports;

/// <summary>What each value of the beam select gives, as CSV. The figures are those on the clock's ticks.</summary>
internal static class BeamTable
{
    public static ExportedFile Of(Codebook codebook)
    {
        List<(string Name, Func<CodebookEntry, double> Value)> columns =
        [
            ("beam", entry => entry.Number),
            .. CodebookJob.Aims(codebook),
            ("peak_deg", entry => entry.Beam?.PeakDeg ?? CsvTables.Empty),
            ("array_gain_db", entry => entry.Beam?.ArrayGainDb ?? CsvTables.Empty),
            ("sll_db", entry => entry.Beam?.SllDb ?? CsvTables.Empty),
            ("spurious_db", entry => entry.Assessment.SpuriousDb),
            ("margin_db", entry => entry.Assessment.MarginDb ?? CsvTables.Empty),
            ("holds", entry => entry.Assessment.Holds ? 1 : 0),
        ];
        if (codebook.Spec.View == ArrayView.Disc)
        {
            int afterThePeak = columns.FindIndex(column => column.Name == "peak_deg") + 1;
            columns.Insert(afterThePeak, ("peak_phi_deg", entry => entry.Beam?.PeakPhiDeg ?? CsvTables.Empty));
        }

        string header = string.Join(',', columns.Select(column => column.Name));
        double[] RowOf(CodebookEntry entry) => [.. columns.Select(column => column.Value(entry))];
        return CsvTables.Table("beams.csv", header, codebook.Entries.Select(RowOf));
    }
}
