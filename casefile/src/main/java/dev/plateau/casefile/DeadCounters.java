package dev.plateau.casefile;

import dev.plateau.casefile.table.Spelling;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** A load of 0 from a cell that carries traffic is no measurement. Believed, it would make the cell look free. */
final class DeadCounters {
    private DeadCounters() {}

    /** The network without such loads. Where a cell has no traffic counter, its samples' demand is its traffic. */
    static Network drop(Network network, Path file, Consumer<String> notes) {
        List<Cell> cells = new ArrayList<>(network.cells());
        List<String> dead = new ArrayList<>();
        for (int index = 0; index < cells.size(); index++) {
            Cell cell = cells.get(index);
            if (cell.measuredLoad().orElse(1) == 0 && cell.trafficKbps().orElse(network.demandKbps(index)) > 0) {
                cells.set(index, cell.toBuilder().withoutMeasuredLoad().build());
                dead.add(cell.name());
            }
        }
        if (dead.isEmpty()) {
            return network;
        }
        notes.accept(note(file, dead.size(), Spelling.quote(dead.get(0))));
        return network.withCells(cells);
    }

    static String note(Path file, long count, String example) {
        return String.format(
                Locale.ROOT,
                "%s: a load of 0 under traffic is a dead counter, and counts as missing: %,d, such as %s",
                file,
                count,
                example);
    }
}
