package dev.plateau.exports.source;

import dev.plateau.casefile.table.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A folder on this machine, or a single file. */
public record LocalFolder(Path root) implements ExportTree {
    @Override
    public List<Entry> list(Consumer<String> onUnreadable) throws IOException {
        List<Entry> entries = new ArrayList<>();
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), MAX_DEPTH, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                return isDraft(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                if (attributes.isRegularFile() && !isDraft(file)) {
                    ExportTree.requireRoom(entries);
                    entries.add(new Entry(
                            file.toString(),
                            attributes.size(),
                            attributes.lastModifiedTime().toInstant()));
                }
                return FileVisitResult.CONTINUE;
            }

            /** Exporters rename and delete files while we look, and a link may lead back up the tree. */
            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                if (file.equals(root)) {
                    throw new IOException(file + ": " + BadInputException.reason(failure), failure);
                } else if (failure instanceof AccessDeniedException && !isDraft(file)) {
                    onUnreadable.accept(file + ": " + BadInputException.reason(failure));
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return entries;
    }

    @Override
    public void fetch(Entry entry, Consumer<Path> reader) {
        reader.accept(Path.of(entry.name()));
    }

    private boolean isDraft(Path path) {
        return !path.equals(root) && ExportTree.isDraft(String.valueOf(path.getFileName()));
    }
}
