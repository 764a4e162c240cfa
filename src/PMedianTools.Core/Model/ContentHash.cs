using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace PMedianTools.Model;

/// <summary>Hashes a problem's content. Saved files hold the result, so what is fed to it must never change.</summary>
internal sealed class ContentHash : IDisposable
{
    private const string Version = "v1";
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    /// <summary>Adds the values after their number, so that neighbouring lists cannot run together.</summary>
    public void Add<T>(ReadOnlySpan<T> values) where T : unmanaged
    {
        const int Chunk = 1 << 20;
        _hash.AppendData(BitConverter.GetBytes(values.Length));
        for (int start = 0; start < values.Length; start += Chunk)
        {
            _hash.AppendData(MemoryMarshal.AsBytes(values.Slice(start, Math.Min(Chunk, values.Length - start))));
        }
    }

    public void Add(string text) => Add(text.AsSpan());

    public string Finish() => $"{Version}-{Convert.ToHexStringLower(_hash.GetHashAndReset(), 0, 16)}";

    public void Dispose() => _hash.Dispose();
}
