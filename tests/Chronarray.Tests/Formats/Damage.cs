using CsCheck;

namespace Chronarray.Tests.Formats;

/// <summary>Damages files at random, and checks that a reader takes each or refuses it cleanly.</summary>
internal static class Damage
{
    private static readonly string[] Fragments =
    [
        "[",
        "]",
        "[[",
        "]]",
        "{",
        "}",
        "=",
        ".",
        ",",
        ";",
        "\t",
        " ",
        "\n",
        "\r",
        "\"",
        "'",
        "\"\"\"",
        "\\",
        "\\u",
        "\\UFFFFFFFF",
        "#",
        "-",
        "\u2212",
        "\0",
        "\u001B",
        "\uD800",
        "\uFFFD",
        "0",
        "1e999",
        "nan",
        "-2147483648",
        "99999999999999999999",
        "0x",
        "1979-05-27",
        "25:61:00",
        "true",
        "sep=",
        "position",
        "beam",
        "goal.term",
        "a.b",
        "[]",
        "{}",
        "[{}]",
        "",
        "1e308",
        "1e-320",
        "2147483647",
        "null",
        "\\ud800",
        "%",
        "±",
        "|",
        "&",
        "\\\\",
        " dB",
        "(mm)",
        "°",
        "n",
        "off",
        "element",
        "_2",
    ];

    /// <summary>Copies with a few stretches replaced, and copies with a few whole numbers, words or lines replaced.</summary>
    public static List<string> Copies(string clean, int count)
    {
        Gen<string> anywhere = Gen.Select(Gen.Int[0, clean.Length], AnyOf(0, 0, 1, 3, 10, 1000), AnyOf(Fragments))
            .Array[1, 4]
            .Select(edits =>
                edits.Aggregate(clean, (text, edit) =>
                    text[..Math.Min(edit.Item1, text.Length)]
                    + edit.Item3
                    + text[Math.Min(edit.Item1 + edit.Item2, text.Length)..]
                )
            );
        return
        [
            .. Draw(anywhere, count / 2),
            .. Draw(Swapped(@"([\w.+-]+)"), count / 3),
            .. Draw(Swapped(@"([^\n]+)"), count / 6),
        ];

        Gen<string> Swapped(string token)
        {
            string[] parts = System.Text.RegularExpressions.Regex.Split(clean, token);
            Gen<int> places = Gen.Int[0, (parts.Length / 2) - 1].Select(k => (2 * k) + 1);
            return Gen.Select(places, Gen.OneOf(AnyOf(Fragments), places.Select(at => parts[at])))
                .Array[1, 2]
                .Select(edits =>
                    string.Concat(
                        parts.Select((part, at) => edits.FirstOrDefault(edit => edit.Item1 == at).Item2 ?? part)
                    )
                );
        }
    }

    /// <summary>Both outcomes must occur, or the damage tests nothing. The wait is only a guard against a hang.</summary>
    public static async Task AssertReadOrRefused<T>(IReadOnlyList<T> inputs, Action<T> read, string messageStart = "")
    {
        int refused = 0;
        await Task.Run(() => Assert.All(inputs, input =>
                {
                    if (Record.Exception(() => read(input)) is not { } thrown)
                        return;
                    refused++;
                    Assert.True(thrown is InputException, thrown.ToString());
                    Assert.StartsWith(messageStart, thrown.Message);
                    Assert.DoesNotContain(thrown.Message, char.IsControl);
                }))
            .WaitAsync(TimeSpan.FromMinutes(5), TestContext.Current.CancellationToken);
        Assert.InRange(refused, 1, inputs.Count - 1);
    }

    public static Gen<T> AnyOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    /// <summary>Every sample comes from one fixed stream, so a failure always repeats.</summary>
    public static List<T> Draw<T>(Gen<T> generator, int count)
    {
        var random = new PCG(1, 2024);
        return [.. Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _))];
    }
}
