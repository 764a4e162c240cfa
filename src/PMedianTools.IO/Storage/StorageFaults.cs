using PMedianTools.Model;

namespace PMedianTools.IO.Storage;

/// <summary>Why a stored file cannot be opened.</summary>
internal static class StorageFaults
{
    public static PMedianException WrongFormat(string source, string writer, string remedy) => new(
        "WrongFileFormat", FaultKind.InvalidData, $"'{source}' was not written by {writer}, or its beginning is damaged. {remedy}");

    public static PMedianException NewerVersion(string source, int version, int supported) => new(
        "NewerFileVersion", FaultKind.InvalidData,
        $"'{source}' has format version {version}, which is newer than version {supported}, the latest that this module reads. Update PMedianTools.");

    public static PMedianException Damaged(string source, string detail, Exception? cause = null) => new(
        "DamagedFile", FaultKind.InvalidData, $"'{source}' is damaged: {detail}. Restore it from a copy, or export it again.", cause);
}
