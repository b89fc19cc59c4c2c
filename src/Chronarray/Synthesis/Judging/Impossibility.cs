namespace Chronarray.Synthesis;

/// <summary>A proof that a limit can't be met.</summary>
public sealed record Impossibility
{
    internal Impossibility(string limit, double nearestPossible, string message)
    {
        Limit = limit;
        NearestPossible = nearestPossible;
        Message = message;
    }

    /// <summary>The limit's name, as in <see cref="LimitResult.Name"/>.</summary>
    public string Limit { get; }

    /// <summary>The nearest value that the bound allows, in the limit's unit.</summary>
    public double NearestPossible { get; }

    /// <summary>The reason and the remedy, in a sentence or two.</summary>
    public string Message { get; }
}
