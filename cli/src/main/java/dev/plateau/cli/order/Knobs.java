package dev.plateau.cli.order;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Technology;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The parameter that sets the power of each technology's cells. A cell without one keeps its power. */
public record Knobs(Map<Technology, KnobPreset> byTechnology) {
    /** One knob for all cells. */
    public static Knobs named(String preset) {
        KnobPreset knob = KnobPreset.named(preset);
        return new Knobs(Map.of(Technology.LTE, knob, Technology.NR, knob));
    }

    /** Those that change all of a cell's power, and so move its borders. */
    public static Knobs usual() {
        return new Knobs(Map.of(
                Technology.LTE,
                KnobPreset.named("lte-reference-signal-power"),
                Technology.NR,
                KnobPreset.named("nr-max-tx-power")));
    }

    /** NR has none that is sure to change the power of data alone. */
    public static Knobs leavingBorders() {
        return new Knobs(Map.of(Technology.LTE, KnobPreset.named("lte-p-a")));
    }

    public boolean movesBorders() {
        return byTechnology.values().stream().anyMatch(KnobPreset::movesBorders);
    }

    /** The same network, in which each cell takes only the powers that its knob allows. */
    public Network constrain(Network network) {
        return network.withCells(network.cells().stream()
                .map(cell -> of(cell).map(knob -> knob.constrain(cell))
                        .orElseGet(() -> cell.toBuilder().fixed().build()))
                .toList());
    }

    /** The names of those that these cells use. */
    public List<String> names(List<Cell> cells) {
        return cells.stream()
                .flatMap(cell -> of(cell).stream())
                .map(KnobPreset::name)
                .distinct()
                .sorted()
                .toList();
    }

    Optional<KnobPreset> of(Cell cell) {
        return Optional.ofNullable(byTechnology.get(cell.technology()));
    }

    /** Whether the cell's parameters have LTE's names. A knob that was named says so better than a case without a technology. */
    boolean isLte(Cell cell) {
        return of(cell).map(knob -> knob.name().startsWith("lte-")).orElse(false);
    }
}
