package dev.plateau.exports.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.exports.testing.Exports;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostileFilesTest {
    private static final String SOUND = Exports.performance(Exports.block(1, "2025-03-03T10:15:00Z", 45, 900));

    @TempDir
    Path folder;

    @Test
    void neverFetchesADtdOrAnEntity() throws IOException {
        AtomicInteger requests = new AtomicInteger();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.incrementAndGet();
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        server.start();
        try {
            String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/x";
            URI file = Exports.write(folder.resolve("entity.txt"), "77").toUri();

            assertThat(read(withDoctype("SYSTEM \"" + url + "\"")).rows).hasSize(1);
            assertThat(read(withDoctype("[<!ENTITY % p SYSTEM \"" + url + "\"> %p;]")).rows)
                    .hasSize(1);
            for (Object source : List.of(url, file)) {
                assertRefused(
                        withDoctype("[<!ENTITY e SYSTEM \"" + source + "\">]").replace("45 ", "&e; "),
                        "never expanded");
            }
            assertThat(requests).hasValue(0);
        } finally {
            server.stop(0);
        }
    }

    @Test
    void refusesEntityExpansion() {
        String entities = IntStream.range(1, 12)
                .mapToObj(n -> "<!ENTITY e" + n + " \"" + ("&e" + (n - 1) + ";").repeat(10) + "\">")
                .collect(Collectors.joining("", "[<!ENTITY e0 \"1\">", "]"));

        assertRefused(withDoctype(entities).replace("45 ", "&e11; "), "never expanded");
        assertRefused(withDoctype(entities).replace("NRCellDU=1", "&e11;"), "never expanded");
    }

    @Test
    void refusesDeepNesting() {
        assertRefused("<measCollecFile>" + "<a>".repeat(100_000), "nested more than 32 deep");
    }

    @Test
    void refusesAnEndlessValueCommentOrName() {
        String endless = "9".repeat(5 << 20);

        assertRefused(SOUND.replace("45 ", endless), "over 4 MiB");
        assertRefused("<measCollecFile><!--" + endless, "over 4 MiB");
        assertRefused("<measCollecFile><a" + endless, "over 4 MiB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<measCollecFile>", "dn,end_time,load\n"})
    void refusesAGzipBombLongBeforeItsEnd(String head) throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        bomb.write(Exports.gzip(head.getBytes(UTF_8)));
        byte[] eightMebibytes = Exports.gzip("\n".repeat(8 << 20).getBytes(UTF_8));
        for (int n = 0; n < 1000; n++) {
            bomb.write(eightMebibytes);
        }

        assertThatThrownBy(() -> Recorded.of(Exports.write(folder.resolve("bomb.gz"), bomb.toByteArray())))
                .hasMessageContaining("gzip bomb");
    }

    private static String withDoctype(String declarations) {
        return SOUND.replace("<measCollecFile>", "<!DOCTYPE measCollecFile " + declarations + "><measCollecFile>");
    }

    private void assertRefused(String text, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    private Recorded read(String text) throws IOException {
        return Recorded.of(Exports.write(folder.resolve("file"), text));
    }
}
