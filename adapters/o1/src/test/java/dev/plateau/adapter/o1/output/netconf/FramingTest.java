package dev.plateau.adapter.o1.output.netconf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FramingTest {
    @Test
    void joinsTheChunksOfAMessageAndStopsAtItsEnd() throws IOException {
        InputStream in = stream("\n#4\n<rpc\n#6\n>\n##\n<\n#2\n/>\n##\n\n#1\nx\n##\n");

        assertThat(Framing.CHUNKED.read(in)).asString().isEqualTo("<rpc>\n##\n</>");
        assertThat(Framing.CHUNKED.read(in)).asString().isEqualTo("x");
    }

    @Test
    void findsAMarkerThatFollowsItsOwnBeginning() throws IOException {
        assertThat(Framing.END_OF_MESSAGE.read(stream("<a>]]]]>]]>rest")))
                .asString()
                .isEqualTo("<a>]]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\n#0\n\n##\n",
                "\n#-1\n",
                "\n#4294967295\nabc",
                "\n#9\nshort",
                "<rpc-reply><ok/></rpc-reply>",
                ""
            })
    void refusesBrokenOrHugeChunks(String bytes) {
        assertThatThrownBy(() -> Framing.CHUNKED.read(stream(bytes))).isInstanceOf(IOException.class);
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }
}
