package dev.plateau.exports.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.plateau.casefile.table.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts XML into tags and text, in place in its buffer, and checks that the tags pair up. Comments, processing
 * instructions and a DOCTYPE are passed over unread. The encoding must keep ASCII as it is.
 *
 * <p>Exports are billions of tiny elements, on which Woodstox or Aalto alone takes most of the time that the whole import
 * does with this. Tests compare it with Woodstox.
 */
final class XmlScanner {
    static final int MAX_TOKEN_BYTES = 4 << 20;

    private static final int MAX_DEPTH = 32;
    private static final int MAX_ATTRIBUTES = 64;
    private static final int MAX_NAME_BYTES = 256;
    private static final int KNOWN_NAMES = 1 << 10;

    /** A step returns this in place of a position when its token runs past the bytes at hand. */
    private static final int CUT_SHORT = -1;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;
    private static final boolean[] IN_NAME = new boolean[256];

    static {
        for (int code = 0; code < IN_NAME.length; code++) {
            IN_NAME[code] = code > 0x7f || Character.isLetterOrDigit(code) || "_:.-".indexOf(code) >= 0;
        }
    }

    enum Token {
        START,
        END,
        TEXT,
        CDATA,
        IGNORED,
        END_OF_FILE
    }

    /** {@code local} is the name without its prefix. */
    record Name(byte[] bytes, String local) {}

    /** The bytes at hand, with a NUL after them that stops every loop. */
    byte[] bytes = new byte[1 << 16];

    /** Where the present text lies. */
    int from;

    int to;
    int attributes;
    final Name[] attributeNames = new Name[MAX_ATTRIBUTES];
    final int[] valueFrom = new int[MAX_ATTRIBUTES];
    final int[] valueTo = new int[MAX_ATTRIBUTES];

    /** Whether the present text or tag holds an ampersand. */
    boolean escaped;

    private final Path file;
    private final InputStream in;
    private final Name[] open = new Name[MAX_DEPTH];
    private final @Nullable Name[] known = new Name[KNOWN_NAMES];
    private Token token = Token.IGNORED;
    private int depth;
    private int position;
    private int limit;
    private long firstLine;
    private boolean endsAtOnce;
    private boolean rootSeen;
    private int nameHash;

    XmlScanner(Path file, InputStream in, long firstLine) {
        this.file = file;
        this.in = in;
        this.firstLine = firstLine;
    }

    Token next() {
        if (endsAtOnce) {
            endsAtOnce = false;
            depth--;
            return Token.END;
        }
        int end = scan(position);
        while (end == CUT_SHORT) {
            if (!refill()) {
                boolean complete = rootSeen && depth == 0 && position == limit;
                position = limit;
                if (!complete) {
                    throw error("the file stops before its XML ends; it is half-written, or was cut short");
                }
                return Token.END_OF_FILE;
            }
            end = scan(position);
        }
        position = end;
        return token;
    }

    /** The innermost open element. */
    String name() {
        return open[depth - 1].local;
    }

    BadInputException error(String cause) {
        return new BadInputException(file, firstLine + linesBefore(position), cause);
    }

    BadInputException tooLong() {
        return error("has a single value, tag or comment of over " + (MAX_TOKEN_BYTES >> 20) + " MiB");
    }

    private int scan(int start) {
        escaped = false;
        if (bytes[start] != '<') {
            return depth == 0 ? outsideRoot(start) : text(start);
        }
        return switch (bytes[start + 1]) {
            case '/' -> endTag(start + 2);
            case '?' -> ignoredUntil(start + 2, "?>");
            case '!' -> declaration(start);
            default -> startTag(start + 1);
        };
    }

    private int text(int start) {
        byte[] text = bytes;
        int at = start;
        for (byte next = text[at]; next != '<'; next = text[++at]) {
            if (next == '&') {
                escaped = true;
            } else if (next == 0) {
                // White space may go on for any length. Other text must stay whole, for the entities in it.
                if (at < limit || at == start || afterSpace(start) < limit) {
                    return invalid(at, "a NUL character");
                }
                break;
            }
        }
        token = Token.TEXT;
        from = start;
        to = at;
        return at;
    }

