using System.Security.Cryptography;
using System.Text;
using ReplicateWeights.Files.Csv;
using ReplicateWeights.Hadamard;
using ReplicateWeights.Postgres.Sessions;

namespace ReplicateWeights.Pipeline.Tables;

/// <summary><c>repweights.hadamard_matrices</c>.</summary>
internal static class MatricesTable
{
    public static string DigestOf(HadamardMatrix matrix) =>
        Convert.ToHexStringLower(
            SHA256.HashData(Encoding.ASCII.GetBytes(string.Join('\n', MatrixFile.ToSigns(matrix))))
        );

    /// <summary>Stores a matrix unless it is there, and returns its digest.</summary>
    public static string Store(Session session, HadamardMatrix matrix)
    {
        string[] rows = MatrixFile.ToSigns(matrix);
        string digest = DigestOf(matrix);
        session.Execute(
            """
            insert into repweights.hadamard_matrices (matrix_sha256, matrix_order, construction, matrix_rows)
            values (@digest, @Order, @Construction, @rows) on conflict do nothing
            """,
            new
            {
                digest,
                matrix.Order,
                Construction = session.Storable(matrix.Construction),
                rows,
            }
        );
        return digest;
    }
}
