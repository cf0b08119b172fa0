package dev.plateau.proto;

import io.grpc.CallCredentials;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.Status;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Shows an adapter its token with each call. The token is in a file that was named, or else in the one that an adapter
 * on this machine left for its owner under the address that it listens on.
 */
public final class AdapterToken extends CallCredentials {
    public static final Metadata.Key<String> HEADER =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

    private static final int MAX_FILE_BYTES = 4096;

    private final @Nullable Path named;

    AdapterToken(@Nullable Path named) {
        this.named = named;
    }

    /** Where the adapter at this loopback address leaves its token. */
    public static Path ownersFile(InetSocketAddress adapter) {
        String host = adapter.getAddress().getHostAddress().replace(':', '_');
        return Path.of(
                System.getProperty("user.home"), ".plateau", "adapter-" + host + "-" + adapter.getPort() + ".token");
    }

    /** The header's value for the token in this file. */
    public static String header(Path file) throws IOException {
        if (!Files.isReadable(file) || !Files.isRegularFile(file)) {
            throw new IOException(file + ": no such file, or it cannot be read");
        }
        try (InputStream in = Files.newInputStream(file)) {
            String token = new String(in.readNBytes(MAX_FILE_BYTES), StandardCharsets.UTF_8)
                    .replace("\uFEFF", "")
                    .strip();
            if (!token.matches("[!-~]{16,1024}")) {
                throw new IOException(file + ": a token needs 16 to 1,024 ASCII characters and no spaces; make one"
                        + " with openssl rand -hex 32");
            }
            return "Bearer " + token;
        }
    }

    @Override
    public void applyRequestMetadata(RequestInfo call, Executor executor, MetadataApplier applier) {
        Metadata headers = new Metadata();
        try {
            if (named != null) {
                headers.put(HEADER, header(named));
            } else if (call.getTransportAttrs().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR) instanceof InetSocketAddress peer
                    && peer.getAddress().isLoopbackAddress()
                    && Files.isReadable(ownersFile(peer))) {
                // By the address that was reached, not the name that was dialled, so that no other listener gets it.
                headers.put(HEADER, header(ownersFile(peer)));
            }
            applier.apply(headers);
        } catch (IOException e) {
            applier.fail(Status.UNAVAILABLE.withDescription(e.getMessage()));
        }
    }
}
