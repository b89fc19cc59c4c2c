using Microsoft.AspNetCore.Http;

namespace Chronarray.Workbench;

/// <summary>A request that is turned down, with the status that says why.</summary>
internal sealed class RefusalException(int status, string message) : Exception(message)
{
    public int Status => status;
}

/// <summary>Keeps other sites, which the same browser may have open, away from the workbench.</summary>
internal static class Guard
{
    /// <summary>Plotly sets styles inline, and draws maps as data images.</summary>
    private const string ContentPolicy =
        "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; "
        + "img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /// <exception cref="RefusalException">
    /// The request is not from the workbench's own page or a local program.
    /// </exception>
    public static void Check(HttpRequest request)
    {
        // A site can point its own name at this machine, but can't change the name that the browser sends.
        // Any port passes, for SSH tunnels.
        if (request.Host.Host.ToLowerInvariant() is not ("127.0.0.1" or "localhost" or "[::1]"))
        {
            throw new RefusalException(
                StatusCodes.Status403Forbidden,
                "The workbench answers only to the names 127.0.0.1 and localhost."
            );
        }

        if (IsFromAnotherSite(request))
            throw new RefusalException(StatusCodes.Status403Forbidden, "The workbench answers only to its own page.");

        // No form can send this type, and no other site's script without asking first.
        if (HttpMethods.IsPost(request.Method) && !request.HasJsonContentType())
        {
            throw new RefusalException(
                StatusCodes.Status415UnsupportedMediaType,
                "Send JSON, with the content type application/json."
            );
        }
    }

    public static void Protect(HttpResponse response)
    {
        response.Headers.ContentSecurityPolicy = ContentPolicy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
    }

    private static bool IsFromAnotherSite(HttpRequest request)
    {
        IHeaderDictionary headers = request.Headers;
        string ownOrigin = $"http://{request.Host}";
        if (headers.Origin.Count > 0 && !string.Equals(headers.Origin, ownOrigin, StringComparison.OrdinalIgnoreCase))
            return true;

        // A link on another site may open the page, but nothing else.
        bool opensThePage = request.Path == "/" && headers["Sec-Fetch-Dest"] == "document";
        return !opensThePage && (string?)headers["Sec-Fetch-Site"] is not (null or "none" or "same-origin");
    }
}
