package dev.plateau.cli.assess;

import dev.plateau.casefile.PeriodTable;
import dev.plateau.casefile.PeriodTable.Counter;
import dev.plateau.cli.report.Text;
import dev.plateau.model.energy.ObservedSleep;
import dev.plateau.solver.assessment.Phase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** How much cells slept before a change and after it, as their counters show. */
final class SleepChange {
    /** The shares are of all cell-periods of a side. */
    record Figures(int cells, double shareBefore, double share) {
        String sentence() {
            return Text.format(
                    "%s slept: %.1f%% of all cell-periods with the change, and %.1f%% without.",
                    Text.several(cells, "cell"), 100 * share, 100 * shareBefore);
        }
    }

    private final List<Integer> unmetered = new ArrayList<>();
    private final Figures figures;

    SleepChange(PeriodTable table, List<Phase> phases) {
        ObservedSleep sleep = table.sleep();
        double cellCount = table.cells().size();
        int sleepers = 0;
        long before = 0;
        long after = 0;
        for (int cell = 0; cell < cellCount; cell++) {
            int asleep = 0;
            int meteredAsleep = 0;
            int metered = 0;
            for (int period = 0; period < phases.size(); period++) {
                int reading = Double.isNaN(table.value(Counter.ENERGY_KWH, period, cell)) ? 0 : 1;
                metered += reading;
                if (sleep.slept(period, cell)) {
                    asleep++;
                    meteredAsleep += reading;
                    before += phases.get(period) == Phase.WITHOUT ? 1 : 0;
                    after += phases.get(period) == Phase.WITH ? 1 : 0;
                }
            }
            sleepers += asleep > 0 ? 1 : 0;
            if (metered > 0 && 2 * meteredAsleep < asleep) {
                unmetered.add(cell);
            }
        }
        figures = new Figures(
                sleepers,
                before / cellCount / Collections.frequency(phases, Phase.WITHOUT),
                after / cellCount / Collections.frequency(phases, Phase.WITH));
    }

    /** Empty if no cell slept. */
    Optional<Figures> figures() {
        return Optional.of(figures).filter(any -> any.cells > 0);
    }

    /** The cells whose meter stops while they sleep. Without those hours, the others' extra work would be all that shows. */
    List<Integer> unmetered() {
        return unmetered;
    }
}
