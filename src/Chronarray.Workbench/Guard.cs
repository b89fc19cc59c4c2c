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
    /// <exception cref="RefusalException">The request is not from the workbench's own page or a local program.</exception>
    public static void Check(HttpRequest request)
    {
        // A site can point its own name at this machine, but can't change the name that the browser sends. Any port passes, for SSH tunnels.
        if (request.Host.Host.ToLowerInvariant() is not ("127.0.0.1" or "localhost" or "[::1]"))
        {
            throw new RefusalException(
                StatusCodes.Status403Forbidden,
                "The workbench answers only to the names 127.0.0.1 and localhost."
            );
        }

        bool isForeign =
            request.Headers.Origin.Count > 0
            && !string.Equals(request.Headers.Origin, $"http://{request.Host}", StringComparison.OrdinalIgnoreCase);
        bool opensThePage = request.Path == "/" && request.Headers["Sec-Fetch-Dest"] == "document";
        if (
            isForeign
            || (!opensThePage && (string?)request.Headers["Sec-Fetch-Site"] is not (null or "none" or "same-origin"))
        )
        {
            throw new RefusalException(StatusCodes.Status403Forbidden, "The workbench answers only to its own page.");
        }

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
        // Plotly sets styles inline, and draws maps as data images.
        response.Headers.ContentSecurityPolicy =
            "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
    }
}
