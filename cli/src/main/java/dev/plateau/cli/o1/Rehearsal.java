package dev.plateau.cli.o1;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.ran.v1.KnobEffect;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.export.ExportedParameter;
import dev.plateau.sim.export.FileExport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets the O1 adapter be tried on a simulator. After each period the measurements are exported, and any new change file
 * is carried out, as an operator's engineer would do it.
 */
public final class Rehearsal {
    private static final Logger LOG = LoggerFactory.getLogger(Rehearsal.class);
    private static final String SETTINGS = """
            listen: 127.0.0.1:50061
            cells: cells.csv
            input: {folder: files, period: %ds}
            counters: {preset: ts28552}
            knob: {preset: nr-max-tx-power, moves_borders: %b}
            %soutput: {mode: change-file, change_folder: changes, export_file: knobs.csv}
            """;

    private final Simulator simulator;
    private final FileExport export;
    private final Path changes;
    private final Set<Path> carriedOut;

    private Rehearsal(Simulator simulator, Path folder) throws IOException {
        this.simulator = simulator;
        this.export = new FileExport(simulator, folder);
        this.changes = Files.createDirectories(folder.resolve("changes"));
        // Files left by an earlier run were meant for another network.
        this.carriedOut = new HashSet<>(changeFiles());
    }

    /** Exports into the folder from now on. It also gets settings for the adapter, unless it has an {@code o1.yaml}. */
    public static void start(Simulator simulator, Path folder) throws IOException {
        if (Files.exists(folder.resolve("cells.csv")) && !Files.exists(folder.resolve("knobs.csv"))) {
            throw new BadInputException(folder, "has a cells.csv that the export would replace; choose another folder");
        }
        Rehearsal rehearsal = new Rehearsal(simulator, folder);
        Path settings = folder.resolve("o1.yaml");
        if (!Files.exists(settings)) {
            boolean movesBorders = simulator.adapter().cells().stream()
                    .anyMatch(cell -> cell.getKnob().getEffect() == KnobEffect.KNOB_EFFECT_MOVES_BORDERS);
            boolean related = IntStream.range(0, simulator.network().cellCount())
                    .anyMatch(cell -> !simulator.neighbours(cell).isEmpty());
            Files.writeString(
                    settings,
                    String.format(
                            Locale.ROOT,
                            SETTINGS,
                            simulator.periodLength().toSeconds(),
                            movesBorders,
                            (related ? "offsets: {preset: nr, relations: relations.csv}\n" : "")
                                    + (simulator.adapter().capabilities().getParametersCount() > 0
                                            ? ExportedParameter.SETTINGS
                                            : "")));
        }
        simulator.onPeriod(truth -> rehearsal.afterPeriod());
    }

    private void afterPeriod() {
        try {
            for (Path file : changeFiles()) {
                if (carriedOut.add(file)) {
                    carryOut(file);
                }
            }
            export.writeKnobs();
            export.writePeriods();
        } catch (IOException | BadInputException e) {
            LOG.warn("The export failed: {}", e.getMessage());
        }
    }

    private List<Path> changeFiles() throws IOException {
        try (Stream<Path> files = Files.list(changes)) {
            return files.filter(file -> file.toString().endsWith("-change.csv"))
                    .sorted()
                    .toList();
        }
    }

    private void carryOut(Path file) {
        List<String> cells =
                simulator.network().cells().stream().map(Cell::name).toList();
        try (Table table = Table.open(file, List.of("cell", "new_value"))) {
            int name = table.require("cell");
            int value = table.require("new_value");
            int attribute = table.find("attribute");
            int neighbour = table.find("neighbour");
            for (Row row = table.rows(); row.next(); ) {
                int cell = cells.indexOf(row.text(name));
                Optional<ExportedParameter> further =
                        ExportedParameter.of(row.isEmpty(attribute) ? "" : row.text(attribute));
                if (cell >= 0 && further.isPresent()) {
                    try {
                        further.get().set(simulator, cell, row.text(value));
                    } catch (IllegalArgumentException e) {
                        throw row.error("expected a cell that has this attribute, and a value that it takes");
                    }
                } else if (cell >= 0 && neighbour == Table.ABSENT && row.number(value) > 0) {
                    simulator.setPower(cell, Decibels.fromLinear(row.number(value)));
                } else if (cell >= 0
                        && neighbour != Table.ABSENT
                        && simulator.neighbours(cell).contains(cells.indexOf(row.text(neighbour)))) {
                    simulator.setOffset(cell, cells.indexOf(row.text(neighbour)), row.wholeNumber(value));
                } else {
                    throw row.error(
                            "expected a cell of this network and a power in milliwatts, or one of its relations");
                }
            }
        }
        LOG.info("Carried out {}", file.getFileName());
    }
}
