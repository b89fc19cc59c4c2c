using Chronarray.Antennas;
using Chronarray.Checkpoints;

namespace Chronarray.Studies.Fronts;

/// <summary>How a subproblem ended.</summary>
/// <param name="Point">Null when its design does not hold the limits.</param>
/// <param name="Work">In the units of the sweep's allowance.</param>
/// <param name="Evaluations">What it spent of its budget.</param>
internal sealed record Descent(MeasuredDesign? Point, double Work, long Evaluations);

/// <summary>The descents of the ε-constraint method, in a journal.</summary>
internal static class SavedDescents
{
    /// <param name="subproblem">What it is asked.</param>
    /// <param name="number">Its place among all the sweep's descents, which picks its random stream.</param>
    /// <param name="roundEvaluations">The evaluations that were left when its round began.</param>
    public static ulong KeyOf(Subproblem subproblem, int number, long roundEvaluations) =>
        Journal.KeyOf("descent", writer =>
        {
            writer.Write(number);
            writer.Write(roundEvaluations);
            writer.Write(subproblem.Axis);
            writer.WriteNumbers(subproblem.Limits);
            writer.Write(subproblem.IsPerturbed);
            Write(writer, subproblem.From);
        });

    public static Descent? FindDescent(this Journal journal, ulong key, Hardware hardware)
    {
        using BinaryReader? saved = journal.Find(key);
        if (saved is null)
            return null;

        MeasuredDesign? point = saved.ReadBoolean()
            ? new MeasuredDesign(saved.ReadDesign().On(hardware), saved.ReadNumbers())
            : null;
        return new Descent(point, Work: saved.ReadDouble(), Evaluations: saved.ReadInt64());
    }

    public static void AddDescent(this Journal journal, ulong key, Descent descent) => journal.Add(key, writer =>
        {
            Write(writer, descent.Point);
            writer.Write(descent.Work);
            writer.Write(descent.Evaluations);
        });

    private static void Write(BinaryWriter writer, MeasuredDesign? point)
    {
        writer.Write(point is not null);
        if (point is null)
            return;
        writer.WriteDesign(point.Design);
        writer.WriteNumbers(point.Costs);
    }
}
