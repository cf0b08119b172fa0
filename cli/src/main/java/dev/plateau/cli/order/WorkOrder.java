package dev.plateau.cli.order;

import dev.plateau.casefile.table.TableWriter;
import dev.plateau.cli.report.Text;
import dev.plateau.model.Cell;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.lever.Write;
import dev.plateau.solver.Solution;
import dev.plateau.solver.planning.Change;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The parameters to change, each with the value that it should have now and the one to enter. */
public final class WorkOrder {
    public static final String CHANGES = "changes.csv";
    public static final String BACKOUT = "backout.csv";

    private static final List<String> HEADER = List.of("cell", "neighbour", "parameter", "from", "to", "change_db");

    /**
     * One row. The neighbour is empty for a cell's own parameter, and both values are if the one in force is not known.
     *
     * @param change in the lever's unit
     */
    public record Step(String cell, String neighbour, String parameter, String from, String to, double change) {
        Step undone() {
            return new Step(cell, neighbour, parameter, to, from, -change);
        }
    }

    /**
     * Rows that are entered together.
     *
     * @param share its share of the plan's gain
     */
    public record Entry(Lever lever, List<Step> steps, double share) {}

    private final ValuesInForce inForce;
    private final List<Step> sleep;
    private final List<Entry> entries = new ArrayList<>();
    private final List<String> inexactCells = new ArrayList<>();

    /** Keeps the order of the changes, so that work which is broken off has made the best of them, and splits one pair at most. */
    public WorkOrder(ValuesInForce inForce, List<Change> changes, List<Step> sleep) {
        this.sleep = List.copyOf(sleep);
        this.inForce = inForce;
        double gain = changes.stream().mapToDouble(Change::gain).sum();
        for (Change change : changes) {
            List<Step> steps = change.group().writes().stream()
                    .flatMap(write -> Stream.concat(Stream.of(write), inForce.idle(write).stream()))
                    .flatMap(this::steps)
                    .toList();
            if (!steps.isEmpty()) {
                entries.add(new Entry(change.lever(), steps, gain > 0 ? change.gain() / gain : Double.NaN));
            }
        }
    }

    /** The greatest gain first. */
    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** Sleep comes last, as it was planned for the settings before it, and so is backed out first. */
    public List<Step> steps() {
        return Stream.concat(entries.stream().flatMap(entry -> entry.steps.stream()), sleep.stream())
                .toList();
    }

    /** What to check before entering it, as sentences. */
    public List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        cautions.add(
                "The values in force are worked out from the case. Where the network shows another, apply change_db to"
                        + " that, and correct the backout.");
        if (steps().stream().anyMatch(step -> step.from.isEmpty() && !step.neighbour.isEmpty())) {
            cautions.add("The case has no relations, so the offsets in force are not known: add change_db to each.");
        }
        if (entries.stream().anyMatch(entry -> entry.lever == Lever.THRESHOLD)) {
            cautions.add(
                    "The case holds only the level to enter a carrier. Note each a2ThresholdRsrp in the backout before you set it, and add"
                            + " change_db to threshXHighP on the lower carriers' relations to that cell's carrier.");
        }
        if (!sleep.isEmpty()) {
            cautions.add(SleepSteps.CAUTION);
        }
        if (!inexactCells.isEmpty()) {
            cautions.add(Text.format(
                    "The case's power is no exact value of its parameter for %,d changed cells, such as %s; the nearest was taken.",
                    inexactCells.size(), inexactCells.get(0)));
        }
        return cautions;
    }

    /** Writes the backout first: no changes should ever lie there without it. */
    public void write(Path folder, boolean predicted) {
        List<Step> steps = steps();
        List<Step> backout = new ArrayList<>(steps.stream().map(Step::undone).toList());
        Collections.reverse(backout);
        try (TableWriter undo = draft(folder.resolve(BACKOUT), backout, predicted);
                TableWriter changes = draft(folder.resolve(CHANGES), steps, predicted)) {
            undo.commit();
            changes.commit();
        }
    }

    private Stream<Step> steps(Write write) {
        List<Step> ofSites = SiteSteps.of(write, inForce.isLte(write.address()));
        return ofSites.isEmpty() ? step(write).stream() : ofSites.stream();
    }

    /** Empty for a change of power that is too small to enter. */
    private Optional<Step> step(Write write) {
        Address address = write.address();
        Cell cell = inForce.cell(address.cell());
        KnobPreset knob = inForce.knob(address).orElse(null);
        if (knob == null) {
            boolean ofNr = address.neighbour() != null && !inForce.isLte(address);
            return Optional.of(new Step(
                    cell.name(),
                    Objects.requireNonNullElse(address.neighbour(), ""),
                    address.parameter() + (ofNr ? "/rsrpOffsetSsb" : ""),
                    spelt(address, write.from()),
                    spelt(address, write.to()),
                    write.change()));
        }
        String from = knob.valueAt(cell, write.from());
        String to = knob.valueAt(cell, write.to());
        if (Math.abs(write.change()) <= Solution.CHANGED_FROM_DB || from.equals(to)) {
            return Optional.empty();
        } else if (!knob.isExact(cell)) {
            inexactCells.add(cell.name());
        }
        return Optional.of(new Step(cell.name(), "", knob.parameter(), from, to, write.change()));
    }

    private String spelt(Address address, double value) {
        String prefix = address.neighbour() != null && inForce.isLte(address) ? "dB" : "";
        return inForce.isKnown(address)
                ? prefix
                        + new BigDecimal(value, MathContext.DECIMAL32)
                                .stripTrailingZeros()
                                .toPlainString()
                : "";
    }

    private static TableWriter draft(Path file, List<Step> rows, boolean predicted) {
        TableWriter table = TableWriter.create(
                file,
                Stream.concat(HEADER.stream(), Stream.of("predicted").filter(column -> predicted))
                        .toList());
        for (Step step : rows) {
            table.markedText(step.cell).markedText(step.neighbour).text(step.parameter);
            // A minus sign would make a text look like a formula.
            for (String value : List.of(step.from, step.to)) {
                if (value.startsWith("-")) {
                    table.number(Double.parseDouble(value));
                } else {
                    table.text(value);
                }
            }
            table.number(step.change, 2);
            if (predicted) {
                table.number(1);
            }
            table.endRow();
        }
        return table;
    }
}
