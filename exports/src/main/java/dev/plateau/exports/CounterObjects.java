package dev.plateau.exports;

import dev.plateau.exports.counter.Formulas;
import dev.plateau.exports.counter.Quantity;
import dev.plateau.exports.format.Contents;
import dev.plateau.exports.format.CounterRow;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.Report;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.model.Network;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Finds the objects that have counters, which stand for the cells where no list names any. */
final class CounterObjects implements Contents {
    private final Formulas formulas;
    private final Set<String> names = new LinkedHashSet<>();

    CounterObjects(Formulas formulas) {
        this.formulas = formulas;
    }

    List<ListedCell> cells() {
        if (names.isEmpty()) {
            throw new IllegalArgumentException(
                    "no case was written: the files hold no counters, and no site list was named with --cells");
        }
        return names.stream().map(ListedCell::unlisted).toList();
    }

    @Override
    public boolean wants(String counter) {
        return formulas.keeps(counter.toLowerCase(Locale.ROOT));
    }

    @Override
    public boolean lacks(Quantity quantity, Set<String> counters) {
        return formulas.lacks(quantity, counters);
    }

    @Override
    public void counters(CounterRow row) {
        if (!row.values().isEmpty()
                && names.add(row.object().toString().replace("\\,", ","))
                && names.size() > Network.MAX_CELLS) {
            throw new IllegalArgumentException("the files name over " + Network.MAX_CELLS
                    + " cells, which is the limit; choose some with --cells");
        }
    }

    @Override
    public void report(Report report) {
        throw new IllegalArgumentException("measurement reports need a site list; name it with --cells");
    }

    @Override
    public void skipped(InputFinding why, String example) {}
}
