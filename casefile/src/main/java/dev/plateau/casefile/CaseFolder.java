package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds a case's files in its folder, whatever the case of their names. */
final class CaseFolder {
    static final String CELLS = "cells";
    static final String SAMPLES = "samples";
    static final String PERIODS = "periods";
    static final String RELATIONS = "relations";

    /** In order of preference. Spreadsheets save tab-separated text as .txt. */
    private static final List<String> ENDINGS = List.of(".csv", ".csv.gz", ".tsv", ".tsv.gz", ".txt", ".xlsx", ".xls");

    private CaseFolder() {}

    static Path find(Path folder, String stem, Consumer<String> notes) {
        return findIfThere(folder, stem, notes)
                .orElseThrow(() -> new BadInputException(
                        folder,
                        "there is no " + stem + ".csv or " + stem + ".csv.gz in this folder"
                                + (stem.equals(PERIODS)
                                        ? ""
                                        : "; to plan, import with a site list, and reports or --predict")));
    }

    static Optional<Path> findIfThere(Path folder, String stem, Consumer<String> notes) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(
                    folder,
                    (Files.exists(folder) ? "this is a file" : "no such folder")
                            + "; a case is a folder that holds cells.csv and samples.csv");
        }
        List<Path> files = list(folder);
        List<Path> found = new ArrayList<>();
        for (String ending : ENDINGS) {
            for (Path file : files) {
                if (file.getFileName().toString().equalsIgnoreCase(stem + ending)) {
                    found.add(file);
                }
            }
        }
        if (found.size() > 1) {
            notes.accept(found.get(1) + " is ignored, because " + found.get(0).getFileName() + " is there too");
        }
        return found.stream().findFirst();
    }

    static boolean holds(Path folder, Path file) throws IOException {
        Path parent = file.toAbsolutePath().getParent();
        if (isCaseFile(file) && parent != null && Files.isSameFile(parent, folder)) {
            return true;
        }
        for (Path entry : list(folder)) {
            if (isCaseFile(entry) && Files.exists(file) && Files.isSameFile(entry, file)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isCaseFile(Path file) {
        String name = String.valueOf(file.getFileName());
        return Stream.of(CELLS, SAMPLES, PERIODS, RELATIONS)
                .anyMatch(stem -> ENDINGS.stream().anyMatch(ending -> name.equalsIgnoreCase(stem + ending)));
    }

    private static List<Path> list(Path folder) {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                files.add(entry);
            }
        } catch (IOException e) {
            throw new BadInputException(folder, BadInputException.reason(e));
        }
        Collections.sort(files, Collections.reverseOrder());
        return files;
    }
}
