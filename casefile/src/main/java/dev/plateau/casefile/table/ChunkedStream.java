package dev.plateau.casefile.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Text that is made a chunk at a time, read as UTF-8. */
abstract class ChunkedStream extends InputStream {
    private ByteBuffer ready = ByteBuffer.allocate(0);

    /** Empty only at the end. It must not split a surrogate pair. */
    abstract String nextChunk() throws IOException;

    @Override
    public final int read() throws IOException {
        return fill() ? ready.get() & 0xff : -1;
    }

    @Override
    public final int read(byte[] into, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, ready.remaining());
        ready.get(into, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        if (!ready.hasRemaining()) {
            ready = StandardCharsets.UTF_8.encode(nextChunk());
        }
        return ready.hasRemaining();
    }
}
