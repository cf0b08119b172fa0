package dev.plateau.cli.operate;

import dev.plateau.cli.CommandException;
import dev.plateau.controller.web.WebServer;
import dev.plateau.proto.AdapterChannels;
import dev.plateau.proto.TlsFiles;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the controller is, and who calls it. No option takes a token itself, because other users can read a command line. */
final class ConnectionOptions {
    private static final String DEFAULT_URL = "http://127.0.0.1:" + WebServer.DEFAULT_PORT;
    private static final int MAX_TOKEN_BYTES = 4096;

    @Option(
            names = "--url",
            paramLabel = "URL",
            defaultValue = "${env:PLATEAU_URL:-" + DEFAULT_URL + "}",
            description = "The controller. Default: PLATEAU_URL, or " + DEFAULT_URL + ".")
    private String url = DEFAULT_URL;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description =
                    "A file that holds your token. Default: PLATEAU_TOKEN, or a local controller's plateau.token.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--ca-file",
            paramLabel = "FILE",
            defaultValue = "${env:PLATEAU_CA_FILE}",
            description = "PEM certificates to trust. Default: PLATEAU_CA_FILE, or the system's.")
    private @Nullable Path authorities;

    @Option(names = "--insecure", description = "Allow sending the token to another machine without TLS.")
    private boolean insecure;

    ApiClient connect() throws IOException {
        URI address = address();
        String token = token();
        if (token != null
                && !insecure
                && address.getScheme().equals("http")
                && !AdapterChannels.isLoopback(address.getHost() + ":80")) {
            throw new CommandException("the token would cross the network unencrypted; use https, or add --insecure");
        }
        return new ApiClient(
                url.replaceFirst("/+$", ""),
                token,
                authorities == null ? null : new TlsFiles(authorities, null, null).sslContext());
    }

    private URI address() {
        CommandException malformed =
                new CommandException("--url must look like " + DEFAULT_URL + " or https://HOST:PORT");
        try {
            URI address = new URI(url);
            if (!url.matches("https?://[^@?#]+") || address.getHost() == null) {
                throw malformed;
            }
            return address;
        } catch (URISyntaxException e) {
            throw malformed;
        }
    }

    private @Nullable String token() throws IOException {
        String given = System.getenv("PLATEAU_TOKEN");
        if (tokenFile != null) {
            try (InputStream in = Files.newInputStream(tokenFile)) {
                given = new String(in.readNBytes(MAX_TOKEN_BYTES), StandardCharsets.UTF_8);
            }
        } else if (given == null || given.isBlank()) {
            return null;
        }
        String token = given.replace("\uFEFF", "").strip();
        if (!token.matches("\\p{Graph}+")) {
            throw new CommandException(
                    (tokenFile == null ? "PLATEAU_TOKEN" : tokenFile) + " must hold the token and nothing else");
        }
        return token;
    }
}
