using Microsoft.AspNetCore.Http;

namespace FastusStream.Cli.Http;

internal static class JsonResponse
{
    public static async Task WriteJsonAsync(this HttpResponse response, byte[] json)
    {
        (response.ContentType, response.ContentLength) = ("application/json; charset=utf-8", json.Length);
        await response.Body.WriteAsync(json, response.HttpContext.RequestAborted);
    }
}
