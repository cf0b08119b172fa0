package dev.plateau.cli.operate;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.cli.Json;
import dev.plateau.controller.web.OwnToken;
import dev.plateau.proto.AdapterChannels;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Calls a controller's API. Whatever goes wrong becomes a {@link CommandException}. */
final class ApiClient {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final int TOO_MANY_REQUESTS = 429;
    private static final int MAX_WAITS = 5;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String url;
    private final HttpClient client;
    private final String challenge = UUID.randomUUID().toString();
    private @Nullable String token;

    ApiClient(String url, @Nullable String token, @Nullable SSLContext trust) {
        this.url = url;
        this.token = token;
        HttpClient.Builder builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(CONNECT_TIMEOUT);
        client = (trust == null ? builder : builder.sslContext(trust)).build();
    }

    /** The template, with each {@code %s} replaced by a name that is encoded as one segment. */
    static String path(String template, Object... names) {
        return template.formatted(Arrays.stream(names)
                .map(name -> URLEncoder.encode(name.toString(), StandardCharsets.UTF_8)
                        .replace("+", "%20"))
                .toArray());
    }

    JsonNode get(String path) {
        return call("GET", path, null);
    }

    /** The items of every page. */
    ArrayNode getAll(String path) {
        ArrayNode items = JSON.createArrayNode();
        String cursor = "";
        while (cursor != null) {
            JsonNode page = get(path + (cursor.isEmpty() ? "" : "?cursor=" + cursor));
            page.path("items").forEach(items::add);
            cursor = page.path("next_cursor").textValue();
        }
        return items;
    }

    JsonNode post(String path) {
        return call("POST", path, null);
    }

    JsonNode call(String method, String path, @Nullable Map<String, ?> body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + "/api/v1/" + path))
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body == null ? "" : Json.of(body)));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        } else {
            request.header(OwnToken.CHALLENGE, challenge);
        }
        try {
            HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
            for (int wait = 0; wait < MAX_WAITS && response.statusCode() == TOO_MANY_REQUESTS; wait++) {
                Thread.sleep(1000);
                response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
            }
            if (token == null) {
                token = ownTokenNamedIn(response).orElse(null);
                if (token != null) {
                    return call(method, path, body);
                }
            }
            return answerIn(response);
        } catch (IOException e) {
            throw new CommandException(unreachable(e), ExitCode.FAILED);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandException("interrupted", ExitCode.FAILED);
        }
    }

    private Optional<String> ownTokenNamedIn(HttpResponse<String> refusal) {
        URI address = refusal.uri();
        int port =
                address.getPort() >= 0 ? address.getPort() : address.getScheme().equals("https") ? 443 : 80;
        String proof = refusal.headers().firstValue(OwnToken.PROOF).orElse("");
        return tokenFileNamedIn(refusal)
                .flatMap(file ->
                        OwnToken.proved(file, proof, challenge, new InetSocketAddress(address.getHost(), port)));
    }

    private static Optional<String> tokenFileNamedIn(HttpResponse<String> refusal) {
        return refusal.headers()
                .firstValue(OwnToken.FILE)
                .filter(file -> refusal.statusCode() == 401
                        && AdapterChannels.isLoopback(refusal.uri().getHost() + ":80"))
                .map(file -> URLDecoder.decode(file, StandardCharsets.UTF_8));
    }

    private JsonNode answerIn(HttpResponse<String> response) {
        JsonNode body = parse(response.body());
        int status = response.statusCode();
        if (status == 200 && body.isObject()) {
            return body;
        }
        if (!body.has("detail")) {
            throw new CommandException(
                    url + " answered " + status + ", and not as a Plateau controller does; check --url",
                    ExitCode.FAILED);
        }
        String detail = status == 401 && token == null
                ? "this controller needs a token; give it in PLATEAU_TOKEN or with --token-file"
                        + tokenFileNamedIn(response)
                                .map(file -> ", or run this as the owner of " + ApiCommand.printable(file))
                                .orElse("")
                : ApiCommand.printable(body.path("detail").asText());
        boolean callersMistake = status < 500 && status != 409 && status != TOO_MANY_REQUESTS;
        throw new CommandException(detail, callersMistake ? ExitCode.BAD_INPUT : ExitCode.FAILED);
    }

    private String unreachable(IOException failure) {
        if (failure instanceof ConnectException || failure instanceof HttpConnectTimeoutException) {
            return "no controller answers at " + url + "; start one with \"plateau run\", or name another with --url";
        }
        if (failure instanceof SSLHandshakeException) {
            return "TLS with " + url + " failed: " + failure.getMessage() + ". A private authority needs --ca-file";
        }
        String cause = failure instanceof HttpTimeoutException
                ? ""
                : " (" + failure.getMessage() + "); check whether it wants http or https";
        return url + " gave no answer" + cause + ". An action may have been taken all the same: see \"plateau status\"";
    }

    private static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }
}
