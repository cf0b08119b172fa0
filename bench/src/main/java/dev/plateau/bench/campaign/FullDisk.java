package dev.plateau.bench.campaign;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes every write to a file by this process fail in the operating system, as on a full disk. It needs Linux's prlimit. */
final class FullDisk {
    private static final Path PRLIMIT = Path.of("/usr/bin/prlimit");

    private FullDisk() {}

    static boolean isPossible() {
        return Files.isExecutable(PRLIMIT);
    }

    static void set(boolean full) {
        try {
            String pid = Long.toString(ProcessHandle.current().pid());
            if (new ProcessBuilder(PRLIMIT.toString(), "--pid", pid, full ? "--fsize=0:" : "--fsize=unlimited:")
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    != 0) {
                throw new IllegalStateException("prlimit refused to change the limit on file sizes");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
