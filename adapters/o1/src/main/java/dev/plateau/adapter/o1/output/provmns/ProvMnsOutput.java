package dev.plateau.adapter.o1.output.provmns;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.plateau.adapter.o1.output.Attribute;
import dev.plateau.adapter.o1.output.AttributeChange;
import dev.plateau.adapter.o1.output.AttributeReading;
import dev.plateau.adapter.o1.output.AttributeWriter;
import dev.plateau.adapter.o1.output.ChangeResult;
import dev.plateau.adapter.o1.output.Fanout;
import dev.plateau.adapter.o1.output.ObjectAddress;
import dev.plateau.config.Default;
import dev.plateau.config.Range;
import dev.plateau.config.ReadableFile;
import dev.plateau.config.YamlSection;
import dev.plateau.exports.network.DistinguishedName;
import dev.plateau.proto.TlsFiles;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/** Reads a knob with {@code GET {url}/{class}={id}/...} and sets it with {@code PATCH}. */
public final class ProvMnsOutput implements AttributeWriter {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final Set<Integer> PASSING_STATUSES = Set.of(401, 408, 409, 412, 423, 425, 429);
    private static final int UNSUPPORTED_MEDIA_TYPE = 415;
    private static final int QUOTED_CHARACTERS = 200;

    /** Where the OpenAPI definitions spell a class otherwise than the information model does. */
    private static final Map<String, String> OPENAPI_SPELLING = Map.of(
            "gnbdufunction",
            "GnbDuFunction",
            "nrcelldu",
            "NrCellDu",
            "nrsectorcarrier",
            "NrSectorCarrier",
            "gnbcucpfunction",
            "GnbCuCpFunction",
            "nrcellcu",
            "NrCellCu");

    private final String root;
    private final Attribute parameter;

    /** It flips when the server refuses the kind of patch. */
    private final AtomicBoolean mergePatch;

    private final boolean respell;
    private final int parallel;
    private final PacedClient client;

    private enum Patch {
        MERGE,
        JSON
    }

    private enum ClassNames {
        OPENAPI,
        AS_WRITTEN
    }

    private record Keys(
            String url,
            Optional<Patch> patch,
            Optional<ClassNames> classNames,
            Optional<ReadableFile> tokenFile,
            Optional<String> tokenEnv,
            Optional<ReadableFile> caFile,
            Optional<ReadableFile> certFile,
            Optional<ReadableFile> keyFile,
            Optional<Duration> timeout,
            @Default("4") @Range(from = 1, to = 256) int parallel) {}

    public ProvMnsOutput(YamlSection settings, Attribute parameter) {
        Keys keys = settings.bind(Keys.class);
        this.root = root(settings, keys.url);
        this.parameter = parameter;
        this.mergePatch = new AtomicBoolean(keys.patch.orElse(Patch.MERGE) == Patch.MERGE);
        this.respell = keys.classNames.orElse(ClassNames.OPENAPI) == ClassNames.OPENAPI;
        this.parallel = keys.parallel;
        this.client = new PacedClient(
                tls(settings, keys),
                settings.secret("token", keys.tokenFile, keys.tokenEnv),
                keys.timeout.orElse(Duration.ofSeconds(20)));
    }

    private ProvMnsOutput(ProvMnsOutput shared, Attribute parameter) {
        root = shared.root;
        mergePatch = shared.mergePatch;
        respell = shared.respell;
        parallel = shared.parallel;
        client = shared.client;
        this.parameter = parameter;
    }

    @Override
    public ProvMnsOutput of(Attribute parameter) {
        return new ProvMnsOutput(this, parameter);
    }

    /** Trusts {@code ca_file}, or else Java's own authorities, and presents {@code cert_file} if given. */
    private static SSLContext tls(YamlSection settings, Keys keys) {
        boolean identified = keys.certFile.isPresent() || keys.keyFile.isPresent();
        TlsFiles files = new TlsFiles(
                keys.caFile.map(ReadableFile::path).orElse(null),
                identified ? settings.required("cert_file", keys.certFile).path() : null,
                identified ? settings.required("key_file", keys.keyFile).path() : null);
        try {
            return files.sslContext();
        } catch (IOException e) {
            throw settings.problem(identified ? "cert_file" : "ca_file", "gives no TLS: " + e.getMessage());
        }
    }

    private static String root(YamlSection settings, String written) {
        String expected = "must look like https://host/3GPPManagement/ProvMnS/v1, with no user name or query";
        try {
            URI url = new URI(written);
            if (!"https".equalsIgnoreCase(url.getScheme())
                    || url.getHost() == null
                    || Stream.of(url.getUserInfo(), url.getQuery(), url.getFragment())
                            .anyMatch(Objects::nonNull)) {
                throw settings.problem("url", expected);
            }
            return url.toString().replaceFirst("/+$", "");
        } catch (URISyntaxException e) {
            throw settings.problem("url", expected);
        }
    }

    @Override
    public Map<ObjectAddress, AttributeReading> read(List<ObjectAddress> targets) {
        return Fanout.run(targets, parallel, target -> Map.of(target, read(target)));
    }

