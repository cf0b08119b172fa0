package dev.plateau.controller.web;

import dev.plateau.controller.config.Config;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The operator's token that a controller makes when none is configured, in a file that only its owner can read.
 *
 * <p>A command on the same machine needs no option to find it. It sends a random {@link #CHALLENGE}, and the refusal
 * names the {@link #FILE} with a {@link #PROOF} that the server at that address knows its token. So a stranger who
 * listens on the port is never sent one.
 */
public final class OwnToken {
    public static final String CHALLENGE = "Plateau-Challenge";
    public static final String FILE = "Plateau-Token-File";
    public static final String PROOF = "Plateau-Token-Proof";
    static final String HOLDER = "owner";

    private static final Logger LOG = LoggerFactory.getLogger(OwnToken.class);
    private static final String NAME = "plateau.token";
    private static final int MAX_BYTES = 1024;

    private final Path file;
    private final String value;

    private OwnToken(Path file, String value) {
        this.file = file;
        this.value = value;
    }

    /** The token beside the configuration or, if that folder cannot be written, in the working or the temporary one. */
    static OwnToken of(Config config) {
        for (Path folder : List.of(config.folder(), Path.of(""), Path.of(System.getProperty("java.io.tmpdir")))) {
            try {
                return keepOrMake(folder.toAbsolutePath().resolve(NAME));
            } catch (IOException e) {
                LOG.debug("{} cannot be kept in {}", NAME, folder, e);
            }
        }
        throw config.error("http.tokens", "are needed, because " + NAME + " cannot be written in " + config.folder());
    }

    /** The token in the file, if this user can read it and the server at that address has proved to know it. */
    public static Optional<String> proved(String file, String proof, String challenge, InetSocketAddress server) {
        try {
            Path path = Path.of(file);
            return (path.endsWith(NAME) ? read(path) : Optional.<OwnToken>empty())
                    .filter(token -> token.proof(challenge, server).equals(proof))
                    .map(OwnToken::value);
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    public Path file() {
        return file;
    }

    public String value() {
        return value;
    }

    /** With the address in it, a proof that is passed on from another port is worth nothing. */
    String proof(String challenge, InetSocketAddress server) {
        return Tokens.digest(
                challenge + " " + server.getAddress().getHostAddress() + " " + server.getPort() + " " + value);
    }

    /** A token that anyone else could have read or written is replaced. */
    private static OwnToken keepOrMake(Path file) throws IOException {
        Path draft = Files.createTempFile(file.resolveSibling(""), "." + NAME, "");
        try {
            Optional<OwnToken> kept = isAsPrivate(file, draft) ? read(file) : Optional.empty();
            if (kept.isPresent()) {
                return kept.get();
            }
            String value = Tokens.generate();
            Files.move(Files.writeString(draft, value + "\n"), file, StandardCopyOption.ATOMIC_MOVE);
            return new OwnToken(file, value);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static boolean isAsPrivate(Path file, Path draft) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                || !Files.getOwner(file).equals(Files.getOwner(draft))) {
            return false;
        }
        return !file.getFileSystem().supportedFileAttributeViews().contains("posix")
                || Files.getPosixFilePermissions(draft).containsAll(Files.getPosixFilePermissions(file));
    }

    private static Optional<OwnToken> read(Path file) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES) {
            return Optional.empty();
        }
        String value = Files.readString(file, StandardCharsets.ISO_8859_1).strip();
        return Tokens.isWellFormed(value) ? Optional.of(new OwnToken(file, value)) : Optional.empty();
    }
}
