using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace Chronarray.Tests;

/// <summary>The library's folders as a graph, with an arrow wherever a type of one uses a type of another.</summary>
public sealed partial class ArchitectureTests
{
    private static readonly Lazy<Dictionary<(string From, string To), string>> Arrows = new(FindArrows);

    [Theory]
    [InlineData("Numerics", "Antennas|Optimization|Synthesis|Fronts|Codebooks|Tolerances|Formats|Studies")]
    [InlineData("Antennas", "Optimization|Synthesis|Fronts|Codebooks|Tolerances|Formats|Studies")]
    [InlineData("Optimization", "Antennas|Synthesis|Fronts|Codebooks|Tolerances|Formats|Studies")]
    [InlineData("Synthesis", "Fronts|Codebooks|Tolerances|Formats|Studies")]
    [InlineData("Fronts", "Formats|Studies")]
    [InlineData("Codebooks", "Formats|Studies")]
    [InlineData("Tolerances", "Formats|Studies")]
    [InlineData("Formats", "Studies")]
    [InlineData("Antennas/Waveforms", "Antennas/Apertures")]
    [InlineData("Antennas/Apertures", "Antennas/Waveforms")]
    [InlineData("Synthesis/Specs", "Synthesis/(Requirements|Judging|Problems|Methods)")]
    [InlineData("Synthesis/Problems", "Synthesis/Methods")]
    // What a user sees never comes from the search's evaluator.
    [InlineData("Synthesis/Judging", "Synthesis/(Problems|Methods)|Optimization")]
    public void DataFlowsOneWay(string folder, string forbidden)
    {
        var fromFolder = Arrows.Value.Where(arrow => Regex.IsMatch(arrow.Key.From, $"^{folder}(/|$)")).ToList();

        Assert.Contains(Arrows.Value.Keys, arrow =>
            arrow.To.StartsWith(folder, StringComparison.Ordinal)
            || arrow.From.StartsWith(folder, StringComparison.Ordinal)
        );
        Assert.Empty(
            fromFolder.Where(arrow => Regex.IsMatch(arrow.Key.To, $"^({forbidden})(/|$)")).Select(arrow => arrow.Value)
        );
    }

    [Fact]
    public void NoFoldersUseEachOtherInACircle()
    {
        // Folders that use no others, or that none uses, are peeled off until only circles are left.
        var left = new Dictionary<(string From, string To), string>(Arrows.Value);
        while (
            left.Keys.FirstOrDefault(arrow =>
                !left.Keys.Any(other => other.From == arrow.To) || !left.Keys.Any(other => other.To == arrow.From)
            )
                is { From: not null } loose
        )
        {
            left.Remove(loose);
        }

        Assert.True(left.Count == 0, string.Join('\n', left.Select(arrow => $"{arrow.Key}: {arrow.Value}")));
    }

    private static Dictionary<(string From, string To), string> FindArrows()
    {
        Dictionary<string, string> folders = FoldersOfTypes();
        Dictionary<(string From, string To), string> arrows = [];
        foreach (IType type in new ArchLoader().LoadAssembly(typeof(InputException).Assembly).Build().Types)
        {
            foreach (
                IType used in type
                    .Dependencies.Select(dependency => dependency.Target)
                    .Where(target => !target.IsGenericParameter)
            )
            {
                if (FolderOf(type) is { } from && FolderOf(used) is { } to && from != to)
                    arrows.TryAdd((from, to), $"{type.Name} uses {used.Name}");
            }
        }

        return arrows;

        // A nested or generic type is known by the plain name of its outermost one.
        string? FolderOf(IType type) => folders.GetValueOrDefault(type.FullName.Split('+', '`', '/')[0]);
    }

    /// <summary>Public types keep their namespaces when they move, so only the source tells a type's folder.</summary>
    private static Dictionary<string, string> FoldersOfTypes([CallerFilePath] string thisFile = "")
    {
        string root = Path.GetFullPath("../../src/Chronarray", Path.GetDirectoryName(thisFile)!);
        Dictionary<string, string> folders = [];
        foreach (string file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            string source = File.ReadAllText(file);
            string folder = Path.GetRelativePath(root, Path.GetDirectoryName(file)!).Replace('\\', '/');
            foreach (Match type in TypeDeclaration().Matches(source))
                folders[$"{Namespace().Match(source).Groups[1]}.{type.Groups[1]}"] = folder;
        }

        return folders;
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(?:public|internal) [a-z ]*?(?:class|struct|record(?! struct)|enum|interface|delegate \S+) (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex TypeDeclaration();
}
