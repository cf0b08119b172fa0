package dev.plateau.proto;

import io.grpc.ChannelCredentials;
import io.grpc.ServerCredentials;
import io.grpc.TlsChannelCredentials;
import io.grpc.TlsServerCredentials;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * The PEM files of one end of a TLS connection.
 *
 * @param authority certificates that the other end's must be signed by. Without it a client trusts the system's
 *     authorities, and a server asks for no client certificate.
 * @param certificate this end's certificate chain; a client needs one only for mutual TLS
 * @param key the certificate's private key, as unencrypted PKCS #8
 */
public record TlsFiles(
        @Nullable Path authority,
        @Nullable Path certificate,
        @Nullable Path key) {
    public TlsFiles {
        if ((certificate == null) != (key == null)) {
            throw new IllegalArgumentException("a TLS certificate and its key must be given together");
        }
    }

    /** The same for Java's own sockets. A file that cannot be used is named in the exception. */
    public SSLContext sslContext() throws IOException {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    certificate == null || key == null ? null : Pem.identity(certificate, key),
                    authority == null ? null : Pem.trust(authority),
                    null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IOException("TLS is not available: " + e.getMessage(), e);
        }
    }

    /** This end's certificates, its own first; empty if it has none. */
    public List<X509Certificate> chain() throws IOException {
        return certificate == null ? List.of() : Pem.certificates(certificate);
    }

    ChannelCredentials clientCredentials() throws IOException {
        TlsChannelCredentials.Builder tls = TlsChannelCredentials.newBuilder();
        if (authority != null) {
            tls.trustManager(Pem.trust(authority));
        }
        if (certificate != null && key != null) {
            tls.keyManager(Pem.identity(certificate, key));
        }
        return tls.build();
    }

    /** Credentials for a server, which demands a client certificate if there is an authority. */
    public ServerCredentials serverCredentials() throws IOException {
        if (certificate == null || key == null) {
            throw new IllegalArgumentException("a TLS server needs a certificate and its key");
        }
        TlsServerCredentials.Builder tls = TlsServerCredentials.newBuilder().keyManager(Pem.identity(certificate, key));
        if (authority != null) {
            tls.trustManager(Pem.trust(authority)).clientAuth(TlsServerCredentials.ClientAuth.REQUIRE);
        }
        return tls.build();
    }
}
