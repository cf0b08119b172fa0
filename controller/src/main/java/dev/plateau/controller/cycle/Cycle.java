package dev.plateau.controller.cycle;

import dev.plateau.controller.decision.Estimate;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.guard.Draft;
import dev.plateau.controller.guard.Guards;
import dev.plateau.controller.observe.Facts;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.verify.Harm;
import dev.plateau.ran.v1.Period;
import jakarta.inject.Inject;
import java.util.List;

/** One turn of the loop, on one measurement period. */
final class Cycle {
    private final Observer observer;
    private final Recorder recorder;
    private final Actuator actuator;
    private final Archive archive;

    @Inject
    Cycle(Observer observer, Recorder recorder, Actuator actuator, Archive archive) {
        this.observer = observer;
        this.recorder = recorder;
        this.actuator = actuator;
        this.archive = archive;
    }

    CycleRecord run(Lease lease, Period period) {
        Evidence evidence = observer.observe(lease, period); // 1. observe
        Decision decision = decide(evidence.facts()); // 2 to 4, and 8
        RecordedCycle recorded = recorder.record(lease, evidence, decision); // 5. record
        List<PowerWrite> sent = actuator.apply(lease, recorded); // 6. apply
        actuator.readBack(lease, recorded.cells(), sent); // 7. read back
        archive.keep(lease, evidence, decision);
        return recorded.cycle();
    }

    /** A pure function, so that any cycle can be replayed. */
    static Decision decide(Facts facts) {
        Decisions decisions = new Decisions(facts);
        return Guards.checkFencing(facts)
                .map(decisions::hold)
                .or(decisions::coverOutage)
                .or(() -> Guards.checkFreshness(facts).map(decisions::hold))
                .or(() -> Harm.find(facts).map(decisions::rollBack)) // 8. verify the last cycle
                .or(() -> Guards.checkCompleteness(facts).map(decisions::hold))
                .orElseGet(() -> {
                    Estimate estimate = Planning.calibrate(facts); // 2. calibrate
                    Draft planned = Planning.plan(facts, estimate); // 3. plan
                    return decisions.move(Guards.review(planned)); // 4. guard
                });
    }
}
