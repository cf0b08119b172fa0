package dev.plateau.controller.cycle;

import dev.plateau.config.Durations;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.decision.Decider;
import dev.plateau.controller.decision.Decision;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.event.Notices;
import dev.plateau.controller.plugins.PluginHost;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.write.Actuator;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;

/** Writes the proposal that a person approved, unless it has gone stale. */
final class Approvals {
    private final DomainConfig domain;
    private final Store store;
    private final Observer observer;
    private final PeriodFinder periods;
    private final PluginHost plugins;
    private final Recorder recorder;
    private final Actuator actuator;
    private final Notices notices;
    private final Clock clock;

    @Inject
    Approvals(
            DomainConfig domain,
            Store store,
            Observer observer,
            PeriodFinder periods,
            PluginHost plugins,
            Recorder recorder,
            Actuator actuator,
            Notices notices,
            Clock clock) {
        this.domain = domain;
        this.store = store;
        this.observer = observer;
        this.periods = periods;
        this.plugins = plugins;
        this.recorder = recorder;
        this.actuator = actuator;
        this.notices = notices;
        this.clock = clock;
    }

    /** Withdraws a proposal that has outlived its lifetime. That is a person's time, so the controller's clock measures it. */
    void expire(Lease lease) {
        Duration lifetime = domain.policy().limits().proposalLifetime();
        if (live().filter(
                        proposal -> clock.instant().isAfter(proposal.createdAt().plus(lifetime)))
                .isPresent()) {
            store.write(
                    lease,
                    tables -> notices.withdrawProposal(
                            tables, "It is more than " + Durations.describe(lifetime) + " old."));
        }
    }

    /** Decides again on the network as it is now, so that every check and guard has its say just before the write. */
    Optional<CycleRecord> writeApproved(Lease lease) {
        Proposal proposal =
                live().filter(live -> live.status() == Proposal.Status.APPROVED).orElse(null);
        DomainSnapshot fresh = proposal != null && domain.policy().limits().allowsChangesAt(periods.adapterTime())
                ? observer.observeAgain(lease).orElse(null)
                : null;
        if (proposal == null || fresh == null) {
            return Optional.empty();
        }
        Decision again = Decider.decide(fresh, plugins.newAnswers());
        Optional<CycleRecord> recorded = store.transact(lease, tables -> {
            if (!again.keepsProposal()) {
                notices.withdrawProposal(tables, again.lapse());
            }
            if (!tables.proposals(domain.name()).markWritten(proposal.cycle())) {
                return Optional.empty();
            }
            String reason = "Proposal " + proposal.cycle() + ", approved by " + proposal.actor() + ".";
            Decision decision = Decision.plain(CycleRecord.Result.MOVED, proposal.purpose(), reason, again.intents());
            return Optional.of(recorder.record(tables, lease, decision, proposal.peakAfter(), 0, fresh.now()));
        });
        recorded.ifPresent(cycle -> actuator.apply(lease, cycle.number()));
        return recorded;
    }

    private Optional<Proposal> live() {
        return store.read(tables -> tables.proposals(domain.name()).live());
    }
}