    private int outsideRoot(int start) {
        token = Token.IGNORED;
        int end = afterSpace(start);
        return end > start ? end : invalid(start, "text outside the root element");
    }

    private int startTag(int start) {
        int at = afterName(start);
        if (at == start || at == limit) {
            return invalid(at, "a tag has no name");
        }
        Name name = nameAt(start, at);
        attributes = 0;
        while (bytes[at] != '>' && (bytes[at] != '/' || bytes[at + 1] != '>')) {
            int next = afterSpace(at);
            if (next == at) {
                return invalid(
                        bytes[at] == '/' ? at + 1 : at, "the tag <" + name.local + "> does not end as it should");
            }
            at = IN_NAME[bytes[next] & 0xff] ? attribute(next) : next;
            if (at == CUT_SHORT) {
                return CUT_SHORT;
            }
        }
        if (depth == MAX_DEPTH) {
            throw error("elements are nested more than " + MAX_DEPTH + " deep");
        } else if (depth == 0 && rootSeen) {
            return invalid(start, "a second root element");
        }
        rootSeen = true;
        open[depth++] = name;
        token = Token.START;
        endsAtOnce = bytes[at] == '/';
        return endsAtOnce ? at + 2 : at + 1;
    }

    private int attribute(int start) {
        int nameEnd = afterName(start);
        int equals = afterSpace(nameEnd);
        int at = bytes[equals] == '=' ? afterSpace(equals + 1) : equals;
        byte quote = bytes[at];
        if (at == equals || (quote != '"' && quote != '\'')) {
            return invalid(at, "an attribute has no value in quotes");
        } else if (attributes == MAX_ATTRIBUTES) {
            throw error("an element has over " + MAX_ATTRIBUTES + " attributes");
        }
        Name name = nameAt(start, nameEnd);
        for (int earlier = 0; earlier < attributes; earlier++) {
            if (Arrays.equals(attributeNames[earlier].bytes, name.bytes)) {
                return invalid(start, "the attribute " + name.local + " is given twice");
            }
        }
        attributeNames[attributes] = name;
        valueFrom[attributes] = ++at;
        for (byte next = bytes[at]; next != quote; next = bytes[++at]) {
            if (next == '&') {
                escaped = true;
            } else if (next == '<' || next == 0) {
                return invalid(at, "the value of " + name.local + " has no closing quote");
            }
        }
        valueTo[attributes++] = at;
        return at + 1;
    }

    private int endTag(int start) {
        if (depth == 0) {
            return invalid(start, "an end tag outside the root element");
        }
        int nameEnd = start;
        for (byte expected : open[depth - 1].bytes) {
            if (bytes[nameEnd] != expected) {
                return invalid(nameEnd, "expected </" + name() + ">");
            }
            nameEnd++;
        }
        int at = afterSpace(nameEnd);
        if (bytes[at] != '>') {
            return invalid(at, "expected </" + name() + ">");
        }
        depth--;
        token = Token.END;
        return at + 1;
    }

    private int declaration(int start) {
        if (holds(start, "<!--")) {
            return ignoredUntil(start + 4, "-->");
        } else if (depth > 0 && holds(start, "<![CDATA[")) {
            from = start + 9;
            int end = ignoredUntil(from, "]]>");
            to = end - 3;
            token = Token.CDATA;
            return end;
        } else if (!rootSeen && holds(start, "<!DOCTYPE")) {
            return doctype(start);
        }
        return start + 9 > limit ? CUT_SHORT : invalid(start, "<! begins no comment or CDATA");
    }

