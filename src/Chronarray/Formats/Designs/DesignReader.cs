using System.Globalization;
using Chronarray.Antennas;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Designs;

/// <summary>Makes a design of a table.</summary>
internal static class DesignReader
{
    public static Design Read(Table table, DesignReadOptions options)
    {
        RequireADesign(table);

        var columns = new DesignColumns(table, options);
        List<Place> places = new Placement(table, options).Read(columns);
        double[]? amplitudes = columns.Amplitudes();
        double[]? phasesDeg = columns.PhasesDeg();
        double[]? subarrays = columns.Subarrays();
        PulseTimes[] pulses = PulseReader.ReadAll(table, columns);
        table.Numbers.RefuseAmbiguity();
        if (options.Elements is { } stated && stated != places.Count)
        {
            throw table.Source.Error(
                $"The design has {places.Count} elements, but --elements is {stated}. "
                    + "If the file holds half of the array, add --half."
            );
        }

        try
        {
            return new Design(places.ConvertAll(ElementAt)).On(options.Hardware);
        }
        catch (InputException e)
        {
            throw AtItsLine(e, table, places);
        }

        Element ElementAt(Place place)
        {
            double phaseDeg = phasesDeg?[place.Row] ?? 0;
            return new Element
            {
                PositionWavelengths = place.PositionWavelengths,
                PositionYWavelengths = place.PositionYWavelengths,
                Amplitude = amplitudes?[place.Row] ?? 1,
                // Negating a phase of 0 would give −0; subtracting it does not.
                PhaseDeg = place.IsMirrored ? 0 - phaseDeg : phaseDeg,
                Subarray = (int)(subarrays?[place.Row] ?? 1),
            }.WithPulses(Array.ConvertAll(pulses, times => times.At(place.Row)));
        }
    }

    private static void RequireADesign(Table table)
    {
        if (table.Rows > SizeLimits.Elements)
        {
            throw table.Source.Error(
                table.Columns[0].Cells[SizeLimits.Elements].Line,
                $"The design has more than {SizeLimits.Elements} elements, the limit. Remove some rows."
            );
        }

        if (table.Columns.TrueForAll(column => column.Meaning.Quantity == Titles.Index))
        {
            throw table.Source.Error(
                table.Columns[0].Line,
                "There is no position column, nor any other of a design. Add one, in wavelengths."
            );
        }
    }

    /// <summary>Gives an error in a design the line that its key, such as element[3].duration, came from.</summary>
    private static InputException AtItsLine(InputException error, Table table, List<Place> places)
    {
        if (error.Key?.Split('[', ']') is not [_, var index, var member])
            return table.Source.Error(error.Message);

        string quantity = member.TrimStart('.');
        Column column = table.Find(quantity) ?? table.Columns[^1];
        int row = places[int.Parse(index, CultureInfo.InvariantCulture)].Row;
        bool mayLackAUnit = quantity is "start" or "duration" or "amplitude" && column.Meaning.Unit == Unit.Unstated;
        string hint = mayLackAUnit ? " Another unit goes in the column's title." : "";
        return table.Source.Error(column.Cells[row].Line, error.Message + hint, error.Key);
    }
}
