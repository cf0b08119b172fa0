package dev.plateau.controller.cycle;

import dev.plateau.controller.decision.Decider;
import dev.plateau.controller.decision.Decision;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.plugins.PluginAnswers;
import dev.plateau.controller.plugins.PluginHost;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.write.Actuator;
import dev.plateau.ran.v1.Period;
import jakarta.inject.Inject;

/** One turn of the loop, on one measurement period. {@link Decider} has the steps from estimating to reviewing. */
final class Cycle {
    private final Observer observer;
    private final PluginHost plugins;
    private final Recorder recorder;
    private final Actuator actuator;
    private final Archive archive;
    private final DayLog days;
    private final EnergyLog energy;
    private final HourlyCheck hourly;
    private final RepeatedPeriods repeats = new RepeatedPeriods();

    @Inject
    Cycle(
            Observer observer,
            PluginHost plugins,
            Recorder recorder,
            Actuator actuator,
            Archive archive,
            DayLog days,
            EnergyLog energy,
            HourlyCheck hourly) {
        this.observer = observer;
        this.plugins = plugins;
        this.recorder = recorder;
        this.actuator = actuator;
        this.archive = archive;
        this.days = days;
        this.energy = energy;
        this.hourly = hourly;
    }

    CycleRecord run(Lease lease, Period period) {
        long startedNanos = System.nanoTime();
        PluginAnswers answers = plugins.newAnswers();
        Observer.Observed observed = observer.observe(lease, period); // observe
        repeats.check(observed);
        Decision decision = Decider.decide(observed.snapshot(), answers); // verify, estimate, bound, plan, review
        CycleRecord recorded = recorder.record(lease, observed, decision, startedNanos); // record
        actuator.apply(lease, recorded.number()); // apply, read back
        repeats.note(observed, recorded);
        if (!recorded.result().writes()) {
            hourly.run(lease, observed.snapshot()); // verify the slow levers
        }
        days.keep(lease, observed);
        energy.keep(lease, observed);
        archive.keep(lease, observed, answers, decision);
        return recorded;
    }
}
