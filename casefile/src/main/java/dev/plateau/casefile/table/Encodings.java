package dev.plateau.casefile.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.zip.GZIPInputStream;

/** Undoes gzip and UTF-16, by content rather than by file name, so that the rest of the reader sees plain bytes. */
final class Encodings {
    private static final int BUFFER_BYTES = 1 << 16;

    private Encodings() {}

    /** The file's text as UTF-8 or Windows-1252, without a byte-order mark. */
    static InputStream plainBytes(Path file, InputStream stored) throws IOException {
        InputStream in = new BufferedInputStream(stored);
        if (startsWith(peek(in), 0x1f, 0x8b)) {
            in = new BufferedInputStream(new GZIPInputStream(in, BUFFER_BYTES));
        }
        byte[] start = peek(in);
        if (startsWith(start, 'P', 'K', 3, 4) || startsWith(start, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw new BadInputException(file, "this is a workbook or a zip archive; save the table as CSV");
        } else if (startsWith(start, 0xef, 0xbb, 0xbf)) {
            in.skipNBytes(3);
        } else if (startsWith(start, 0xff, 0xfe) || startsWith(start, 0xfe, 0xff)) {
            return new Utf8Stream(new InputStreamReader(in, StandardCharsets.UTF_16));
        } else if (start.length == 4 && start[0] != 0 && start[1] == 0 && start[3] == 0) {
            return new Utf8Stream(new InputStreamReader(in, StandardCharsets.UTF_16LE));
        } else if (start.length == 4 && start[0] == 0 && start[1] != 0 && start[2] == 0) {
            return new Utf8Stream(new InputStreamReader(in, StandardCharsets.UTF_16BE));
        }
        return in;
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
            text = new String(bytes, from, to - from, Charset.forName("windows-1252"));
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
    private static final class Utf8Stream extends InputStream {
        private final Reader source;
        private final char[] characters = new char[BUFFER_BYTES];
        private ByteBuffer ready = ByteBuffer.allocate(0);

        Utf8Stream(Reader source) {
            this.source = source;
        }

        @Override
        public int read() throws IOException {
            return fill() ? ready.get() & 0xff : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (!fill()) {
                return -1;
            }
            int count = Math.min(length, ready.remaining());
            ready.get(into, offset, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }

        private boolean fill() throws IOException {
            if (ready.hasRemaining()) {
                return true;
            }
            int count = source.read(characters, 0, characters.length - 1);
            if (count > 0 && Character.isHighSurrogate(characters[count - 1])) {
                count += Math.max(0, source.read(characters, count, 1));
            }
            ready = StandardCharsets.UTF_8.encode(new String(characters, 0, Math.max(count, 0)));
            return ready.hasRemaining();
        }
    }
}
