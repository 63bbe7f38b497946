using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace FastusStream.Cli.Http;

/// <summary>A request that is not served. It is answered as a problem of RFC 9457, whose detail says what to change.</summary>
internal sealed class Refusal(int status, string detail) : Exception(detail)
{
    public int Status => status;

    public static Refusal Of(Exception failure) => failure switch
    {
        Refusal refusal => refusal,
        BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } bad => new(bad.StatusCode, $"The request is larger than the limit of {HttpLimits.BodyBytes:N0} bytes."),
        BadHttpRequestException bad => new(bad.StatusCode, bad.Message),
        _ => new(StatusCodes.Status500InternalServerError, "The server failed. Its log has the cause."),
    };

    public Task WriteAsync(HttpResponse response)
    {
        response.StatusCode = status;
        if (status == StatusCodes.Status401Unauthorized)
            response.Headers.WWWAuthenticate = "Bearer";
        if (status == StatusCodes.Status429TooManyRequests)
            response.Headers.RetryAfter = "1";
        return response.WriteAsJsonAsync(new { title = ReasonPhrases.GetReasonPhrase(status), status, detail = Message }, options: null, "application/problem+json");
    }
}
