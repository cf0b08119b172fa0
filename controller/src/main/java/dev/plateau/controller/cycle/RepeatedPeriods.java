package dev.plateau.controller.cycle;

import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import java.util.List;

/**
 * Catches counters from before a rollback that come again under a new date. A measurement does not name every setting
 * in force, so they would pass for the cured network's, and the same harm would not show against them.
 */
final class RepeatedPeriods {
    private List<GetMeasurementsResponse> underHarm = List.of();

    /** Throws an {@link Obstacle} if the rollback has landed and not one counter differs. */
    void check(Observer.Observed observed) {
        DomainState state = observed.snapshot().state();
        List<GetMeasurementsResponse> counters = countersOf(observed);
        if (state.awaited().stream().anyMatch(write -> write.isOwed() && write.purpose() != Purpose.WAKE)
                || (!underHarm.isEmpty() && state.periodPredatesWrite())) {
            underHarm = counters;
        } else if (!underHarm.isEmpty() && counters.equals(underHarm)) {
            throw Obstacle.implausible("The newest period repeats the counters of one from before the last rollback.");
        } else {
            underHarm = List.of();
        }
    }

    void note(Observer.Observed observed, CycleRecord cycle) {
        if (cycle.result() == CycleRecord.Result.ROLLED_BACK) {
            underHarm = countersOf(observed);
        }
    }

    private static List<GetMeasurementsResponse> countersOf(Observer.Observed observed) {
        return observed.received().stream()
                .flatMap(List::stream)
                .filter(GetMeasurementsResponse::hasCells)
                .toList();
    }
}
