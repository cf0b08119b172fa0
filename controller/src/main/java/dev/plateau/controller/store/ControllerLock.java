package dev.plateau.controller.store;

import dev.plateau.controller.config.StoreConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps a second controller off a SQLite file. The operating system drops the lock when its process dies. Commands that
 * only read, or that leave a request in the store, take no lock.
 */
public final class ControllerLock implements AutoCloseable {
    /** Closing any channel to a file drops all of a process's locks on it, so this process must not open one twice. */
    private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

    private final Path lockFile;
    private final FileChannel channel;

    private ControllerLock(Path lockFile, FileChannel channel) {
        this.lockFile = lockFile;
        this.channel = channel;
    }

    /**
     * Locks the store if it is a SQLite file.
     *
     * @throws StoreException.InUse if another controller has it
     */
    public static Optional<ControllerLock> take(StoreConfig config) {
        if (!(config.location() instanceof StoreConfig.Sqlite sqlite)) {
            return Optional.empty();
        }
        try {
            return Optional.of(take(sqlite.file()));
        } catch (IOException e) {
            throw new StoreException(sqlite + " cannot be opened; check that its folder can be written", e);
        }
    }

    private static ControllerLock take(Path file) throws IOException {
        Path folder = Files.createDirectories(file.toAbsolutePath()
                .resolveSibling("")
                .toFile()
                .getCanonicalFile()
                .toPath());
        Path lockFile =
                Path.of((Files.exists(file) ? file.toRealPath() : folder.resolve(file.getFileName())) + ".lock");
        if (!LOCKED_HERE.add(lockFile)) {
            throw new StoreException.InUse(file);
        }
        boolean locked = false;
        try {
            FileChannel channel = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            locked = channel.tryLock() != null;
            if (!locked) {
                channel.close();
                throw new StoreException.InUse(file);
            }
            return new ControllerLock(lockFile, channel);
        } finally {
            if (!locked) {
                LOCKED_HERE.remove(lockFile);
            }
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            LOCKED_HERE.remove(lockFile);
        }
    }
}
