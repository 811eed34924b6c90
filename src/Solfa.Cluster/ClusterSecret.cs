using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Orleans.Connections.Security;
using Solfa.Formats;

namespace Solfa.Cluster;

/// <summary>
/// What a cluster's machines share, to know each other and to encrypt. Each derives the same key pair from it, and both ends of
/// every TLS connection must prove that they hold that.
/// </summary>
public sealed class ClusterSecret
{
    /// <summary>The environment variable that may hold the secret.</summary>
    public const string Variable = "SOLFA_CLUSTER_SECRET";

    // Whoever sees the public key can try guesses against it at leisure, so they must be many and each must be slow.
    private const int LeastLength = 16;
    private const int Iterations = 600_000;

    /// <summary>Takes some text, without the white space around it.</summary>
    /// <exception cref="SolfaException">It is too short.</exception>
    public ClusterSecret(string text)
    {
        text = text.Trim().Normalize();
        if (text.Length < LeastLength)
        {
            throw new SolfaException(
                FailureCause.InvalidValue, $"The cluster's secret must have at least {LeastLength} characters.");
        }

        byte[] privateKey = Rfc2898DeriveBytes.Pbkdf2(
            Encoding.UTF8.GetBytes(text), "solfa-cluster"u8, Iterations, HashAlgorithmName.SHA256, outputLength: 32);

        // It must lie under the order of the curve.
        privateKey[0] &= 0x7F;
        using var key = ECDsa.Create(new ECParameters { Curve = ECCurve.NamedCurves.nistP256, D = privateKey });
        using X509Certificate2 inMemory = new CertificateRequest("CN=solfa", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddYears(20));

        // Windows' TLS cannot use a key that is in memory alone.
        Certificate = X509CertificateLoader.LoadPkcs12(inMemory.Export(X509ContentType.Pkcs12), password: null);
    }

    internal X509Certificate2 Certificate { get; }

    /// <summary>Tells secrets apart, and gives none away.</summary>
    internal string Fingerprint => Convert.ToHexStringLower(SHA256.HashData(Certificate.GetPublicKey()), 0, 8);

    /// <summary>Reads a file, or without one <see cref="Variable"/>. Null if that is not set either.</summary>
    /// <exception cref="SolfaException">The file cannot be read, or the secret is too short.</exception>
    public static ClusterSecret? Find(string? path) =>
        (path is null ? Environment.GetEnvironmentVariable(Variable) : TextFile.Read(path)) is { } text
            ? new ClusterSecret(text)
            : null;

    internal void Configure(TlsOptions tls)
    {
        tls.LocalCertificate = Certificate;
        tls.RemoteCertificateMode = tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (peer, _, _) => IsHeldBy(peer);
        tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = "solfa";
    }

    private bool IsHeldBy(X509Certificate2 peer) => peer.GetKeyAlgorithm() == Certificate.GetKeyAlgorithm()
        && peer.GetKeyAlgorithmParametersString() == Certificate.GetKeyAlgorithmParametersString()
        && peer.GetPublicKey().AsSpan().SequenceEqual(Certificate.GetPublicKey());
}
