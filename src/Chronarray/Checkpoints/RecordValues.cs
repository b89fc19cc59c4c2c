using System.Runtime.InteropServices;
using Chronarray.Antennas;

namespace Chronarray.Checkpoints;

/// <summary>Lists of numbers and designs in a journal's records, exact to the last bit.</summary>
internal static class RecordValues
{
    public static void WriteNumbers(this BinaryWriter writer, ReadOnlySpan<double> numbers)
    {
        writer.Write(numbers.Length);
        writer.Write(MemoryMarshal.AsBytes(numbers));
    }

    public static double[] ReadNumbers(this BinaryReader reader)
    {
        double[] numbers = new double[reader.ReadInt32()];
        reader.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return numbers;
    }

    public static void WriteDesign(this BinaryWriter writer, Design design)
    {
        writer.Write(design.Elements.Count);
        writer.Write(design.PulsesAPeriod);
        foreach (Element element in design.Elements)
        {
            writer.Write(element.PositionWavelengths);
            writer.Write(element.PositionYWavelengths);
            writer.Write(element.Amplitude);
            writer.Write(element.PhaseDeg);
            writer.Write(element.Subarray);
            foreach (SwitchPulse pulse in element.Pulses)
            {
                writer.Write(pulse.Start);
                writer.Write(pulse.Duration);
                writer.Write(pulse.State.PhaseDeg);
                writer.Write(pulse.State.LevelDb);
            }
        }
    }

    /// <summary>The design comes back on ideal hardware, as from a design file.</summary>
    public static Design ReadDesign(this BinaryReader reader)
    {
        var elements = new Element[reader.ReadInt32()];
        var pulses = new SwitchPulse[reader.ReadInt32()];
        for (int n = 0; n < elements.Length; n++)
        {
            var element = new Element
            {
                PositionWavelengths = reader.ReadDouble(),
                PositionYWavelengths = reader.ReadDouble(),
                Amplitude = reader.ReadDouble(),
                PhaseDeg = reader.ReadDouble(),
                Subarray = reader.ReadInt32(),
            };
            for (int k = 0; k < pulses.Length; k++)
            {
                double start = reader.ReadDouble();
                double duration = reader.ReadDouble();
                var state = new SwitchState(PhaseDeg: reader.ReadDouble(), LevelDb: reader.ReadDouble());
                pulses[k] = new SwitchPulse(start, duration, state);
            }

            elements[n] = element.WithPulses(pulses);
        }

        return new Design(elements);
    }
}
