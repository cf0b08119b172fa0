package dev.plateau.casefile.table;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** A file's bytes, gunzipped if need be, that refuses to grow beyond what real exports do. */
public final class Unpacked extends FilterInputStream {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final long MAX_BYTES = 16L << 30;

    /** Counter files that are nearly all zeros shrink a few hundred times; a bomb reaches deflate's limit of 1,032. */
    static final int MAX_RATIO = 500;

    private static final long ALWAYS_ALLOWED_BYTES = 16 << 20;

    private final Path file;
    private final SeekableByteChannel stored;
    private long bytes;

    private Unpacked(Path file, SeekableByteChannel stored, InputStream plain) {
        super(plain);
        this.file = file;
        this.stored = stored;
    }

    public static InputStream open(Path file) throws IOException {
        SeekableByteChannel stored = Files.newByteChannel(file);
        try {
            InputStream plain = gunzipped(new BufferedInputStream(Channels.newInputStream(stored)));
            return new BufferedInputStream(new Unpacked(file, stored, plain), BUFFER_BYTES);
        } catch (IOException e) {
            stored.close();
            throw e;
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        bytes += Math.max(count, 0);
        check(file, bytes, stored.position());
        return count;
    }

    static InputStream gunzipped(BufferedInputStream in) throws IOException {
        in.mark(2);
        boolean gzipped = in.read() == 0x1f && in.read() == 0x8b;
        in.reset();
        return gzipped ? new GZIPInputStream(in, BUFFER_BYTES) : in;
    }

    static void check(Path file, long bytes, long storedBytes) {
        if (bytes > MAX_BYTES) {
            throw new BadInputException(file, "is over the limit of " + (MAX_BYTES >> 30) + " GiB; split it");
        }
        if (bytes > ALWAYS_ALLOWED_BYTES && bytes > MAX_RATIO * storedBytes) {
            throw new BadInputException(
                    file,
                    "unpacks to over " + MAX_RATIO
                            + " times its size, as a zip or gzip bomb does; if it is sound, unpack it");
        }
    }
}
