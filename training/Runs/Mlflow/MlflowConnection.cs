using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using LoadProfiles.Datasets;
using LoadProfiles.Datasets.Tables.Files;

namespace LoadProfiles.Training.Runs.Mlflow;

/// <summary>Calls to one MLflow server. Only this class sees the credentials, and no message of it holds them.</summary>
internal sealed class MlflowConnection : IDisposable
{
    private const int Attempts = 3;
    private readonly HttpClient http;
    private readonly string[] secrets;

    public MlflowConnection(string address, Func<string, string?> variable)
    {
        if (!Uri.TryCreate(address, UriKind.Absolute, out Uri? uri) || uri.Scheme is not ("http" or "https"))
        {
            // The value is not repeated, since a database address holds its password.
            throw new InputException(
                "MLFLOW_TRACKING_URI is no web address.",
                "Start it with https:// or http://; files and databases are not supported."
            );
        }

        Address = uri.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped).TrimEnd('/');
        string[] inAddress = Array.ConvertAll(uri.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        (string? user, string? password) =
            variable("MLFLOW_TRACKING_PASSWORD") is string given ? (variable("MLFLOW_TRACKING_USERNAME"), given)
            : inAddress.Length == 2 ? (inAddress[0], inAddress[1])
            : (null, null);
        string? token = variable("MLFLOW_TRACKING_TOKEN")?.Trim(),
            workspace = variable("MLFLOW_WORKSPACE"),
            basic = user is null ? null : Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}"));
        secrets = [.. new[] { basic, password, token }.OfType<string>().Where(secret => secret.Length > 0)];
        if ($"{token}{workspace}".Any(letter => letter is < ' ' or > '~'))
        {
            throw new InputException("MLFLOW_TRACKING_TOKEN or MLFLOW_WORKSPACE has a character that cannot be sent.", "Copy it again.");
        }

        // A redirect could lead the run, or the credentials, to another server.
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !uri.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(5),
        };
        Trust(handler, variable);
        int seconds = int.TryParse(variable("MLFLOW_HTTP_REQUEST_TIMEOUT"), out int wanted) ? Math.Clamp(wanted, 1, 86_400) : 60;
        http = new HttpClient(handler) { Timeout = TimeSpan.FromSeconds(seconds), MaxResponseContentBufferSize = 16 << 20 };
        http.DefaultRequestHeaders.Authorization =
            basic is not null ? new AuthenticationHeaderValue("Basic", basic)
            : token is not null ? new AuthenticationHeaderValue("Bearer", token)
            : null;
        if (workspace is not null)
        {
            http.DefaultRequestHeaders.Add("X-MLFLOW-WORKSPACE", workspace);
        }
    }

    /// <summary>The server, without any credentials.</summary>
    public string Address { get; }

    /// <summary>Returns null where the server answers with the error code <paramref name="expected"/>.</summary>
    public JsonNode? Get(string call, string? expected = null) => Send(HttpMethod.Get, $"mlflow/{call}", null, null, expected);

    /// <inheritdoc cref="Get"/>
    public JsonNode? Post(string call, object body, string? expected = null) =>
        Send(HttpMethod.Post, $"mlflow/{call}", JsonSerializer.SerializeToUtf8Bytes(body), "application/json", expected);

    public void Upload(string path, byte[] content) =>
        Send(
            HttpMethod.Put,
            $"mlflow-artifacts/artifacts/{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}",
            content,
            "application/octet-stream",
            null
        );

    /// <summary>A text at a path of a reply.</summary>
    public string Field(JsonNode? reply, params string[] path) =>
        path.Aggregate(reply, (node, name) => (node as JsonObject)?[name]) is JsonValue value
            ? value.ToString()
            : throw Failure($"its reply has no {path[^1]}");

    public IOException Failure(string cause) =>
        new(
            $"The MLflow server at {Address} did not take the run: {Excerpt.Of(secrets.Aggregate(cause, (text, secret) => text.Replace(secret, "***", StringComparison.Ordinal)).TrimEnd('.'), 300)}."
        );

    public void Dispose() => http.Dispose();

    private static void Trust(SocketsHttpHandler handler, Func<string, string?> variable)
    {
        bool insecure = variable("MLFLOW_TRACKING_INSECURE_TLS")?.ToLowerInvariant() is "true" or "1";
        if (variable("MLFLOW_TRACKING_SERVER_CERT_PATH") is not string path)
        {
            handler.SslOptions.RemoteCertificateValidationCallback = (_, _, _, errors) =>
                insecure || errors == System.Net.Security.SslPolicyErrors.None;
            return;
        }

        if (insecure)
        {
            throw new InputException("MLFLOW_TRACKING_INSECURE_TLS and MLFLOW_TRACKING_SERVER_CERT_PATH are both set.", "Unset one.");
        }

        var policy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        try
        {
            policy.CustomTrustStore.ImportFromPemFile(path);
        }
        catch (Exception error) when (error is IOException or CryptographicException or UnauthorizedAccessException)
        {
            policy.CustomTrustStore.Clear();
        }

        handler.SslOptions.CertificateChainPolicy =
            policy.CustomTrustStore.Count > 0
                ? policy
                : throw new InputException(
                    path,
                    null,
                    "No certificate can be read from it.",
                    "Let MLFLOW_TRACKING_SERVER_CERT_PATH name a PEM file."
                );
    }

    private static JsonObject? Parse(string text)
    {
        try
        {
            return JsonNode.Parse(text.Length == 0 ? "{}" : text) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private JsonObject? Send(HttpMethod method, string call, byte[]? body, string? type, string? expected)
    {
        for (int attempt = 1; ; attempt++)
        {
            (HttpStatusCode status, string text) = Exchange(method, call, body, type);
            JsonObject? reply = Parse(text);
            if ((int)status is >= 200 and < 300)
            {
                return reply ?? throw Failure("its reply is not JSON");
            }

            if (expected is not null && reply?["error_code"]?.ToString() == expected)
            {
                return null;
            }

            if (
                attempt == Attempts
                || status is not (HttpStatusCode.TooManyRequests or HttpStatusCode.BadGateway or HttpStatusCode.ServiceUnavailable)
            )
            {
                string hint = status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden
                    ? " (check MLFLOW_TRACKING_TOKEN, or the user name and password)"
                    : "";
                throw Failure(Invariant($"{call.Split('?')[0]} was answered with {(int)status}{hint} {reply?["message"]}").TrimEnd());
            }

            Thread.Sleep(250 * attempt);
        }
    }

    private (HttpStatusCode Status, string Text) Exchange(HttpMethod method, string call, byte[]? body, string? type)
    {
        using var request = new HttpRequestMessage(method, $"{Address}/api/2.0/{call}");
        request.Content = body is null ? null : new ByteArrayContent(body) { Headers = { ContentType = new MediaTypeHeaderValue(type!) } };
        try
        {
            using HttpResponseMessage response = http.Send(request);
            using var reader = new StreamReader(response.Content.ReadAsStream());
            return (response.StatusCode, reader.ReadToEnd());
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            throw Failure(error is HttpRequestException ? error.GetBaseException().Message : "it did not answer in time");
        }
    }
}
