package dev.plateau.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlSectionTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void readsTextPastedFromAWebPageInAnyUsualEncoding(String encoding) throws IOException {
        byte[] pasted = "input:\r\n\u00a0\u00a0folder:\u00a0Réseau\r\n".getBytes(Charset.forName(encoding));

        YamlSection settings = YamlSection.read(Files.write(folder.resolve("o1.yaml"), pasted));

        assertThat(settings.section("input").entries(String.class)).containsEntry("folder", "Réseau");
    }

    private enum Mode {
        READ_ONLY,
        DIRECT
    }

    private record Keys(
            String user,
            Optional<Duration> confirmTimeout,
            Optional<Mode> mode,
            Optional<Integer> port,
            Optional<List<String>> hosts,
            @Default("4") @Range(from = 1, to = 9) int parallel,
            YamlSection more) {}

    @Test
    void keepsTextAsWrittenAndFollowsAnchors() throws IOException {
        YamlSection settings =
                read("a: &login {user: 007, mode: Read-Only, confirm_timeout: 2m, hosts: [x, y]}\nb: *login\n");

        Keys keys = settings.section("b").bind(Keys.class);

        assertThat(keys.user()).isEqualTo("007");
        assertThat(keys.mode()).contains(Mode.READ_ONLY);
        assertThat(keys.confirmTimeout()).contains(Duration.ofMinutes(2));
        assertThat(keys.hosts()).contains(List.of("x", "y"));
        assertThat(keys.port()).isEmpty();
        assertThat(keys.parallel()).isEqualTo(4);
        assertThat(keys.more().keys()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            port: 1   | mode: direct        | line 1: a.user: is missing
            user: u   | port:               | line 3: a.port: needs a value
            user: u   | port: 1.5           | line 3: a.port: must be a whole number, not "1.5"
            user: u   | parallel: 0         | line 3: a.parallel: must be a number from 1 to 9
            user: u   | user: v             | line 3: a.user: is given twice
            user: [u] | port: 1             | line 2: a.user: must be a single value
            user: u   | mode: on            | line 3: a.mode: "on" is not known; use one of: read-only, direct
            user: u   | confirm_timeout: 90 | line 3: a.confirm_timeout: must be a length of time
            user: u   | more: 3             | line 3: a.more: must hold keys
            user: u   | prot: 3             | line 3: a.prot: unknown key; did you mean "port"?
            user: u   | port: a: b          | line 3: not valid YAML
            user: u   | port: *nowhere      | not valid YAML
            """)
    void namesTheLineAndTheKeyOfAMistake(String second, String third, String message) {
        assertThatThrownBy(() -> read("a:\n  " + second + "\n  " + third + "\n")
                        .section("a")
                        .bind(Keys.class))
                .hasMessageContainingAll("o1.yaml", message);
    }

    private YamlSection read(String yaml) throws IOException {
        return YamlSection.read(Files.writeString(folder.resolve("o1.yaml"), yaml));
    }
}
