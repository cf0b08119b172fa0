package dev.plateau.exports.format;

import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/**
 * Tells files apart by two checksums, which together are one of 64 bits. Processors compute them at memory speed, while a
 * cryptographic digest would take a sixth of a large import. It need not resist forgery: who can plant a file can plant
 * false counters.
 */
final class Fingerprint implements Checksum {
    private final Checksum high = new CRC32();
    private final Checksum low = new CRC32C();

    @Override
    public void update(int value) {
        high.update(value);
        low.update(value);
    }

    @Override
    public void update(byte[] bytes, int from, int count) {
        high.update(bytes, from, count);
        low.update(bytes, from, count);
    }

    @Override
    public long getValue() {
        return high.getValue() << Integer.SIZE | low.getValue();
    }

    @Override
    public void reset() {
        high.reset();
        low.reset();
    }
}
