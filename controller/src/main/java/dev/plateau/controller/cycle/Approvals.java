package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Durations;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.observe.DomainInventory;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Proposals;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.Tables;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes the proposal that a person approved, unless it has gone stale. */
final class Approvals {
    private final DomainConfig domain;
    private final Adapters adapters;
    private final Store store;
    private final DomainCells roster;
    private final Recorder recorder;
    private final Actuator actuator;
    private final Notices notices;
    private final Clock clock;

    @Inject
    Approvals(
            DomainConfig domain,
            Adapters adapters,
            Store store,
            DomainCells roster,
            Recorder recorder,
            Actuator actuator,
            Notices notices,
            Clock clock) {
        this.domain = domain;
        this.adapters = adapters;
        this.store = store;
        this.roster = roster;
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

    /** Every cycle since the proposal has checked it against its own period; this checks it against read-back. */
    Optional<CycleRecord> writeApproved(Lease lease) {
        Proposal proposal =
                live().filter(live -> live.status() == Proposal.Status.APPROVED).orElse(null);
        if (proposal == null) {
            return Optional.empty();
        }
        DomainInventory survey = DomainInventory.take(adapters.all());
        roster.update(lease, survey);
        if (!domain.policy().limits().allowsChangesAt(survey.now())) {
            return Optional.empty();
        }
        Optional<RecordedCycle> recorded = store.transact(lease, tables -> {
            Proposals proposals = tables.proposals(domain.name());
            Optional<String> stale = staleness(tables, proposal, survey);
            stale.ifPresent(why -> notices.withdrawProposal(tables, why));
            if (stale.isPresent() || !proposals.markWritten(proposal.cycle())) {
                return Optional.empty();
            }
            String reason = "Proposal " + proposal.cycle() + ", approved by " + proposal.actor() + ".";
            Decision decision =
                    Decision.plain(CycleRecord.Result.MOVED, proposal.purpose(), reason, proposal.changes());
            return Optional.of(recorder.record(tables, lease, decision, proposal.peakAfter(), 0, survey.now()));
        });
        recorded.ifPresent(cycle -> actuator.readBack(lease, cycle.cells(), actuator.apply(lease, cycle)));
        return recorded.map(RecordedCycle::cycle);
    }

    private Optional<Proposal> live() {
        return store.read(tables -> tables.proposals(domain.name()).live());
    }

    private Optional<String> staleness(Tables tables, Proposal proposal, DomainInventory survey) {
        if (!tables.controls(domain).get().allows(proposal.purpose())) {
            return Optional.of("The domain may no longer write.");
        }
        Set<String> held =
                tables.holds(domain.name()).all().stream().map(Hold::cell).collect(Collectors.toSet());
        for (PowerChange change : proposal.changes()) {
            if (held.contains(change.cell()) || domain.excluded().contains(change.cell())) {
                return Optional.of(change.cell() + " has been excluded, yielded or quarantined since.");
            }
            if (survey.cell(change.cell())
                    .filter(entry ->
                            !entry.isOffAir() && Math.abs(entry.powerDbm() - change.fromDbm()) <= entry.toleranceDb())
                    .isEmpty()) {
                return Optional.of(change.cell() + " is no longer on air at the power that the proposal started from.");
            }
        }
        return Optional.empty();
    }
}
