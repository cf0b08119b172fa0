package dev.plateau.adapter.sdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plateau.proto.AdapterToken;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Refuses a call that does not show the token in a file. It is read at each call, so a new one needs no restart. */
final class TokenCheck implements ServerInterceptor {
    private static final Logger LOG = LoggerFactory.getLogger(TokenCheck.class);
    private static final int TOKEN_BYTES = 32;

    private final boolean ownsFile;
    private volatile @Nullable Path file;

    /** Without a file, it refuses every call until {@link #listeningOn}. */
    TokenCheck(@Nullable Path named) throws IOException {
        if (named != null) {
            AdapterToken.header(named);
        }
        file = named;
        ownsFile = named == null;
    }

    /**
     * Leaves a new token for this user's clients, unless a file was named. Only the holder of the address does that,
     * and anew at each start, so a token that reached some other listener there is worth nothing.
     */
    void listeningOn(InetSocketAddress address) throws IOException {
        if (!ownsFile) {
            return;
        }
        Path owners = AdapterToken.ownersFile(address);
        byte[] token = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(token);
        try {
            // A temporary file is made readable by its owner alone.
            Path draft = Files.createTempFile(Files.createDirectories(owners.resolveSibling("")), "adapter", ".tmp");
            Files.writeString(draft, HexFormat.of().formatHex(token) + "\n");
            file = Files.move(draft, owners, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new IOException(
                    owners + " cannot be written, so give the adapter and its controller a token_file", e);
        }
        LOG.info("Only a client that can read {} may call", owners);
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        Status verdict = judge(Objects.requireNonNullElse(headers.get(AdapterToken.HEADER), ""));
        if (verdict.isOk()) {
            return next.startCall(call, headers);
        }
        call.close(verdict, new Metadata());
        return new ServerCall.Listener<>() {};
    }

    /** Call it while the address is still held, or a successor's token might be removed. */
    void close() {
        Path left = file;
        if (ownsFile && left != null) {
            file = null;
            try {
                Files.deleteIfExists(left);
            } catch (IOException e) {
                LOG.warn("{} cannot be removed; its token no longer counts", left);
            }
        }
    }

    private Status judge(String shown) {
        Path expected = file;
        if (expected == null) {
            return Status.UNAVAILABLE.withDescription("the adapter is starting or stopping");
        }
        try {
            return MessageDigest.isEqual(
                            shown.getBytes(UTF_8), AdapterToken.header(expected).getBytes(UTF_8))
                    ? Status.OK
                    : Status.UNAUTHENTICATED.withDescription(
                            ownsFile
                                    ? "this adapter takes calls only from the user who runs it; call as that user,"
                                            + " or give both ends one token_file"
                                    : "this adapter takes calls only with the token in its token_file");
        } catch (IOException e) {
            LOG.warn("Every call is refused: {}", e.getMessage());
            return Status.UNAVAILABLE.withDescription("the adapter cannot read its token; see its log");
        }
    }
}
