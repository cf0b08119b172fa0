package dev.plateau.controller.web;

import dev.plateau.config.BadKey;
import dev.plateau.controller.config.Credential;
import dev.plateau.controller.store.Audit;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Access tokens. Only their digests are kept, so the time that a look-up takes says nothing about a token. */
public final class Tokens {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,63}");
    /** What fits in a header and in a cookie, and is too long to guess. */
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9._~+/=-]{20,512}");

    private static final int RANDOM_BYTES = 32;

    private final Map<String, Caller> byDigest = new HashMap<>();

    record Keys(
            Role role,
            @Nullable String sha256,
            @Nullable Path tokenFile,
            @Nullable String tokenEnv) {}

    Tokens(Map<String, Keys> entries) {
        entries.forEach((name, entry) -> {
            try {
                checkName(name);
            } catch (IllegalArgumentException e) {
                throw new BadKey(name, String.valueOf(e.getMessage()));
            }
            Caller earlier = byDigest.put(BadKey.within(name, () -> digestIn(entry)), new Caller(name, entry.role()));
            if (earlier != null) {
                throw new BadKey(name, "is the same token as " + earlier.name() + "; give each holder their own");
            }
        });
    }

    static Tokens of(OwnToken own) {
        return new Tokens(Map.of(OwnToken.HOLDER, new Keys(Role.OPERATOR, digest(own.value()), null, null)));
    }

    static boolean isWellFormed(String token) {
        return TOKEN.matcher(token).matches();
    }

    /** A new random token. */
    public static String generate() {
        byte[] random = new byte[RANDOM_BYTES];
        new SecureRandom().nextBytes(random);
        return "plt_" + Base64.getUrlEncoder().withoutPadding().encodeToString(random);
    }

    /** The token's SHA-256 in hexadecimal, as the configuration holds it. */
    public static String digest(String token) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** Throws {@link IllegalArgumentException} unless the name can stand for a token's holder in the audit record. */
    public static void checkName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "a token's name is up to 64 letters, digits, dots, hyphens, underscores and @");
        }
        if (name.equalsIgnoreCase(Audit.CONTROLLER) || name.startsWith("anonymous@")) {
            throw new IllegalArgumentException(
                    "the audit record keeps the name \"" + name + "\" for other uses; choose another");
        }
    }

    boolean isEmpty() {
        return byDigest.isEmpty();
    }

    Optional<Caller> holderOf(String token) {
        return isWellFormed(token) ? holderOfDigest(digest(token)) : Optional.empty();
    }

    Optional<Caller> holderOfDigest(String digest) {
        return Optional.ofNullable(byDigest.get(digest));
    }

    private static String digestIn(Keys entry) {
        Credential token = Credential.of("token", entry.tokenFile(), entry.tokenEnv());
        if ((entry.sha256() != null) == (token != null)) {
            throw new BadKey(
                    "sha256", "give one of sha256, token_file and token_env; \"plateau token NAME\" makes a token");
        }
        if (token == null) {
            String digest = String.valueOf(entry.sha256()).toLowerCase(Locale.ROOT);
            if (!digest.matches("[0-9a-f]{64}")) {
                throw new BadKey(
                        "sha256", "must be the token's digest, 64 hexadecimal digits, and not the token itself");
            }
            return digest;
        }
        if (!isWellFormed(token.value())) {
            throw new BadKey(
                    entry.tokenFile() != null ? "token_file" : "token_env",
                    "a token is 20 to 512 letters, digits and ._~+/=-; \"plateau token NAME\" makes one");
        }
        return digest(token.value());
    }
}
