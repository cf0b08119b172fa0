package dev.plateau.exports.network;

import dev.plateau.casefile.PatternFile;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.model.Antenna;
import dev.plateau.model.Beam;
import dev.plateau.model.Cell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The pattern files that site lists name, each read once. One that is absent or bad counts as missing. */
final class ListedPatterns {
    record Found(Path file, Beam beam) {
        Cell on(Cell cell) {
            Antenna old = cell.antenna();
            return cell.toBuilder()
                    .antenna(new Antenna(
                            old.name(),
                            old.heightM(),
                            old.fixedTiltDeg(),
                            old.minTiltDeg(),
                            old.maxTiltDeg(),
                            Optional.of(beam)))
                    .build();
        }
    }

    private final Map<List<Object>, Optional<Found>> known = new HashMap<>();
    private final Consumer<String> blemishes;

    ListedPatterns(Consumer<String> blemishes) {
        this.blemishes = blemishes;
    }

    Optional<Found> of(SiteRow row) {
        String name = row.text("pattern").replace('\\', '/');
        return row.patternNamedIn
                .filter(list -> !name.isEmpty())
                .flatMap(list -> known.computeIfAbsent(List.of(list, name), key -> read(list, name)));
    }

    /** Planning tools name a pattern without its file's ending. */
    private Optional<Found> read(Path list, String name) {
        try {
            Path file = Stream.of("", "patterns/")
                    .flatMap(folder -> Stream.of("", ".msi", ".pln", ".txt").map(ending -> folder + name + ending))
                    .map(list::resolveSibling)
                    .flatMap(named -> inAnyLetterCase(named).stream())
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            list, "the pattern " + Spelling.quote(name) + " is no file beside the list"));
            return Optional.of(new Found(file, PatternFile.read(file)));
        } catch (BadInputException | InvalidPathException e) {
            blemishes.accept(Spelling.printable(String.valueOf(e.getMessage())));
            return Optional.empty();
        }
    }

    /** Lists are made on Windows, where letter case does not count. */
    private static Optional<Path> inAnyLetterCase(Path named) {
        if (Files.isRegularFile(named)) {
            return Optional.of(named);
        }
        String name = String.valueOf(named.getFileName());
        try (Stream<Path> files = Files.list(named.toAbsolutePath().resolveSibling("."))) {
            return files.filter(file ->
                            String.valueOf(file.getFileName()).equalsIgnoreCase(name) && Files.isRegularFile(file))
                    .sorted()
                    .findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
