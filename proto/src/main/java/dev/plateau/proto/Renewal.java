package dev.plateau.proto;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps something up to date with the files that it was read from, for as long as anyone uses it. */
final class Renewal<T> implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Renewal.class);
    private static final Executor IN_A_SECOND = CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run);

    /** Reads the files, and puts what they hold in place. */
    interface Reader<T> {
        void readInto(T user) throws IOException;
    }

    private final List<Path> files;
    private final Reader<T> reader;
    private WeakReference<T> user = new WeakReference<>(null);
    private List<?> stamps;

    /** Make it before the files are first read, so that no change is missed. */
    Renewal(List<Path> files, Reader<T> reader) {
        this.files = files;
        this.reader = reader;
        stamps = stamps();
    }

    T keep(T value) {
        user = new WeakReference<>(value);
        IN_A_SECOND.execute(this);
        return value;
    }

    @Override
    public void run() {
        T value = user.get();
        if (value == null) {
            return;
        }
        try {
            List<?> before = stamps;
            stamps = stamps();
            if (!stamps.equals(before)) {
                reader.readInto(value);
                LOG.info("Read {} again", files);
            }
        } catch (IOException e) {
            LOG.warn("{}; what was read before stays in use", e.getMessage());
        } finally {
            IN_A_SECOND.execute(this);
        }
    }

    private List<?> stamps() {
        return files.stream().map(Renewal::stamp).toList();
    }

    /** Kubernetes renews a Secret by pointing a link at a new file, which has a new key. */
    private static String stamp(Path file) {
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            return found.fileKey() + " " + found.lastModifiedTime() + " " + found.size() + " " + Files.isReadable(file);
        } catch (IOException e) {
            return "missing";
        }
    }
}
