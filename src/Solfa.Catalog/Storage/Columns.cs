using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Solfa.Catalog;

/// <summary>Reads the kinds of column that an index has.</summary>
internal static class Columns
{
    public static string? TextOrNull(this SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    public static double? NumberOrNull(this SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetDouble(column);

    public static int? WholeOrNull(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetInt32(column);

    public static float[]? Vector(this SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.VectorSpan(column).ToArray();

    /// <summary>A vector in SQLite's own memory, which is valid until the next row is read.</summary>
    public static ReadOnlySpan<float> VectorSpan(this SqliteDataReader row, int column) =>
        MemoryMarshal.Cast<byte, float>(raw.sqlite3_column_blob(row.Handle, column));

    public static byte[] ToBlob(float[] vector) => MemoryMarshal.AsBytes(vector.AsSpan()).ToArray();
}
