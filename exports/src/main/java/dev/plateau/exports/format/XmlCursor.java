package dev.plateau.exports.format;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import com.ctc.wstx.exc.WstxEOFException;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Times;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.codehaus.stax2.XMLInputFactory2;
import org.codehaus.stax2.XMLStreamReader2;

/**
 * Has Woodstox walk the elements of an untrusted XML file, within limits. Namespaces are ignored, a DOCTYPE is skipped unread, and no entity but
 * XML's own five is expanded.
 */
final class XmlCursor {
    private static final int MAX_VALUE_BYTES = 4 << 20;
    private static final int MAX_ATTRIBUTE_CHARACTERS = 4096;
    private static final int MAX_DEPTH = 32;

    private final Path file;
    private final int skippedLines;
    private final XMLStreamReader2 xml;
    private final ElementWords words = new ElementWords();
    private int bytesInValue;

    /** {@code in} starts at the XML, which follows {@code skippedLines} lines of something else. */
    XmlCursor(Path file, InputStream in, int skippedLines) {
        this.file = file;
        this.skippedLines = skippedLines;
        // A factory keeps every name that it meets, so none is shared between files.
        XMLInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        try {
            // A byte-order mark outranks the declaration, which editors leave as it was.
            BOMInputStream marked = BOMInputStream.builder()
                    .setInputStream(in)
                    .setByteOrderMarks(ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                    .get();
            xml = (XMLStreamReader2) factory.createXMLStreamReader(new Metered(marked), marked.getBOMCharsetName());
        } catch (IOException e) {
            throw new BadInputException(file, BadInputException.reason(e));
        } catch (XMLStreamException e) {
            throw invalid(e);
        }
    }

    /** Moves to the next child of the open element; false, and past its end, when there is none. */
    boolean nextChild() {
        int event;
        do {
            bytesInValue = 0;
            event = next();
        } while (event != START_ELEMENT && event != END_ELEMENT);
        if (xml.getDepth() > MAX_DEPTH) {
            throw error("elements are nested more than " + MAX_DEPTH + " deep");
        }
        return event == START_ELEMENT;
    }

    /** The open element's name, less any prefix. */
    String name() {
        return withoutPrefix(xml.getLocalName());
    }

    /** The first of these attributes that the element just opened has, in any letter case; else empty. */
    String attribute(String... spellings) {
        for (String spelling : spellings) {
            for (int n = 0; n < xml.getAttributeCount(); n++) {
                if (withoutPrefix(xml.getAttributeLocalName(n)).equalsIgnoreCase(spelling)) {
                    String value = xml.getAttributeValue(n);
                    if (value.length() > MAX_ATTRIBUTE_CHARACTERS) {
                        throw error("an attribute has over " + MAX_ATTRIBUTE_CHARACTERS + " characters");
                    }
                    return value.strip();
                }
            }
        }
        return "";
    }

    /** The open element's text. Moves past its end. */
    String text() {
        return content().text();
    }

    /** The open element's text, split at white space. Moves past its end. */
    List<String> words() {
        return content().split().toList();
    }

    /** The open element's text, which lasts until more is read. Moves past its end. */
    ElementWords content() {
        String name = name();
        words.clear();
        for (int event = next(); event != END_ELEMENT; event = next()) {
            if (event == START_ELEMENT) {
                throw error("<" + name + "> holds an element where its value should be");
            } else if (event == CHARACTERS || event == CDATA) {
                words.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        return words;
    }

    /** Moves past the end of the open element. */
    void skip() {
        while (nextChild()) {
            skip();
        }
    }

    /** After the root's end, checks that no second document follows unread. */
    void finish() {
        while (next() != END_DOCUMENT) {
            bytesInValue = 0;
        }
    }

    /** The time that an attribute's text gives; empty if a change of the clocks makes it ambiguous. */
    Optional<Instant> time(Times times, String attribute, String written) {
        try {
            return times.parse(written);
        } catch (DateTimeException e) {
            throw error(attribute + " " + Spelling.quote(written) + " " + e.getMessage());
        }
    }

    BadInputException error(String cause) {
        return new BadInputException(
                file, skippedLines + (long) xml.getLocation().getLineNumber(), cause);
    }

    private static String withoutPrefix(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    private int next() {
        try {
            return xml.next();
        } catch (XMLStreamException e) {
            throw invalid(e);
        }
    }

    private BadInputException invalid(XMLStreamException failure) {
        String complaint =
                String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        String cause;
        if (failure.getCause() instanceof IOException io) {
            cause = BadInputException.reason(io);
        } else if (complaint.startsWith("Undeclared general entity")) {
            cause = "the file uses an entity, and entities are never expanded or fetched";
        } else if (failure instanceof WstxEOFException) {
            cause = "the file stops before its XML ends; it is half-written, or was cut short";
        } else {
            cause = "not valid XML: " + Spelling.printable(complaint.substring(0, Math.min(200, complaint.length())));
        }
        Location at = failure.getLocation() == null && xml != null ? xml.getLocation() : failure.getLocation();
        return at == null
                ? new BadInputException(file, cause)
                : new BadInputException(file, skippedLines + (long) at.getLineNumber(), cause);
    }

    /** One limit for values, names and comments, where Woodstox has one only for some. */
    private final class Metered extends FilterInputStream {
        Metered(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (bytesInValue > MAX_VALUE_BYTES) {
                throw new IOException("one value or tag is over " + (MAX_VALUE_BYTES >> 20) + " MiB");
            }
            int count = in.read(into, offset, length);
            bytesInValue += count;
            return count;
        }
    }
}
