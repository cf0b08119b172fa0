package dev.plateau.exports;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.exports.network.ListedCell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Copies the cells' pattern files into a case, so that it can be moved as one folder. */
final class CasePatterns {
    private static final String FOLDER = "patterns";

    private CasePatterns() {}

    /** By cell, its file's name within the case. */
    static Map<String, String> copy(List<ListedCell> cells, Path folder) {
        Map<Path, String> copies = new HashMap<>();
        Map<String, String> byCell = new HashMap<>();
        for (ListedCell cell : cells) {
            cell.patternFile()
                    .ifPresent(file ->
                            byCell.put(cell.name(), copies.computeIfAbsent(file, any -> copy(file, folder))));
        }
        return byCell;
    }

    /** Another file of the same name stays as it is. */
    private static String copy(Path file, Path folder) {
        try {
            Files.createDirectories(folder.resolve(FOLDER));
            for (int attempt = 1; ; attempt++) {
                String name = FOLDER + "/" + (attempt == 1 ? "" : attempt + "-") + file.getFileName();
                if (!Files.exists(folder.resolve(name))) {
                    Files.copy(file, folder.resolve(name));
                    return name;
                } else if (Files.mismatch(file, folder.resolve(name)) < 0) {
                    return name;
                }
            }
        } catch (IOException e) {
            throw new BadInputException(folder.resolve(FOLDER), "cannot be written: " + BadInputException.reason(e));
        }
    }
}
