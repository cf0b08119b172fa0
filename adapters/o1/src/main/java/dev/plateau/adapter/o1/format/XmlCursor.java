package dev.plateau.adapter.o1.format;

import com.ctc.wstx.api.WstxInputProperties;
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
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Walks the elements of an untrusted XML file in constant memory. Namespaces are ignored, a DOCTYPE is skipped unread,
 * and no entity but XML's own five is expanded.
 */
final class XmlCursor {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_ATTRIBUTES = 64;
    private static final int MAX_ATTRIBUTE_CHARACTERS = 4096;
    private static final int MAX_NAMES = 1000;
    private static final int MAX_NAME_CHARACTERS = 256;
    private static final int MAX_TOKEN_BYTES = 4 << 20;

    private final Path file;
    private final int skippedLines;
    private final XMLStreamReader xml;
    private final Set<String> names = new HashSet<>();
    private long bytesInToken;

    /** {@code in} starts at the XML, which follows {@code skippedLines} lines of something else. */
    XmlCursor(Path file, InputStream in, int skippedLines) {
        this.file = file;
        this.skippedLines = skippedLines;
        // A factory keeps the names that it has seen, so each file gets its own.
        XMLInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(WstxInputFactory.P_LAZY_PARSING, false);
        factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, MAX_DEPTH);
        factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTES_PER_ELEMENT, MAX_ATTRIBUTES);
        factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, MAX_ATTRIBUTE_CHARACTERS);
        try {
            xml = factory.createXMLStreamReader(new Metered(in));
        } catch (XMLStreamException e) {
            throw explain(e, 1);
        }
    }

    /** Moves to the next child of the open element; false, and past its end, when there is none. */
    boolean nextChild() {
        int event;
        do {
            event = advance();
        } while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT);
        return event == XMLStreamConstants.START_ELEMENT;
    }

    /** The open element's name, less any prefix. */
    String name() {
        String name = xml.getLocalName();
        return name.substring(name.indexOf(':') + 1);
    }

    /** The first of these attributes that the open element has, in any letter case; else empty. */
    String attribute(String... spellings) {
        for (String spelling : spellings) {
            for (int n = 0; n < xml.getAttributeCount(); n++) {
                if (xml.getAttributeLocalName(n).equalsIgnoreCase(spelling)) {
                    return xml.getAttributeValue(n).strip();
                }
            }
        }
        return "";
    }

    /** The open element's text. Moves past its end. */
    String text() {
        String name = name();
        StringBuilder text = new StringBuilder();
        for (int event = advance(); event != XMLStreamConstants.END_ELEMENT; event = advance()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                throw error("<" + name + "> holds an element where its value should be");
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
            if (text.length() > MAX_TOKEN_BYTES) {
                throw tooLong();
            }
        }
        return text.toString().strip();
    }

    /** The open element's text, split at white space. Moves past its end. */
    List<String> words() {
        String text = text();
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= text.length(); at++) {
            if (at == text.length() || text.charAt(at) <= ' ') {
                if (at > start) {
                    words.add(text.substring(start, at));
                }
                start = at + 1;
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
        int event;
        do {
            event = advance();
        } while (event != XMLStreamConstants.END_DOCUMENT);
    }

    /** The time that an attribute's text gives; empty if a change of the clocks makes it ambiguous. */
    Optional<Instant> time(Times times, String attribute, String text) {
        try {
            return times.parse(text);
        } catch (DateTimeException e) {
            throw error(attribute + " " + Spelling.quote(text) + " " + e.getMessage());
        }
    }

    BadInputException error(String cause) {
        return new BadInputException(file, skippedLines + xml.getLocation().getLineNumber(), cause);
    }

    private int advance() {
        try {
            bytesInToken = 0;
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                count(xml.getLocalName());
                for (int n = 0; n < xml.getAttributeCount(); n++) {
                    count(xml.getAttributeLocalName(n));
                }
            } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
                count(xml.getPITarget());
            }
            return event;
        } catch (XMLStreamException e) {
            throw explain(e, xml.getLocation().getLineNumber());
        }
    }

    /** The parser remembers every name, so a file of ever new ones would fill the heap. */
    private void count(String name) {
        if (names.add(name) && (names.size() > MAX_NAMES || name.length() > MAX_NAME_CHARACTERS)) {
            throw error("the file has over " + MAX_NAMES + " kinds of element and attribute, or a name of over "
                    + MAX_NAME_CHARACTERS + " characters");
        }
    }

    private BadInputException tooLong() {
        return new BadInputException(
                file, "has a single value, tag or comment of over " + (MAX_TOKEN_BYTES >> 20) + " MiB");
    }

    private BadInputException explain(XMLStreamException failure, int lastLine) {
        String detail = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        String cause;
        if (failure instanceof WstxEOFException) {
            cause = "the file stops before its XML ends; it is half-written, or was cut short";
        } else if (detail.contains("Undeclared general entity")) {
            cause = "the file uses an entity, and entities are never expanded or fetched";
        } else if (detail.contains("Element Depth")) {
            cause = "elements are nested more than " + MAX_DEPTH + " deep";
        } else {
            cause = "not valid XML: " + Spelling.printable(detail.substring(0, Math.min(detail.length(), 200)));
        }
        int line =
                failure.getLocation() == null ? lastLine : failure.getLocation().getLineNumber();
        return new BadInputException(file, skippedLines + line, cause);
    }

    /** Stops the parser from buffering without end inside one name, comment or text. */
    private final class Metered extends FilterInputStream {
        Metered(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = in.read(into, offset, length);
            bytesInToken += count;
            if (bytesInToken > MAX_TOKEN_BYTES) {
                throw tooLong();
            }
            return count;
        }
    }
}
