package dev.plateau.adapter.o1.output.netconf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.regex.Pattern;

/** The two ways in which RFC 6242 delimits messages. */
enum Framing {
    /** NETCONF 1.0, and every hello: a marker follows each message. */
    END_OF_MESSAGE {
        @Override
        void write(OutputStream out, byte[] message) throws IOException {
            out.write(message);
            out.write(MARKER.getBytes(US_ASCII));
        }

        @Override
        byte[] read(InputStream in) throws IOException {
            ByteArrayOutputStream message = new ByteArrayOutputStream();
            long lastSixBytes = 0;
            while (lastSixBytes != MARKER_BYTES) {
                int next = next(in);
                lastSixBytes = (lastSixBytes << Byte.SIZE | next) & 0xFFFF_FFFF_FFFFL;
                message.write(next);
                requireWithinLimit(message.size());
            }
            return Arrays.copyOf(message.toByteArray(), message.size() - MARKER.length());
        }
    },

    /** NETCONF 1.1: each chunk follows its length. */
    CHUNKED {
        @Override
        void write(OutputStream out, byte[] message) throws IOException {
            out.write(("\n#" + message.length + "\n").getBytes(US_ASCII));
            out.write(message);
            out.write("\n##\n".getBytes(US_ASCII));
        }

        @Override
        byte[] read(InputStream in) throws IOException {
            ByteArrayOutputStream message = new ByteArrayOutputStream();
            for (String header = chunkHeader(in); !header.equals("##"); header = chunkHeader(in)) {
                if (!CHUNK_SIZE.matcher(header).matches()) {
                    throw new IOException("the server broke NETCONF's chunked framing");
                }
                long size = Long.parseLong(header.substring(1));
                requireWithinLimit(message.size() + size);
                message.write(in.readNBytes((int) size));
            }
            return message.toByteArray();
        }
    };

    private static final int MAX_MESSAGE_BYTES = 32 << 20;
    private static final int MAX_HEADER_BYTES = 16;
    private static final String MARKER = "]]>]]>";
    private static final long MARKER_BYTES = MARKER.chars().asLongStream().reduce(0, (a, b) -> a << Byte.SIZE | b);
    private static final Pattern CHUNK_SIZE = Pattern.compile("#[1-9]\\d{0,9}");

    abstract void write(OutputStream out, byte[] message) throws IOException;

    abstract byte[] read(InputStream in) throws IOException;

    /** The next line that is not blank. Servers differ in the line breaks that they leave after the hello. */
    private static String chunkHeader(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        while (line.length() < MAX_HEADER_BYTES) {
            int next = next(in);
            if (next == '\n' && !line.toString().isBlank()) {
                break;
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }

    private static int next(InputStream in) throws IOException {
        int next = in.read();
        if (next < 0) {
            throw new EOFException("the server closed the NETCONF session");
        }
        return next;
    }

    private static void requireWithinLimit(long bytes) throws IOException {
        if (bytes > MAX_MESSAGE_BYTES) {
            throw new IOException("the server's reply is over the limit of " + (MAX_MESSAGE_BYTES >> 20) + " MiB");
        }
    }
}
