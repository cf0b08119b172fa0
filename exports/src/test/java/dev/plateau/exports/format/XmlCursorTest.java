package dev.plateau.exports.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class XmlCursorTest {
    @Test
    void joinsTheTextOfAnElementAndIgnoresPrefixes() {
        XmlCursor xml = cursor(
                "<!DOCTYPE v [<!ENTITY e \"]>\">]><m:v xmlns:m='x' ID=' a&amp;&#x4e2d;'>1 <![CDATA[<&]]>x<!-- c -->é</m:v>");
        xml.nextChild();

        assertThat(xml.name() + "#" + xml.attribute("id")).isEqualTo("v#a&中");
        assertThat(xml.words()).containsExactly("1", "<&xé");
    }

    @Test
    void namesTheLineOfAFault() {
        XmlCursor xml = cursor("<a>\n" + "<b>text</b>\n".repeat(50_000) + "</c>");
        xml.nextChild();

        assertThatThrownBy(xml::skip)
                .hasMessageStartingWith("a.xml line 50002: not valid XML")
                .hasMessageContaining("expected </a>");
    }

    private static XmlCursor cursor(String document) {
        return new XmlCursor(Path.of("a.xml"), new ByteArrayInputStream(document.getBytes(UTF_8)), 0);
    }
}
