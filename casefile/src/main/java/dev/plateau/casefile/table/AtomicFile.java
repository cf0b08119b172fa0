package dev.plateau.casefile.table;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;

/**
 * A UTF-8 text file that appears whole or not at all: until {@link #commit}, an older file of that name is untouched. A
 * name that ends in {@code .gz} is gzipped. Every failure is a {@link BadInputException}.
 */
public final class AtomicFile implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path name;
    private final Path target;
    private final Path draft;
    private final Writer writer;

    private AtomicFile(Path name) throws IOException {
        this.name = name;
        // A link is followed rather than replaced. A pipe or a device cannot be replaced, so it is written directly.
        boolean special = Files.exists(name) && !Files.isRegularFile(name);
        target = Files.isRegularFile(name) ? name.toRealPath() : name;
        String suffix = Long.toHexString(ThreadLocalRandom.current().nextLong());
        draft = special ? target : target.resolveSibling(".plateau-" + suffix + ".tmp");
        OutputStream out =
                Files.newOutputStream(draft, special ? StandardOpenOption.WRITE : StandardOpenOption.CREATE_NEW);
        if (!special) {
            // An interrupted command would otherwise leave its draft behind, hidden and perhaps huge.
            draft.toFile().deleteOnExit();
        }
        if (name.toString().endsWith(".gz")) {
            out = new GZIPOutputStream(out, BUFFER_BYTES);
        }
        writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), BUFFER_BYTES);
    }

    public static AtomicFile create(Path file) {
        checkWritable(file);
        try {
            return new AtomicFile(file);
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** Fails now for a file that could not be written after long work. */
    public static void checkWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new BadInputException(file, "cannot be written: it is a folder");
        } else if (!Files.isDirectory(folder)) {
            throw new BadInputException(file, "cannot be written: its folder does not exist");
        } else if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new BadInputException(file, "cannot be written: permission denied");
        }
    }

    public void write(CharSequence text) {
        try {
            writer.append(text);
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Puts the finished file in place, with the permissions of the one that it replaces. */
    public void commit() {
        try {
            writer.close();
            if (!draft.equals(target)) {
                if (Files.exists(target)
                        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Discards the file unless it was committed. */
    @Override
    public void close() {
        try (writer) {
            if (!draft.equals(target)) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    private static BadInputException failure(Path file, IOException cause) {
        return new BadInputException(file, "cannot be written: " + BadInputException.reason(cause));
    }
}
