using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Chronarray.TestRules;

/// <summary>
/// Fails the build on a test that asserts nothing. A test must call xunit's Assert, or a helper whose name begins with
/// Assert, and such a helper must do the same. Other helpers do not count: their assertions only guard the set-up.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class AssertionAnalyzer : DiagnosticAnalyzer
{
    private const string HelperPrefix = "Assert";

    private static readonly DiagnosticDescriptor Rule = new(
        id: "TEST001",
        title: "A test must assert something",
        messageFormat: "{0} asserts nothing. Call Assert, or a helper whose name begins with Assert.",
        category: "Tests",
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Rule];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(CheckMethod, OperationKind.MethodBody);
        context.RegisterOperationAction(CheckLocalFunction, OperationKind.LocalFunction);
    }

    private static void CheckMethod(OperationAnalysisContext context) =>
        Check(context, (IMethodSymbol)context.ContainingSymbol);

    private static void CheckLocalFunction(OperationAnalysisContext context) =>
        Check(context, ((ILocalFunctionOperation)context.Operation).Symbol);

    private static void Check(OperationAnalysisContext context, IMethodSymbol method)
    {
        bool mustAssert = IsHelper(method) || method.GetAttributes().Any(mark => MarksATest(mark.AttributeClass));
        if (!mustAssert)
            return;

        IEnumerable<IInvocationOperation> calls = context.Operation.Descendants().OfType<IInvocationOperation>();
        if (!calls.Any(call => IsAssertion(call.TargetMethod)))
            context.ReportDiagnostic(Diagnostic.Create(Rule, method.Locations[0], method.Name));
    }

    /// <summary>Theory derives from Fact.</summary>
    private static bool MarksATest(INamedTypeSymbol? attribute) =>
        attribute is not null
        && (attribute.ToDisplayString() == "Xunit.FactAttribute" || MarksATest(attribute.BaseType));

    private static bool IsHelper(IMethodSymbol method) =>
        method.Name.StartsWith(HelperPrefix, StringComparison.Ordinal);

    private static bool IsAssertion(IMethodSymbol method)
    {
        // Assert.Skip and its kin can't fail.
        if (method.ContainingType.ToDisplayString() == "Xunit.Assert")
            return !method.Name.StartsWith("Skip", StringComparison.Ordinal);

        bool checksArchitecture = method.ContainingNamespace.ToDisplayString() == "ArchUnitNET.xUnitV3";
        return checksArchitecture || IsHelper(method);
    }
}
