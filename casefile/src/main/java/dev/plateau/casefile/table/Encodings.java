package dev.plateau.casefile.table;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A text as UTF-8 or Windows-1252, without a byte-order mark. It undoes gzip, UTF-16 and other code pages, by content
 * rather than by file name. The code page is chosen at the first byte that is not ASCII, however late that comes.
 */
public final class Encodings extends InputStream {
    private static final int BUFFER_BYTES = 1 << 16;

    private InputStream in;
    private @Nullable Charset charset;

    private Encodings(InputStream in, @Nullable Charset charset) {
        this.in = in;
        this.charset = charset;
    }

    public static Encodings open(Path file, InputStream stored) throws IOException {
        InputStream in = new BufferedInputStream(Unpacked.gunzipped(new BufferedInputStream(stored)));
        byte[] start = peek(in);
        if (startsWith(start, 'P', 'K', 3, 4)) {
            throw new BadInputException(file, "a workbook or a zip archive must be a file, and not gzipped");
        } else if (startsWith(start, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw new BadInputException(
                    file,
                    "this is an old .xls workbook, or one with a password; save it as .xlsx without one, or as CSV");
        } else if (startsWith(start, 0xef, 0xbb, 0xbf)) {
            in.skipNBytes(3);
            return new Encodings(in, StandardCharsets.UTF_8);
        } else if (startsWith(start, 0xff, 0xfe) || startsWith(start, 0xfe, 0xff)) {
            return converted(in, StandardCharsets.UTF_16);
        } else if (start.length == 4 && start[0] != 0 && start[1] == 0 && start[3] == 0) {
            return converted(in, StandardCharsets.UTF_16LE);
        } else if (start.length == 4 && start[0] == 0 && start[1] != 0 && start[2] == 0) {
            return converted(in, StandardCharsets.UTF_16BE);
        }
        return new Encodings(in, null);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        if (charset != null || count <= 0 || isAscii(into, offset, offset + count)) {
            return count;
        }
        byte[] more = in.readNBytes(BUFFER_BYTES);
        byte[] sample = ByteBuffer.allocate(count + more.length)
                .put(into, offset, count)
                .put(more)
                .array();
        Charset found = CodePages.of(sample);
        charset = found;
        in = new SequenceInputStream(new ByteArrayInputStream(sample), in);
        if (!found.equals(StandardCharsets.UTF_8) && !found.equals(CodePages.WESTERN)) {
            in = new Utf8Stream(new InputStreamReader(in, found));
        }
        return in.read(into, offset, length);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    Optional<Charset> codePage() {
        return StandardCharsets.UTF_8.equals(charset) ? Optional.empty() : Optional.ofNullable(charset);
    }

    private static Encodings converted(InputStream in, Charset unicode) {
        return new Encodings(new Utf8Stream(new InputStreamReader(in, unicode)), StandardCharsets.UTF_8);
    }

    private static boolean isAscii(byte[] bytes, int from, int to) {
        long all = 0;
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            all |= ByteWords.at(bytes, at);
        }
        for (; at < to; at++) {
            all |= bytes[at];
        }
        return (all & 0x8080808080808080L) == 0;
    }

    /** A field's text: UTF-8 where it is valid as that, else Windows-1252, with accents in their composed form. */
    static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
        if (Spelling.isAscii(text)) {
            return text;
        }
        try {
            text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, to - from))
                    .toString();
        } catch (CharacterCodingException e) {
            text = new String(bytes, from, to - from, CodePages.WESTERN);
        }
        return Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll("^[\\h\\uFEFF]+|(?<!\\h)\\h+$", "");
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(4);
        byte[] start = in.readNBytes(4);
        in.reset();
        return start;
    }

    private static boolean startsWith(byte[] bytes, int... magic) {
        for (int i = 0; i < magic.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xff) != magic[i]) {
                return false;
            }
        }
        return true;
    }

    /** Characters, re-encoded as UTF-8. */
    private static final class Utf8Stream extends ChunkedStream {
        private final Reader source;
        private final char[] characters = new char[BUFFER_BYTES];

        Utf8Stream(Reader source) {
            this.source = source;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }

        @Override
        String nextChunk() throws IOException {
            int count = source.read(characters, 0, characters.length - 1);
            if (count > 0 && Character.isHighSurrogate(characters[count - 1])) {
                count += Math.max(0, source.read(characters, count, 1));
            }
            return new String(characters, 0, Math.max(count, 0));
        }
    }
}
