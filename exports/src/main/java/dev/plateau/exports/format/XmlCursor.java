package dev.plateau.exports.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Times;
import dev.plateau.exports.format.XmlScanner.Token;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Walks the elements of an untrusted XML file in constant memory. Namespaces are ignored, a DOCTYPE is skipped unread,
 * and no entity but XML's own five is expanded.
 */
final class XmlCursor {
    private static final int MAX_ATTRIBUTE_BYTES = 4096;
    private static final int MAX_DIGITS = 9;
    private static final Pattern REFERENCE = Pattern.compile("&(?:#(\\d{1,7});|#x(\\p{XDigit}{1,6});|([\\w.:-]+);)?");
    private static final Map<String, String> ENTITIES =
            Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "apos", "'");

    private final XmlScanner xml;
    private final Charset charset;

    /** The text of the element that was last read, and for each word in it: its start, its end and its value. */
    private byte[] text = new byte[256];

    private int length;
    private int[] words = new int[3 * 16];

    /** {@code in} starts at the XML, which follows {@code skippedLines} lines of something else. */
    XmlCursor(Path file, InputStream in, Charset charset, int skippedLines) {
        this.xml = new XmlScanner(file, in, skippedLines + 1L);
        this.charset = charset;
    }

    /** Moves to the next child of the open element; false, and past its end, when there is none. */
    boolean nextChild() {
        Token token;
        do {
            token = advance();
        } while (token != Token.START && token != Token.END);
        return token == Token.START;
    }

    /** The open element's name, less any prefix. */
    String name() {
        return xml.name();
    }

    /** The first of these attributes that the element just opened has, in any letter case; else empty. */
    String attribute(String... spellings) {
        for (String spelling : spellings) {
            for (int n = 0; n < xml.attributes; n++) {
                if (xml.attributeNames[n].local().equalsIgnoreCase(spelling)) {
                    return attribute(n);
                }
            }
        }
        return "";
    }

    /** The open element's text. Moves past its end. */
    String text() {
        readText();
        return decode(text, 0, length).strip();
    }

    /** The open element's text, split at white space. Moves past its end. */
    List<String> words() {
        return IntStream.range(0, splitWords()).mapToObj(this::word).toList();
    }

    /** As {@link #words}, but gives only their number. Each can then be asked for, until more text is read. */
    int splitWords() {
        readText();
        byte[] bytes = text;
        int used = 0;
        for (int at = 0; at < length; at++) {
            if (isSpace(bytes[at])) {
                continue;
            }
            if (used == words.length) {
                words = Arrays.copyOf(words, 2 * used);
            }
            int start = at;
            int value = 0;
            int negativeUnlessDigits = 0;
            for (; at < length && !isSpace(bytes[at]); at++) {
                int digit = bytes[at] - '0';
                negativeUnlessDigits |= digit | (9 - digit);
                value = 10 * value + digit;
            }
            words[used++] = start;
            words[used++] = at;
            words[used++] = negativeUnlessDigits < 0 || at - start > MAX_DIGITS ? -1 : value;
        }
        return used / 3;
    }

    String word(int index) {
        return decode(text, words[3 * index], words[3 * index + 1]);
    }

    /** The word as a whole number of 0 or more; negative if it is anything else. */
    int wholeNumber(int index) {
        return words[3 * index + 2];
    }

    /** Moves past the end of the open element. */
    void skip() {
        while (nextChild()) {
            skip();
        }
    }

    /** After the root's end, checks that no second document follows unread. */
    void finish() {
        Token token;
        do {
            token = advance();
        } while (token != Token.END_OF_FILE);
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
        return xml.error(cause);
    }

    /** An entity is refused wherever it stands: one that is passed over could hide elements. */
    private Token advance() {
        Token token = xml.next();
        if (xml.escaped && token == Token.TEXT) {
            unescape(decode(xml.bytes, xml.from, xml.to));
        } else if (xml.escaped && token == Token.START) {
            IntStream.range(0, xml.attributes).forEach(this::attribute);
        }
        return token;
    }

    private String attribute(int index) {
        if (xml.valueTo[index] - xml.valueFrom[index] > MAX_ATTRIBUTE_BYTES) {
            throw error("an attribute has over " + MAX_ATTRIBUTE_BYTES + " characters");
        }
        String value = decode(xml.bytes, xml.valueFrom[index], xml.valueTo[index]);
        return (xml.escaped ? unescape(value) : value).strip();
    }

    private void readText() {
        String name = name();
        length = 0;
        for (Token token = xml.next(); token != Token.END; token = xml.next()) {
            if (token == Token.START) {
                throw error("<" + name + "> holds an element where its value should be");
            } else if (token == Token.TEXT && xml.escaped) {
                byte[] plain = unescape(decode(xml.bytes, xml.from, xml.to)).getBytes(charset);
                append(plain, 0, plain.length);
            } else if (token != Token.IGNORED) {
                append(xml.bytes, xml.from, xml.to);
            }
        }
    }

    private void append(byte[] bytes, int from, int to) {
        int longer = length + to - from;
        if (longer > XmlScanner.MAX_TOKEN_BYTES) {
            throw xml.tooLong();
        } else if (longer > text.length) {
            text = Arrays.copyOf(text, 2 * longer);
        }
        System.arraycopy(bytes, from, text, length, to - from);
        length = longer;
    }

    private String decode(byte[] bytes, int from, int to) {
        int all = 0;
        for (int at = from; at < to; at++) {
            all |= bytes[at];
        }
        try {
            return all >= 0
                    ? new String(bytes, from, to - from, ISO_8859_1)
                    : charset.newDecoder()
                            .decode(ByteBuffer.wrap(bytes, from, to - from))
                            .toString();
        } catch (CharacterCodingException e) {
            throw error("not valid XML: the text is not in the encoding " + charset
                    + "; name the right one in the file's first line");
        }
    }

    private String unescape(String written) {
        return REFERENCE.matcher(written).replaceAll(reference -> {
            if (reference.group(3) != null) {
                return Optional.ofNullable(ENTITIES.get(reference.group(3)))
                        .orElseThrow(
                                () -> error("the file uses an entity, and entities are never expanded or fetched"));
            }
            int code = reference.group(1) != null
                    ? Integer.parseInt(reference.group(1))
                    : reference.group(2) != null ? Integer.parseInt(reference.group(2), 16) : 0;
            if ((code < ' ' && "\t\n\r".indexOf(code) < 0) || !Character.isValidCodePoint(code)) {
                throw error("not valid XML: an ampersand begins no valid character; write it as &amp;");
            }
            return Matcher.quoteReplacement(Character.toString(code));
        });
    }

    private static boolean isSpace(byte character) {
        return (character & 0xff) <= ' ';
    }
}
