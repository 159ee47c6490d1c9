using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace LoadProfiles.Tests.Support;

/// <summary>A web server on 127.0.0.1 that answers each GET from a function of its path and query.</summary>
internal sealed class LoopbackServer : IDisposable
{
    // Bound but never listening, so the port is ours and every connection is refused.
    private static readonly Socket Unanswered = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public LoopbackServer(Func<string, (int Status, byte[] Body)> answer)
    {
        listener.Start();
        Url = new Uri($"http://{listener.LocalEndpoint}");
        new Thread(() => Serve(answer)) { IsBackground = true }.Start();
    }

    /// <summary>An address that behaves like having no network.</summary>
    public static Uri Closed { get; } = Reserve();

    public Uri Url { get; }

    public ConcurrentQueue<string> Requests { get; } = [];

    public void Dispose() => listener.Dispose();

    private static Uri Reserve()
    {
        Unanswered.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return new Uri($"http://{Unanswered.LocalEndPoint}");
    }

    private void Serve(Func<string, (int Status, byte[] Body)> answer)
    {
        try
        {
            while (true)
            {
                using TcpClient client = listener.AcceptTcpClient();
                using NetworkStream stream = client.GetStream();
                using var reader = new StreamReader(stream);
                string target = reader.ReadLine()!.Split(' ')[1];
                while (reader.ReadLine() is { Length: > 0 }) { }

                Requests.Enqueue(target);
                (int status, byte[] body) = answer(target);
                stream.Write(
                    Encoding.ASCII.GetBytes(
                        Invariant(
                            $"HTTP/1.1 {status} {(HttpStatusCode)status}\r\nContent-Length: {body.Length}\r\nConnection: close\r\n\r\n"
                        )
                    )
                );
                stream.Write(body);
            }
        }
        catch (Exception error) when (error is SocketException or IOException or InvalidOperationException)
        {
            // The test has disposed of the server.
        }
    }
}
