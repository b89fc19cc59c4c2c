using System.Collections.Immutable;
using Chronarray.TestRules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Chronarray.Tests;

public sealed class AssertionAnalyzerTests
{
    private static readonly MetadataReference[] LoadedAssemblies =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    [Theory]
    [InlineData("[Fact] public void T() { }", "T")]
    [InlineData("[Theory, InlineData(1)] public void T(int n) => n.ToString();", "T")]
    [InlineData("[Fact] public void T() => Assert.SkipWhen(false, \"\");", "T")]
    [InlineData("[Fact] public void T() => SetUp(); void SetUp() => Assert.True(true);", "T")]
    [InlineData("[Fact] public void T() => AssertIt(); void AssertIt() { }", "AssertIt")]
    [InlineData("[Fact] public void T() { AssertIt(); void AssertIt() { } }", "AssertIt")]
    [InlineData("[Fact] public void T() => Assert.True(true);", "")]
    [InlineData("[Fact] public void T() => AssertIt(); void AssertIt() => Assert.True(true);", "")]
    [InlineData("public void NoTest() { }", "")]
    public async Task AMethodThatShouldAssertAndDoesNotIsAnError(string members, string refused)
    {
        CancellationToken cancelled = TestContext.Current.CancellationToken;
        string code = $"using Xunit; public class C {{ {members} }}";
        var compilation = CSharpCompilation.Create(
            "sample",
            [CSharpSyntaxTree.ParseText(code, cancellationToken: cancelled)],
            LoadedAssemblies,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary)
        );

        ImmutableArray<Diagnostic> found = await compilation
            .WithAnalyzers([new AssertionAnalyzer()])
            .GetAllDiagnosticsAsync(cancelled);

        IEnumerable<string> errorsAt = found
            .Where(one => one.Severity == DiagnosticSeverity.Error)
            .Select(one => code.Substring(one.Location.SourceSpan.Start, one.Location.SourceSpan.Length));
        Assert.Equal(refused, string.Join(' ', errorsAt));
    }
}
