using System.Buffers.Binary;
using System.Xml;
using OsmSharp;
using OsmSharp.Streams;
using PMedianTools.IO.Tables;
using PMedianTools.Model;

namespace PMedianTools.IO.Roads;

/// <summary>An OpenStreetMap file, PBF or XML. The library stops quietly where a file is cut off, so its framing is checked first.</summary>
internal sealed class OsmFile
{
    // The PBF specification's limits.
    private const int MaxHeaderBytes = 64 << 10;
    private const int MaxBlockBytes = 32 << 20;

    private readonly string _path;
    private readonly bool _isPbf;
    private readonly CancellationToken _cancellation;
    private readonly HashSet<(string Kind, long Id)> _deleted = [];

    public OsmFile(string path, CancellationToken cancellation)
    {
        (_path, _cancellation) = (path, cancellation);
        _isPbf = InputFile.Start(path, 32).AsSpan().IndexOf("OSMHeader"u8) >= 0;
        Guarded(() => _isPbf ? CheckBlocks() : CheckXml());
    }

    /// <summary>One pass over the nodes or the ways.</summary>
    public IEnumerable<T> Read<T>() where T : OsmGeo
    {
        using var stream = InputFile.Open(_path);
        using OsmStreamSource source = _isPbf ? new PBFOsmStreamSource(stream) : new XmlOsmStreamSource(stream);
        bool nodes = typeof(T) == typeof(Node);
        Func<bool> next = () => source.MoveNext(ignoreNodes: !nodes, ignoreWays: nodes, ignoreRelations: true);
        while (Guarded(next))
        {
            _cancellation.ThrowIfCancellationRequested();
            if (source.Current() is T { Id: { } id } item && !_deleted.Contains((nodes ? "node" : "way", id))) yield return item;
        }
    }

    private bool CheckBlocks()
    {
        using var stream = InputFile.Open(_path);
        using var reader = new BinaryReader(stream);
        while (stream.Position < stream.Length)
        {
            int headerBytes = BinaryPrimitives.ReverseEndianness(reader.ReadInt32());
            if (headerBytes is <= 0 or > MaxHeaderBytes) throw new InvalidDataException("a block has an impossible header");

            // The header's fields are a type, optional index data, and the size of the block as field 3.
            long end = stream.Position + headerBytes, blockBytes = -1;
            while (stream.Position < end)
            {
                int field = reader.Read7BitEncodedInt(), value = reader.Read7BitEncodedInt();
                if (field == 3 << 3) blockBytes = value;
                else if ((field & 7) == 2) stream.Position += (uint)value;
            }

            if (blockBytes is < 0 or > MaxBlockBytes) throw new InvalidDataException("a block has an impossible size");
            if (end + blockBytes > stream.Length) throw new EndOfStreamException();
            stream.Position = end + blockBytes;
        }

        return true;
    }

    /// <summary>Also notes what an editor has marked as deleted but left in the file.</summary>
    private bool CheckXml()
    {
        using var xml = XmlReader.Create(InputFile.Open(_path), new() { CloseInput = true });
        if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "osm") throw new InvalidDataException("it does not begin with <osm>");
        while (xml.Read())
        {
            _cancellation.ThrowIfCancellationRequested();
            if (xml.Depth > TableLimits.Nesting) throw ImportContext.TooLarge(_path, "levels of nesting", TableLimits.Nesting);
            if (xml.NodeType == XmlNodeType.Element && (xml["action"] == "delete" || xml["visible"] == "false")) _deleted.Add((xml.LocalName, XmlConvert.ToInt64(xml["id"] ?? "")));
        }

        return true;
    }

    /// <summary>The library has no exception type of its own for a damaged file.</summary>
    private bool Guarded(Func<bool> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (PMedianException or OperationCanceledException or UnauthorizedAccessException))
        {
            string reason = failure is EndOfStreamException ? "it is cut off" : failure.GetBaseException().Message.TrimEnd('.');
            throw ImportContext.Invalid("DamagedFile", $"{_path} cannot be read as an OpenStreetMap .osm.pbf or .osm file ({reason}). Download it again, and unpack a .bz2 or .gz.", failure);
        }
    }
}
