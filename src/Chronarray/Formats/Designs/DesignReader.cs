using System.Globalization;
using Chronarray.Antennas;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Designs;

/// <summary>Makes a design of a table.</summary>
internal static class DesignReader
{
    public static Design Read(Table table, DesignReadOptions options)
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

        var columns = new DesignColumns(table, options);
        List<Place> places = new Placement(table, options).Read(columns);
        double[]? amplitudes = columns.Amplitudes(),
            phases = table.Find("phase") is { } phase ? table.Numbers.ReadPhasesDeg(phase) : null,
            subarrays = columns.Subarrays();
        var pulses = PulseColumns.Read(table, columns);
        table.Numbers.RefuseAmbiguity();
        if (options.Elements is { } stated && stated != places.Count)
        {
            throw table.Source.Error(
                $"The design has {places.Count} elements, but --elements is {stated}. If the file holds half of the array, add --half."
            );
        }

        try
        {
            return new Design(
                places.ConvertAll(place => new Element
                {
                    PositionWavelengths = place.Position,
                    Amplitude = amplitudes?[place.Row] ?? 1,
                    PhaseDeg = place.IsMirrored ? 0 - (phases?[place.Row] ?? 0) : phases?[place.Row] ?? 0,
                    Start = pulses.Starts?[place.Row] ?? 0,
                    Duration = pulses.Durations?[place.Row] ?? 1,
                    Subarray = (int)(subarrays?[place.Row] ?? 1),
                })
            ).On(options.Hardware);
        }
        catch (InputException e)
        {
            if (e.Key?.Split('[', ']') is not [_, var index, var quantity])
                throw table.Source.Error(e.Message);
            Column column = table.Find(quantity[1..]) ?? table.Columns[^1];
            string hint =
                quantity is ".start" or ".duration" or ".amplitude" && column.Meaning.Unit == Unit.Unstated
                    ? " Another unit goes in the column's title."
                    : "";
            throw table.Source.Error(
                column.Cells[places[int.Parse(index, CultureInfo.InvariantCulture)].Row].Line,
                e.Message + hint,
                e.Key
            );
        }
    }
}
