package dev.plateau.cli;

import dev.plateau.casefile.table.Spelling;
import dev.plateau.controller.config.CellNames;
import dev.plateau.model.Cell;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Selects cells by a flag's value: a name in which {@code *} stands for any text, or several between commas. */
public final class CellPattern {
    private CellPattern() {}

    /** The indices of the cells selected. A name that selects none is a mistake, and stops the command. */
    public static BitSet select(String flag, String written, List<Cell> cells) {
        // A cell's own name may hold commas, as a distinguished name does.
        BitSet selected = matching(written, cells);
        if (selected.isEmpty()) {
            for (String part : written.split(",", -1)) {
                BitSet some = matching(part.strip(), cells);
                if (some.isEmpty()) {
                    throw new CommandException(flag + ": no cell matches " + Spelling.quote(part.strip())
                            + Spelling.didYouMean(
                                    part, cells.stream().map(Cell::name).toList()));
                }
                selected.or(some);
            }
        }
        return selected;
    }

    private static BitSet matching(String pattern, List<Cell> cells) {
        CellNames names = new CellNames(List.of(pattern));
        BitSet found = new BitSet();
        IntStream.range(0, cells.size())
                .filter(cell -> names.contains(cells.get(cell).name()))
                .forEach(found::set);
        return found;
    }
}
