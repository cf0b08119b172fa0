package dev.plateau.exports.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.ctc.wstx.stax.WstxInputFactory;
import dev.plateau.casefile.table.BadInputException;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.junit.jupiter.api.Test;

/** Woodstox says what each document holds. */
class XmlCursorTest {
    private static final String PROLOG = "<?xml version='1.0'?><!DOCTYPE root [<!-- ' > --><!ENTITY e \"]>\">]>\n";
    private static final String BODY = """
            <root><m:row id="a&amp;b&#x4e2d;" other = '>"' ><v>1 &lt; 2 é</v><!-- <v>9</v> --><v id=''/>
            <v><![CDATA[<&]]>x<?pi ?>y&#65;</v ></m:row><row id="海港"/></root>
            """;
    private static final List<String> SPLINTERS =
            List.of("<", ">", "/", "\"", "'", "=", " ", "&", "</v>", "<v>", "\0", "<!", "x");

    @Test
    void readsTheSameWhereverItsBufferEnds() {
        for (int shift = 0; shift <= PROLOG.length() + BODY.length() + 20; shift++) {
            String padded = PROLOG.replace("?>", "?>" + " ".repeat((1 << 16) - shift)) + BODY;

            assertThat(ours(padded)).as("shift %d", shift).isPresent().isEqualTo(theirs(padded));
        }
    }

    @Test
    void agreesOnWhichDamagedDocumentsAreSoundAndWhatTheyHold() {
        int refused = 0;
        String sound =
                BODY.replace("<?pi ?>", "").replace("<!-- <v>9</v> -->", "").replace("<![CDATA[<&]]>", "");
        for (int seed = 0; seed < 5000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int at = random.nextInt(sound.length());
            String damaged = sound.substring(0, at)
                    + (random.nextBoolean() ? SPLINTERS.get(random.nextInt(SPLINTERS.size())) : "")
                    + sound.substring(Math.min(sound.length(), at + random.nextInt(4)));

            assertThat(ours(damaged)).as(damaged).isEqualTo(theirs(damaged));
            refused += ours(damaged).isEmpty() ? 1 : 0;
        }
        assertThat(refused).isBetween(1000, 4500);
    }

    @Test
    void countsLinesAcrossBuffers() {
        XmlCursor xml = cursor("<a>\n" + "<b>text</b>\n".repeat(50_000) + "</c>");
        xml.nextChild();

        assertThatThrownBy(xml::skip).hasMessage("a.xml line 50002: not valid XML: expected </a>");
    }

    private static XmlCursor cursor(String document) {
        return new XmlCursor(Path.of("a.xml"), new ByteArrayInputStream(document.getBytes(UTF_8)), UTF_8, 0);
    }

    private static Optional<List<String>> ours(String document) {
        List<String> seen = new ArrayList<>();
        try {
            XmlCursor xml = cursor(document);
            xml.nextChild();
            walk(xml, seen);
            xml.finish();
            return Optional.of(seen);
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    private static void walk(XmlCursor xml, List<String> seen) {
        seen.add(xml.name() + "#" + xml.attribute("id"));
        if (xml.name().equals("v")) {
            seen.add(xml.text());
            return;
        }
        while (xml.nextChild()) {
            walk(xml, seen);
        }
    }

    private static Optional<List<String>> theirs(String document) {
        XMLInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(WstxInputFactory.P_LAZY_PARSING, false);
        List<String> seen = new ArrayList<>();
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new ByteArrayInputStream(document.getBytes(UTF_8)));
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    String name =
                            xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
                    seen.add(name + "#"
                            + Optional.ofNullable(xml.getAttributeValue(null, "id"))
                                    .orElse("")
                                    .strip());
                    if (name.equals("v")) {
                        seen.add(xml.getElementText().strip());
                    }
                }
            }
            return Optional.of(seen);
        } catch (XMLStreamException e) {
            return Optional.empty();
        }
    }
}
