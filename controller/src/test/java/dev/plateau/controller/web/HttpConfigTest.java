package dev.plateau.controller.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.config.ConfigException;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.Mode;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only reads settings: nothing here listens or connects. */
class HttpConfigTest {
    @TempDir
    Path folder;

    static HttpConfig read(Map<String, ?> http) {
        return HttpConfig.read(Config.of(
                Map.of(
                        "adapters",
                        Map.of("ran", Map.of("address", "localhost:1")),
                        "domains",
                        Map.of("city", Map.of()),
                        "http",
                        http),
                Path.of("")));
    }

    @Test
    void theDefaultIsLoopback() {
        assertThat(read(Map.of()).address()).isEqualTo(new InetSocketAddress("127.0.0.1", 8480));
    }

    @Test
    void theInsecureFlagAllowsAnyAddress() {
        assertThat(read(Map.of("host", "0.0.0.0", "insecure", true)).isExposed())
                .isTrue();
    }

    @Test
    void aTokenFromAFileIsAViewersUnlessItSaysOtherwise() throws IOException {
        Path file = Files.writeString(folder.resolve("token"), "\uFEFF" + Served.VIEWER + "\r\n");

        Tokens tokens = read(Map.of("tokens", Map.of("wall", Map.of("token_file", file.toString()))))
                .tokens();

        assertThat(tokens.holderOf(Served.VIEWER)).contains(new Caller("wall", Role.VIEWER));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http: {host: 0.0.0.0}                                   | needs both tls and tokens
            http: {host: 0.0.0.0, tokens: {a: {token_file: long}}}  | needs both tls and tokens
            http: {tokens: {}}                                      | is empty
            http: {token: x}                                        | unknown key
            http: {tokens: {a: {role: operator}}}                   | give one of
            http: {tokens: {a: {sha256: plt_secret}}}               | not the token itself
            http: {tokens: {a: {token_file: short}}}                | 20 to 512
            http: {tokens: {plateau: {token_file: long}}}           | keeps the name
            http: {tokens: {a: {token_file: long}, b: {token_file: long}}} | same token as a
            http: {allowed_hosts: ["https://a.example"]}            | leave out the scheme
            http: {tls: {}}                                         | cert_file: is missing
            webhook: {url: "http://alarms.example/secret"}          | use https
            webhook: {url: "file:///secret"}                        | must look like
            webhook: {url: "https://me:secret@alarms.example/"}     | no user or password
            webhook: {events: [stall]}                              | give one of url
            webhook: {url: "https://alarms.example", events: [stal]} | did you mean "stall"?
            """)
    void aMistakeIsNamedWithItsLineAndWithoutSecrets(String line, String message) throws IOException {
        Files.writeString(folder.resolve("short"), "secret");
        Files.writeString(folder.resolve("long"), "secret".repeat(4));
        Config config = Config.read(Files.writeString(
                folder.resolve("plateau.yaml"),
                "adapters: {ran: {address: 'localhost:1'}}\ndomains: {city: {}}\n" + line));

        assertThatThrownBy(() -> {
                    HttpConfig.read(config);
                    WebhookConfig.read(config);
                })
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll("plateau.yaml line 3", message)
                .hasMessageNotContaining("secret");
    }

    @Test
    void aFolderThatCannotBeWrittenLeavesTheOwnTokenInTheWorkingOne() throws IOException {
        Map<String, ?> settings = Map.of(
                "adapters", Map.of("ran", Map.of("address", "localhost:1")), "domains", Map.of("city", Map.of()));

        OwnToken own = OwnToken.of(Config.of(settings, folder.resolve("absent")));

        assertThat(Path.of("plateau.token")).hasContent(own.value());
        Files.delete(own.file());
    }

    @Test
    void theDistributionsExampleIsValid() {
        Config config = Config.read(Path.of(System.getProperty("plateau.root"), "cli/src/dist/etc/plateau.yaml"));

        assertThat(HttpConfig.read(config).isExposed()).isFalse();
        assertThat(config.domains().get(0).mode()).isEqualTo(Mode.SHADOW);
    }
}
