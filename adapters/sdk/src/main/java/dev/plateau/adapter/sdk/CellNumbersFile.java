package dev.plateau.adapter.sdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A file that keeps a number for each cell across restarts: a header, a line of number and URL-encoded id for each cell,
 * and a last line that shows it is whole. The numbers seldom change, so the file is simply replaced.
 */
final class CellNumbersFile implements Closeable {
    /** What a file holds, and what to do before deleting a damaged one. */
    record Kind(String contents, String beforeDeleting) {
        String header() {
            return "plateau " + contents + " 1";
        }
    }

    private static final String END = "end";

    /** A second channel on a lock file would, on closing, release this process's lock, so it is never opened. */
    private static final Set<Path> OPEN_IN_THIS_PROCESS = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final Kind kind;
    private final FileChannel lock;
    private final Map<String, Long> atOpening = new HashMap<>();

    private CellNumbersFile(Path path, Kind kind, FileChannel lock) {
        this.kind = kind;
        this.path = path;
        this.lock = lock;
    }

    /** Takes the file for this adapter alone and reads it, if it exists. */
    static CellNumbersFile open(Path given, Kind kind) throws IOException {
        Path path = given.toAbsolutePath().normalize();
        if (Files.isDirectory(path)) {
            throw new IOException(path + " is a folder; name a file for the " + kind.contents());
        }
        CellNumbersFile file = new CellNumbersFile(path, kind, openLockFile(path, kind));
        try {
            if (file.lock.tryLock() == null) {
                throw inUse(path, kind);
            }
            if (Files.exists(path)) {
                file.parse(new String(Files.readAllBytes(path), UTF_8).lines().toList());
            }
            return file;
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    Map<String, Long> atOpening() {
        return atOpening;
    }

    void replace(Map<String, Long> numbers) throws IOException {
        if (!lock.isOpen()) {
            throw new IOException("the adapter has stopped");
        }
        StringBuilder text = new StringBuilder(kind.header()).append('\n');
        new TreeMap<>(numbers)
                .forEach((cellId, number) -> text.append(number)
                        .append(' ')
                        .append(URLEncoder.encode(cellId, UTF_8))
                        .append('\n'));
        Path next = sibling(path, ".next");
        Files.writeString(next, text.append(END).append('\n'));
        force(next, StandardOpenOption.WRITE);
        Files.move(next, path, StandardCopyOption.ATOMIC_MOVE);
        // Windows cannot open a folder, and needs no flush to keep a rename.
        if (!System.getProperty("os.name").startsWith("Windows")) {
            force(path.resolveSibling("."), StandardOpenOption.READ);
        }
    }

    @Override
    public void close() throws IOException {
        if (lock.isOpen()) {
            lock.close();
            OPEN_IN_THIS_PROCESS.remove(path);
        }
    }

    private static FileChannel openLockFile(Path path, Kind kind) throws IOException {
        if (!OPEN_IN_THIS_PROCESS.add(path)) {
            throw inUse(path, kind);
        }
        try {
            Files.createDirectories(path.resolveSibling(".").normalize());
            return FileChannel.open(sibling(path, ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            OPEN_IN_THIS_PROCESS.remove(path);
            String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new IOException("cannot keep " + kind.contents() + " in " + path + ": " + cause, e);
        }
    }

    private void parse(List<String> lines) throws IOException {
        if (lines.isEmpty() || !lines.get(0).equals(kind.header())) {
            throw damaged(1);
        }
        if (!lines.get(lines.size() - 1).equals(END)) {
            throw damaged(lines.size());
        }
        for (int n = 1; n < lines.size() - 1; n++) {
            String[] fields = lines.get(n).split(" ", -1);
            if (fields.length != 2) {
                throw damaged(n + 1);
            }
            try {
                atOpening.put(URLDecoder.decode(fields[1], UTF_8), Long.parseLong(fields[0]));
            } catch (IllegalArgumentException e) {
                throw damaged(n + 1);
            }
        }
    }

    private IOException damaged(int line) {
        return new IOException(path + " line " + line + ": not a whole file of " + kind.contents() + "; restore it, or "
                + kind.beforeDeleting() + " and then delete it");
    }

    private static IOException inUse(Path path, Kind kind) {
        return new IOException(path + " is in use by another adapter; give each its own file of " + kind.contents());
    }

    private static Path sibling(Path path, String suffix) {
        return path.resolveSibling(path.getFileName() + suffix);
    }

    private static void force(Path path, StandardOpenOption mode) throws IOException {
        try (FileChannel channel = FileChannel.open(path, mode)) {
            channel.force(true);
        }
    }
}
