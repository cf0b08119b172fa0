package dev.plateau.casefile.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Zip and tar archives, also within each other. One member at a time is unpacked to a temporary file, whose name is
 * never the member's. All members together must stay within the limits of {@link Unpacked}.
 */
public final class FileArchive {
    private static final int MAX_DEPTH = 4;
    private static final int MAX_MEMBERS = 1_000_000;
    private static final int TAR_MAGIC_AT = 257;

    /** What a file is, as its first bytes show. */
    public enum Kind {
        PLAIN,
        ZIP,
        TAR,
        WORKBOOK
    }

    /** Takes a member: {@code copy} lasts only for the call, and {@code name} is for messages. */
    @FunctionalInterface
    public interface Visitor {
        void visit(Path copy, Path name) throws IOException;
    }

    private final Path root;
    private final long storedBytes;
    private long unpackedBytes;
    private int members;

    private FileArchive(Path root) throws IOException {
        this.root = root;
        this.storedBytes = Files.size(root);
    }

    public static Kind kindOf(Path file) {
        // A pipe can be read only once.
        if (!Files.isRegularFile(file)) {
            return Kind.PLAIN;
        }
        String head;
        try (InputStream in = Unpacked.open(file)) {
            head = new String(in.readNBytes(TAR_MAGIC_AT + 8), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            // The file's reader meets the same fault, and knows its line.
            return Kind.PLAIN;
        }
        if (head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            return Kind.WORKBOOK;
        } else if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
            try (ZipFile zip = openZip(file)) {
                return zip.getEntry("[Content_Types].xml") == null ? Kind.ZIP : Kind.WORKBOOK;
            } catch (IOException e) {
                throw damaged(file);
            }
        }
        return head.startsWith("ustar\0", TAR_MAGIC_AT) || head.startsWith("ustar  \0", TAR_MAGIC_AT)
                ? Kind.TAR
                : Kind.PLAIN;
    }

    /** Visits each file in an archive, in its order. A fault names the member, as in {@code day.zip/a.xml line 3}. */
    public static void forEachMember(Path file, Visitor visitor) {
        try {
            new FileArchive(file).walk(file, file, 1, visitor);
        } catch (IOException e) {
            throw new BadInputException(file, "cannot be unpacked: " + BadInputException.reason(e));
        }
    }

    /** Refuses a zip that unpacks to more than the limits allow. The sizes that it declares prove nothing. */
    static void checkExpansion(Path file, Consumer<ZipArchiveEntry> check) throws IOException {
        FileArchive archive = new FileArchive(file);
        try (ZipFile zip = openZip(file)) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    entry.setSize(archive.copy(in, OutputStream.nullOutputStream()));
                }
                check.accept(entry);
            }
        }
    }

    private void walk(Path file, Path name, int depth, Visitor visitor) throws IOException {
        if (depth > MAX_DEPTH) {
            throw new BadInputException(name, "archives are nested more than " + MAX_DEPTH + " deep");
        }
        if (kindOf(file) == Kind.ZIP) {
            try (ZipFile zip = openZip(file)) {
                for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
                    if (!zip.canReadEntryData(entry)) {
                        throw new BadInputException(name, "is encrypted, or packed in an unusual way; unpack it");
                    }
                    try (InputStream in = new Checked(zip.getInputStream(entry), entry)) {
                        take(entry, !entry.isUnixSymlink(), in, name, depth, visitor);
                    }
                }
            }
        } else {
            try (TarArchiveInputStream tar = new TarArchiveInputStream(Unpacked.open(file))) {
                for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                    take(
                            entry,
                            entry.isFile() && !entry.isSymbolicLink() && !entry.isLink(),
                            tar,
                            name,
                            depth,
                            visitor);
                }
            }
        }
    }

    private void take(ArchiveEntry entry, boolean isFile, InputStream in, Path parent, int depth, Visitor visitor)
            throws IOException {
        if (++members > MAX_MEMBERS) {
            throw new BadInputException(root, "holds over " + MAX_MEMBERS + " files; split it");
        } else if (!isFile || entry.isDirectory() || entry.getName().matches("(?s)(.*/)?(\\.[^/]*|__MACOSX/.*)")) {
            return;
        }
        Path name = BadInputException.partOf(parent, "/" + entry.getName());
        Path copy = Files.createTempFile("plateau-member", "");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                copy(Unpacked.gunzipped(new BufferedInputStream(in)), out);
            }
            Kind kind = kindOf(copy);
            if (kind == Kind.ZIP || kind == Kind.TAR) {
                walk(copy, name, depth + 1, visitor);
            } else {
                visitor.visit(copy, name);
            }
        } catch (BadInputException e) {
            throw e.renamed(copy, name);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private long copy(InputStream in, OutputStream out) throws IOException {
        long before = unpackedBytes;
        byte[] buffer = new byte[1 << 16];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            unpackedBytes += count;
            Unpacked.check(root, unpackedBytes, storedBytes);
            out.write(buffer, 0, count);
        }
        return unpackedBytes - before;
    }

    private static ZipFile openZip(Path file) throws IOException {
        return ZipFile.builder().setPath(file).get();
    }

    private static BadInputException damaged(Path file) {
        return new BadInputException(file, "the zip archive or workbook is damaged or cut short; copy it again");
    }

    /** The library leaves a member's checksum to its caller. */
    private static final class Checked extends CheckedInputStream {
        private final long expected;

        Checked(InputStream in, ZipArchiveEntry entry) {
            super(in, new CRC32());
            expected = entry.getCrc();
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            if (count < 0 && getChecksum().getValue() != expected) {
                throw new IOException("a member's checksum is wrong; copy the archive again");
            }
            return count;
        }
    }
}