    @Override
    public Map<ObjectAddress, ChangeResult> write(List<AttributeChange> changes) {
        return Fanout.run(changes, parallel, change -> Map.of(change.target(), write(change)));
    }

    private AttributeReading read(ObjectAddress target) {
        try {
            return fetch(target).reading();
        } catch (IOException e) {
            return AttributeReading.failed(String.valueOf(e.getMessage()));
        }
    }

    private ChangeResult write(AttributeChange change) {
        try {
            Resource present = fetch(change.target());
            Optional<ChangeResult> obstacle = ChangeResult.obstacle(change, present.reading());
            if (obstacle.isPresent()) {
                return obstacle.get();
            }
            boolean merge = mergePatch.get();
            PacedClient.Answer answer = client.send(patch(change, present, merge));
            if (answer.status() == UNSUPPORTED_MEDIA_TYPE) {
                mergePatch.set(!merge);
                answer = client.send(patch(change, present, !merge));
            }
            if (!answer.succeeded()) {
                boolean passing = answer.status() >= 500 || PASSING_STATUSES.contains(answer.status());
                return new ChangeResult(
                        passing ? ChangeResult.Kind.UNAVAILABLE : ChangeResult.Kind.REFUSED, describe("PATCH", answer));
            }
            // A management system may take its time to pass a change on to the node.
            AttributeReading after = read(change.target());
            return after.shows(change.to())
                    ? ChangeResult.DONE
                    : new ChangeResult(
                            ChangeResult.Kind.PENDING,
                            "the server accepted " + change.to() + " but still has " + after);
        } catch (IOException e) {
            return ChangeResult.unavailable(String.valueOf(e.getMessage()));
        }
    }

    private Resource fetch(ObjectAddress target) throws IOException {
        PacedClient.Answer answer = client.send(request(target).GET());
        if (!answer.succeeded()) {
            throw new IOException(describe("GET", answer));
        }
        JsonNode resource;
        try {
            resource = JSON.readTree(answer.body());
        } catch (IOException e) {
            throw new IOException("the server's answer for " + target.object() + " is not JSON", e);
        }
        // Releases differ: the object comes bare, in a list of one, or under "data" or the name of its class.
        while (!resource.has(parameter.path().get(0)) && resource.size() == 1) {
            resource = resource.iterator().next();
        }
        if (!resource.has(parameter.path().get(0))) {
            throw new IOException(
                    "the server has no /" + String.join("/", parameter.path()) + " at " + target.object());
        }
        return Resource.of(resource, target.object(), parameter, respell);
    }

    private HttpRequest.Builder patch(AttributeChange change, Resource resource, boolean merge) {
        // The new value takes the JSON type of the old one: some servers hold numbers as strings.
        JsonNode value = change.to()
                .number()
                .filter(number -> !resource.at(resource.path().size()).isTextual())
                .<JsonNode>map(number -> NODES.rawValueNode(new RawValue(number.toPlainString())))
                .orElse(NODES.textNode(change.to().text()));
        JsonNode body = merge ? mergePatch(change.target(), resource.path(), value) : jsonPatch(resource, value);
        return request(change.target())
                .header("Content-Type", merge ? "application/merge-patch+json" : "application/json-patch+json")
                .method("PATCH", HttpRequest.BodyPublishers.ofString(body.toString()));
    }

    private JsonNode mergePatch(ObjectAddress target, List<String> attributePath, JsonNode value) {
        ObjectNode resource =
                NODES.objectNode().put("id", target.object().last().id());
        ObjectNode parent = resource;
        for (String step : attributePath.subList(0, attributePath.size() - 1)) {
            parent = parent.putObject(step);
        }
        parent.set(attributePath.get(attributePath.size() - 1), value);
        return resource;
    }

    /** A knob at its default may be absent, with its parents. The first that is absent is then added. */
    private JsonNode jsonPatch(Resource resource, JsonNode knob) {
        int depth = resource.path().size();
        JsonNode value = knob;
        while (!resource.at(depth - 1).isObject()) {
            value = NODES.objectNode().set(resource.path().get(--depth), value);
        }
        ObjectNode operation = NODES.objectNode()
                .put("op", resource.at(depth).isMissingNode() ? "add" : "replace")
                .put("path", resource.pointer(depth));
        return NODES.arrayNode().add(operation.<JsonNode>set("value", value));
    }

    private HttpRequest.Builder request(ObjectAddress target) {
        StringBuilder url = new StringBuilder(root);
        for (DistinguishedName.Part part : target.object().parts()) {
            String className = respell
                    ? OPENAPI_SPELLING.getOrDefault(part.className().toLowerCase(Locale.ROOT), part.className())
                    : part.className();
            url.append('/').append(encode(className)).append('=').append(encode(part.id()));
        }
        return HttpRequest.newBuilder(URI.create(url.toString())).header("Accept", "application/json");
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    private static String describe(String method, PacedClient.Answer answer) {
        String body = answer.body().replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
        return (method + " got HTTP " + answer.status() + " "
                        + body.substring(0, Math.min(body.length(), QUOTED_CHARACTERS)))
                .strip();
    }
}
