package dev.plateau.casefile.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at eight bytes of text at once. */
final class ByteWords {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EVERY_BYTE = 0x0101010101010101L;
    private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;

    private ByteWords() {}

    /** Eight bytes, with the first in the lowest bits. */
    static long at(byte[] bytes, int offset) {
        return (long) LONGS.get(bytes, offset);
    }

    /** The first {@code count} bytes, up to eight, with zeros after them. */
    static long first(byte[] bytes, int offset, int count) {
        long word = at(bytes, offset);
        return count >= Long.BYTES ? word : word & ((1L << (count << 3)) - 1);
    }

    /** The top bit of each byte that equals the ASCII character. */
    static long matches(long word, int character) {
        long difference = word ^ (character * EVERY_BYTE);
        return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
    }
}
