using System.Buffers;
using System.Text;

namespace PMedianTools.IO.Tables;

/// <summary>What one quick pass over a file's bytes shows.</summary>
/// <param name="IsMostlyUtf8">Other encodings seldom form valid UTF-8 by chance, so a few bad bytes among good sequences are damage, to be reported where they matter.</param>
/// <param name="MayHaveQuotes">False only if no quote occurs.</param>
/// <param name="LineCount">Exact for most files, and used only to reserve memory.</param>
internal sealed record TextSurvey(bool IsMostlyUtf8, bool MayHaveQuotes, long LineCount)
{
    public static TextSurvey Of(string path, CancellationToken cancellation)
    {
        using var stream = InputFile.Open(path);
        byte[] buffer = new byte[1 << 16];
        long good = 0, bad = 0, lineBreaks = 0;
        bool quotes = false, endsInLineBreak = true;
        for (int kept = 0, read; (read = stream.Read(buffer.AsSpan(kept))) > 0 || kept > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            var rest = buffer.AsSpan(0, kept + read);
            (kept, quotes, endsInLineBreak) = (0, quotes || rest.Contains((byte)'"'), rest[^1] == '\n');
            lineBreaks += rest.Count((byte)'\n');
            while (rest.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and int next)
            {
                rest = rest[next..];
                var status = Rune.DecodeFromUtf8(rest, out _, out int length);
                if (status == OperationStatus.NeedMoreData && read > 0)
                {
                    rest.CopyTo(buffer);
                    kept = rest.Length;
                    break;
                }

                _ = status == OperationStatus.Done ? good++ : bad++;
                rest = rest[length..];
            }
        }

        return new(good >= bad, quotes, lineBreaks + (endsInLineBreak ? 0 : 1));
    }
}
