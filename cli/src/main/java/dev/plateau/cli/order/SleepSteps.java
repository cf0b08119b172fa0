package dev.plateau.cli.order;

import dev.plateau.cli.order.WorkOrder.Step;
import dev.plateau.model.Cell;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.energy.SleepSchedule.Days;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The rows of a work order for sleep: one for each cell and kind of day whose windows change. */
public final class SleepSteps {
    static final String CAUTION =
            "For sleep, set energySavingControl to toBeEnergySaving at the start of each window, and to toBeNotEnergySaving at its end."
                    + " A node without it takes administrativeState LOCKED and UNLOCKED, or Ericsson's sleepStartTime and sleepEndTime."
                    + " The hours are those of the case's periods, so check that they are the node's. Backing out also wakes each cell at once.";

    private SleepSteps() {}

    /** The windows in force stay. */
    public static List<Step> of(List<Cell> cells, SleepSchedule inForce, SleepSchedule planned) {
        SleepSchedule after = planned.and(inForce);
        List<Step> steps = new ArrayList<>();
        for (int cell = 0; cell < cells.size(); cell++) {
            for (Days days : after.slots(cell) == inForce.slots(cell) ? new Days[0] : Days.values()) {
                String from = inForce.windows(cell, days);
                String to = after.windows(cell, days);
                if (!from.equals(to)) {
                    String parameter = "energySavingControl (" + days.name().toLowerCase(Locale.ROOT) + ")";
                    steps.add(new Step(
                            cells.get(cell).name(), "", parameter, from.isEmpty() ? "none" : from, to, Double.NaN));
                }
            }
        }
        return steps;
    }
}
