package dev.plateau.adapter.o1.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.adapter.o1.Exports;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void readsTextPastedFromAWebPageInAnyUsualEncoding(String encoding) throws IOException {
        byte[] pasted = "input:\r\n\u00a0\u00a0folder:\u00a0Réseau\r\n".getBytes(Charset.forName(encoding));

        Settings settings = Settings.read(Exports.write(folder.resolve("o1.yaml"), pasted));

        assertThat(settings.section("input").text("folder")).isEqualTo("Réseau");
    }
}
