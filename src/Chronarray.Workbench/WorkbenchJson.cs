using System.Text.Json.Serialization;
using Chronarray.Workbench.Runs;
using Chronarray.Workbench.Specs;

namespace Chronarray.Workbench;

/// <summary>The answer to a request that was not carried out.</summary>
internal sealed record Failure(string Error);

/// <summary>
/// Every request and answer. The code for them is generated, since the native build has no reflection.
/// </summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    GenerationMode = JsonSourceGenerationMode.Metadata,
    Converters = [typeof(ReportConverter)]
)]
[JsonSerializable(typeof(Catalogue))]
[JsonSerializable(typeof(Download))]
[JsonSerializable(typeof(DownloadRequest))]
[JsonSerializable(typeof(Failure))]
[JsonSerializable(typeof(JobRequest))]
[JsonSerializable(typeof(JobStatus))]
[JsonSerializable(typeof(Opened))]
[JsonSerializable(typeof(PatternPreview))]
[JsonSerializable(typeof(PatternUpload))]
[JsonSerializable(typeof(ReportText))]
[JsonSerializable(typeof(SpecDraft))]
[JsonSerializable(typeof(SpecRequest))]
[JsonSerializable(typeof(Ticket))]
[JsonSerializable(typeof(Upload))]
[JsonSerializable(typeof(View))]
[JsonSerializable(typeof(ViewRequest))]
internal sealed partial class WorkbenchJson : JsonSerializerContext;
