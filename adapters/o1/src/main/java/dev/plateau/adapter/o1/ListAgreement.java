package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.knob.CellKnob;
import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TableWriter;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.model.Decibels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds each cell whose knob does not read as the cell list says, because then the list, the unit or the number of
 * ports is wrong, and so is every limit. A cell need agree only once, since Plateau itself moves it afterwards, so
 * agreement is kept on disk.
 */
final class ListAgreement {
    private static final Logger LOG = LoggerFactory.getLogger(ListAgreement.class);
    private static final List<String> HEADER = List.of("cell", "listed_value");

    /** Half a step of a knob in whole decibels. */
    private static final double SLACK_DB = 0.5;

    /** In place of a listed value. Such a cell is never held, whatever the list comes to say: it may need restoring. */
    private static final String WRITTEN = "written";

    /** For the cells of a folder that the first release wrote: one under its listed power may have been cut by it. */
    private static final String MAY_BE_CUT = "may be cut";

    private final Path file;
    private final Map<String, String> agreed = new TreeMap<>();
    private final Map<String, String> reasons = new HashMap<>();

    private boolean unsaved;

    ListAgreement(Path stateFolder, List<ListedCell> cells) {
        file = stateFolder.resolve("agreed.csv");
        if (Files.exists(file)) {
            try (Table table = Table.open(file, HEADER)) {
                int cell = table.require("cell");
                int value = table.require("listed_value");
                for (Row row = table.rows(); row.next(); ) {
                    agreed.put(row.requiredText(cell), row.requiredText(value));
                }
            }
        } else if (Files.exists(stateFolder.resolve("epochs"))) {
            cells.forEach(cell -> agreed.put(cell.name(), MAY_BE_CUT));
        }
        // Written before any epoch is, so that a folder with epochs alone is known to be the first release's.
        try {
            Files.createDirectories(stateFolder);
        } catch (IOException e) {
            throw new BadInputException(stateFolder, BadInputException.reason(e));
        }
        if (!Files.exists(file)) {
            write(agreed);
        }
    }

    /** Why the cell is held; empty if it is not. */
    synchronized Optional<String> reasonToHold(String cell) {
        return Optional.ofNullable(reasons.get(cell));
    }

    synchronized void saw(ListedCell listed, CellKnob knob, AttributeValue value, double powerDbm) {
        String known = agreed.getOrDefault(listed.name(), "");
        double listedDbm = listed.cell().powerDbm();
        String listedValue = knob.valueOf(listedDbm).text();
        if (known.equals(WRITTEN) || known.equals(listedValue)) {
            return;
        }
        String reason = String.format(
                Locale.ROOT,
                "its knob reads %s, which is %.1f dBm, but the cell list says %.1f dBm; %s",
                value,
                powerDbm,
                listedDbm,
                remedy(listed, knob, listedDbm - powerDbm));
        boolean agrees = Math.abs(powerDbm - listedDbm) <= SLACK_DB;
        if (agrees || known.equals(MAY_BE_CUT) && powerDbm < listedDbm) {
            if (!agrees) {
                LOG.warn("{}: {}. Ignore this if Plateau has cut the cell", listed.name(), reason);
            }
            agreed.put(listed.name(), agrees ? listedValue : WRITTEN);
            reasons.remove(listed.name());
            unsaved = true;
            return;
        }
        if (!reason.equals(reasons.put(listed.name(), reason))) {
            LOG.warn("{} is held: {}", listed.name(), reason);
        }
    }

    /** Call it before the write, so that a crash cannot leave a moved cell held. */
    synchronized void aboutToWrite(List<String> cells) {
        Map<String, String> marked = new TreeMap<>(agreed);
        cells.forEach(cell -> marked.put(cell, WRITTEN));
        if (!marked.equals(agreed)) {
            write(marked);
            agreed.putAll(marked);
        }
    }

    /** A full disk must not stop reads. What is not saved is only found out again after a restart. */
    synchronized void save() {
        try {
            if (unsaved) {
                write(agreed);
            }
        } catch (BadInputException e) {
            LOG.warn("{}", e.getMessage());
        }
    }

    private void write(Map<String, String> values) {
        try (TableWriter table = TableWriter.create(file, HEADER)) {
            values.forEach((cell, value) -> table.text(cell).text(value).endRow());
            table.commit();
        }
        unsaved = false;
    }

    private static String remedy(ListedCell listed, CellKnob knob, double missingDb) {
        return IntStream.of(1, 2, 4, 8)
                .filter(ports -> knob.isPerPort()
                        && Math.abs(Decibels.fromLinear(
                                                (double) ports / listed.cell().antennaPorts())
                                        - missingDb)
                                <= SLACK_DB)
                .mapToObj(ports -> "if it has " + ports + " antenna ports, put that in the list's column \"ports\"")
                .findFirst()
                .orElse("correct the list's power_dbm or the knob's unit");
    }
}
