package dev.plateau.cli.ran;

import dev.plateau.proto.TlsFiles;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that secure either end of a connection to an adapter. */
final class TlsOptions {
    @Option(
            names = "--tls-ca",
            paramLabel = "FILE",
            description = "PEM certificates that must have signed the other end's.")
    private @Nullable Path authority;

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "This end's PEM certificate chain.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, as unencrypted PKCS #8 PEM.")
    private @Nullable Path key;

    @Option(names = "--insecure", description = "Allow an address other than loopback without TLS.")
    private boolean insecure;

    Optional<TlsFiles> files() {
        return authority == null && certificate == null && key == null
                ? Optional.empty()
                : Optional.of(new TlsFiles(authority, certificate, key));
    }

    boolean insecure() {
        return insecure;
    }
}