    private int doctype(int start) {
        boolean inSubset = false;
        int at = start + 1;
        while (at != CUT_SHORT && at < limit && (inSubset || bytes[at] != '>')) {
            byte next = bytes[at];
            if (next == '"' || next == '\'') {
                at = ignoredUntil(at + 1, Character.toString(next));
            } else if (holds(at, "<!--")) {
                at = ignoredUntil(at + 4, "-->");
            } else {
                inSubset = next == '[' || (inSubset && next != ']');
                at++;
            }
        }
        token = Token.IGNORED;
        return at == CUT_SHORT || at == limit ? CUT_SHORT : at + 1;
    }

    private int ignoredUntil(int start, String end) {
        token = Token.IGNORED;
        for (int at = start; at < limit; at++) {
            if (holds(at, end)) {
                return at + end.length();
            }
        }
        return CUT_SHORT;
    }

    private boolean holds(int at, String text) {
        for (int n = 0; n < text.length(); n++) {
            if (bytes[at + n] != text.charAt(n)) {
                return false;
            }
        }
        return true;
    }

    private boolean holds(int at, byte[] name) {
        for (int n = 0; n < name.length; n++) {
            if (bytes[at + n] != name[n]) {
                return false;
            }
        }
        return true;
    }

    private int afterSpace(int start) {
        int at = start;
        while (bytes[at] == ' ' || bytes[at] == '\n' || bytes[at] == '\t' || bytes[at] == '\r') {
            at++;
        }
        return at;
    }

    private int afterName(int start) {
        int at = start;
        int hash = 0;
        while (IN_NAME[bytes[at] & 0xff]) {
            hash = 31 * hash + bytes[at++];
        }
        nameHash = hash;
        return at;
    }

    /** The name that {@link #afterName} just passed. A new one displaces an older one, so memory stays the same. */
    private Name nameAt(int start, int end) {
        int slot = (nameHash ^ nameHash >>> 10) & (KNOWN_NAMES - 1);
        Name name = known[slot];
        if (name == null || name.bytes.length != end - start || !holds(start, name.bytes)) {
            if (end - start > MAX_NAME_BYTES) {
                throw error("a name has over " + MAX_NAME_BYTES + " characters");
            }
            String whole = new String(bytes, start, end - start, ISO_8859_1);
            name = new Name(Arrays.copyOfRange(bytes, start, end), whole.substring(whole.indexOf(':') + 1));
            known[slot] = name;
        }
        return name;
    }

    /** What stands at the end of the bytes at hand is no fault: more must be read. */
    private int invalid(int at, String cause) {
        if (at >= limit) {
            return CUT_SHORT;
        }
        position = at;
        throw error("not valid XML: " + cause);
    }

    /** Keeps the unfinished token, and reads as much after it as fits. False at the end of the file. */
    private boolean refill() {
        firstLine += linesBefore(position);
        System.arraycopy(bytes, position, bytes, 0, limit - position);
        limit -= position;
        position = 0;
        if (limit > MAX_TOKEN_BYTES) {
            throw tooLong();
        } else if (limit > bytes.length / 2) {
            bytes = Arrays.copyOf(bytes, Math.min(2 * bytes.length, MAX_TOKEN_BYTES + 2));
        }
        try {
            int count = in.readNBytes(bytes, limit, bytes.length - 1 - limit);
            limit += count;
            bytes[limit] = 0;
            return count > 0;
        } catch (IOException e) {
            throw new BadInputException(file, BadInputException.reason(e));
        }
    }

    private int linesBefore(int end) {
        byte[] text = bytes;
        int lines = 0;
        int at = 0;
        for (; at + Long.BYTES <= end; at += Long.BYTES) {
            // Leaves the top bit set in each byte that was a line feed.
            long word = (long) LONGS.get(text, at) ^ 0x0a0a0a0a0a0a0a0aL;
            lines += Long.bitCount(~(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS));
        }
        for (; at < end; at++) {
            lines += text[at] == '\n' ? 1 : 0;
        }
        return lines;
    }
}
