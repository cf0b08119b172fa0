package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.cycle.Replay;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.operate.DomainActions;
import dev.plateau.controller.operate.DomainStatus;
import dev.plateau.controller.operate.Page;
import dev.plateau.model.Network;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.CellFault;
import dev.plateau.sim.Realism;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a domain does with a healthy network, in each mode. Peaks and powers are the simulator's own. */
class LoopTest {
    @TempDir
    Path folder;

    private Rig rig;

    @BeforeEach
    void serve() {
        rig = new Rig(folder);
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void lowersThePeakWithinTheLiveLimitsAndThenHoldsStill() {
        double before = rig.simulator.truth().peak();
        for (int cycle = 0; cycle < 8; cycle++) {
            double[] previous = rig.simulator.powersDbm();
            rig.cycle();
            double[] powers = rig.simulator.powersDbm();
            for (int cell = 0; cell < powers.length; cell++) {
                assertThat(powers[cell])
                        .isCloseTo(previous[cell], within(2.00001))
                        .isCloseTo(rig.baselineDbm[cell], within(6.00001));
            }
        }
        CycleRecord settled = rig.cycle();

        assertThat(rig.simulator.truth().peak()).isLessThan(before - 0.1);
        assertThat(settled.result()).isEqualTo(Result.HELD);
        assertThat(settled.predictedPeak()).isCloseTo(rig.simulator.truth().peak(), within(0.01));
    }

    @Test
    void historySaysWhenAMoveHasPassedVerification() {
        List<CycleRecord> cycles = rig.cycles(9);

        for (int cycle = 1; cycle < cycles.size(); cycle++) {
            assertThat(cycles.get(cycle).rulings().stream()
                            .anyMatch(ruling -> ruling.guard().equals("verified")))
                    .isEqualTo(cycles.get(cycle - 1).writes() > 0);
        }
    }

    @Test
    void leavesANetworkAloneUnderTheTrigger() {
        rig.simulator.scaleTraffic(0.7);

        assertThat(rig.cycle().reason()).contains("is under 0.700");
        assertThat(rig.written).isEmpty();
    }

    @Test
    void keepsACuredNetworkCuredAndReturnsToBaselineOnlyWhenCongestionHasPassed() {
        rig.set("policy.goal.trigger_load", 0.84)
                .set("policy.goal.return_margin", 0.1)
                .cycles(6);
        assertThat(rig.cycle().measuredPeak()).isLessThan(0.74);
        rig.simulator.scaleTraffic(0.97);
        rig.cycles(2);
        assertThat(rig.view().status()).matches(status -> status.engaged() && status.cellsOffBaseline() > 0);

        rig.simulator.scaleTraffic(0.7);
        rig.cycles(5);

        assertThat(rig.view().status().engaged()).isFalse();
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
    }

    @Test
    void plansWithoutWritingInShadowModeAndFollowsOutsideChanges() {
        rig.set("domains.city.mode", "shadow");
        CycleRecord planned = rig.cycle();
        rig.simulator.setPower(3, 44);
        rig.cycles(2);

        assertThat(planned.result()).isEqualTo(Result.PLANNED);
        assertThat(planned.predictedPeak()).isLessThan(planned.measuredPeak());
        assertThat(rig.written).isEmpty();
        assertThat(rig.view().cell(rig.name(3)))
                .matches(cell -> cell.baselineDbm() == 44 && cell.holds().isEmpty());
    }

    @Test
    void writesExactlyTheProposalThatWasApproved() {
        rig.set("domains.city.mode", "approve");
        Proposal proposal = rig.view().proposal(rig.cycle().number());
        assertThat(rig.cycle().reason()).isEqualTo("Kept proposal 1.");
        assertThat(rig.written).isEmpty();

        rig.act().approve(proposal.cycle());

        assertThat(rig.poll().orElseThrow().reason()).contains("approved by operator");
        assertThat(rig.written.stream()
                        .map(write -> new Change(
                                "power", rig.name(write.cell()), rig.baselineDbm[write.cell()], write.powerDbm())))
                .containsExactlyElementsOf(proposal.changes());
        assertThat(rig.view().proposal(1).status()).isEqualTo(Proposal.Status.WRITTEN);
    }

    @Test
    void doesNotWriteAnApprovedProposalOnceACellHasChanged() {
        rig.set("domains.city.mode", "approve");
        Change first = rig.view().proposal(rig.cycle().number()).changes().get(0);
        rig.simulator.setPower(rig.index(first.cell()), first.from() - 1);
        rig.act().approve(1);

        assertThat(rig.poll()).isEmpty();
        assertThat(rig.written).isEmpty();
        assertThat(rig.view().proposal(1).status()).isEqualTo(Proposal.Status.STALE);
    }

    @Test
    void aProposalGoesStaleWithAgeOrWhenCongestionPasses() {
        rig.set("domains.city.mode", "approve")
                .set("policy.limits.proposal_lifetime", "20m")
                .cycles(3);
        assertThatThrownBy(() -> rig.act().approve(1))
                .hasMessageContaining("stale")
                .hasMessageContaining("20 min old");

        rig.simulator.scaleTraffic(0.7);
        rig.cycle();

        assertThatThrownBy(() -> rig.act().approve(3))
                .hasMessageContaining("stale")
                .hasMessageContaining("is under 0.600");
    }

    @Test
    void anApprovedProposalOutlivesABetterPlanWhileItStillHelps() {
        rig.set("domains.city.mode", "approve")
                .set("policy.limits.max_step_db", 0.3)
                .cycle();
        rig.stopController();
        rig.set("policy.limits.max_step_db", 2).act().approve(1);

        assertThat(rig.cycle().reason()).isEqualTo("Proposal 1, approved by operator.");
    }

    @Test
    void anApprovalThatLapsesGoesOnTheRecord() {
        rig.set("domains.city.mode", "approve").cycle();
        rig.act().approve(1);
        rig.simulator.scaleTraffic(0.7);

        rig.cycle();

        assertThat(rig.written).isEmpty();
        assertThat(rig.controller()
                        .operations()
                        .audit(Rig.DOMAIN, Page.NEWEST, 1)
                        .items()
                        .get(0)
                        .detail())
                .startsWith("Approved proposal 1 was not written.");
    }

    @Test
    void aRejectedProposalIsNotWritten() {
        rig.set("domains.city.mode", "approve").cycle();
        rig.act().approve(1);
        rig.act().reject(1);

        assertThat(rig.poll()).isEmpty();
        assertThat(rig.written).isEmpty();
    }

    @Test
    void aPauseStopsAMoveBetweenTwoRequests() {
        rig.serve("ran0", AlteredRan.oneSetpointAtATime(rig.adapters.get(0)));
        DomainActions operator = rig.act();
        rig.simulator.onWrite(write -> operator.pause());

        CycleRecord moved = rig.cycle();
        rig.cycles(2);

        assertThat(rig.written).hasSize(1);
        assertThat(rig.view().writes(moved.number()))
                .filteredOn(write -> write.status() == WriteRecord.Status.CANCELLED)
                .isNotEmpty()
                .hasSize(moved.writes() - 1);
    }

    @Test
    void anOperatorsModeSurvivesARestartButNotAnEditOfTheConfiguredOne() {
        rig.act().setMode(Mode.SHADOW);
        rig.stopController();
        assertThat(rig.cycle().mode()).isEqualTo(Mode.SHADOW);

        rig.stopController();
        assertThat(rig.set("domains.city.mode", "approve").cycle().mode()).isEqualTo(Mode.APPROVE);
        assertThat(rig.controller().operations().audit(null, Page.NEWEST, 10).items())
                .singleElement()
                .matches(entry -> entry.actor().equals("operator")
                        && entry.action().equals("mode")
                        && entry.detail().equals("shadow"));
    }

    @Test
    void aDomainOverThreeAdaptersDecidesAsOverOne(@TempDir Path other) {
        rig.cycles(2);
        try (Rig split = new Rig(other, Realism.exact().build(), 3)) {
            split.cycles(2);

            assertThat(split.simulator.powersDbm())
                    .isNotEqualTo(rig.baselineDbm)
                    .containsExactly(rig.simulator.powersDbm(), within(0.01));
        }
    }

    @Test
    void restoresWhatItCanWhileOneAdapterIsDownAndTheRestLater(@TempDir Path other) {
        try (Rig split = new Rig(other, Realism.exact().build(), 2)) {
            split.cycles(2);
            int moved = split.view().status().cellsOffBaseline();
            split.adapters.get(0).inject(AdapterFault.UNREACHABLE);
            split.act().restore();
            split.poll();
            assertThat(split.view().status().cellsOffBaseline()).isBetween(1, moved - 1);
            assertThat(split.view().status().restoring()).isTrue();

            split.adapters.get(0).clear(AdapterFault.UNREACHABLE);
            split.poll();

            assertThat(split.simulator.powersDbm()).isEqualTo(split.baselineDbm);
            assertThat(split.view().status().restoring()).isFalse();
        }
    }

    @Test
    void waitsForPendingWritesAndARestoreReplacesThem(@TempDir Path other) {
        try (Rig slow = new Rig(
                other, Realism.exact().setpointDelay(Duration.ofMinutes(20)).build(), 1)) {
            int writes = slow.cycle().writes();
            assertThat(slow.cycle().reason()).contains("Waiting for read-back");
            assertThat(slow.written).hasSize(writes);

            slow.act().restore();
            slow.poll();
            slow.simulator.advance(Duration.ofHours(1));
            slow.poll();

            assertThat(slow.simulator.powersDbm()).isEqualTo(slow.baselineDbm);
            assertThat(slow.view().status())
                    .matches(status -> !status.restoring() && status.holds().isEmpty());
        }
    }

    @Test
    void baselinesFollowTheirCellsIntoAnotherDomain() {
        rig.cycles(2);
        rig.stopController();
        Config renamed = Config.of(
                Map.of(
                        "adapters",
                                Map.of(
                                        "ran0",
                                        Map.of("address", rig.servers.get(0).address())),
                        "domains", Map.of("town", Map.of())),
                folder);

        try (Controller controller = Controller.open(renamed, rig.simulator.clock())) {
            controller.operations().act("town", "operator").restore();
            controller.step("town");
        }

        assertThat(rig.written).isNotEmpty();
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
    }

    @Test
    void aCellThatTwoDomainsSelectBelongsToTheFirst() {
        rig.set("domains.city.cells", rig.name(0))
                .set("domains.rest.adapters", "ran0")
                .cycle();
        rig.controller().step("rest");

        assertThat(rig.controller().operations().domains())
                .extracting(DomainStatus::cells)
                .containsExactly(1, rig.baselineDbm.length - 1);
    }

    @Test
    void aDomainWhoseAdapterHangsDelaysNoOther(@TempDir Path other) {
        try (Rig hung = new Rig(other)) {
            hung.adapters.get(0).inject(AdapterFault.HANGS);
            rig.set("adapters.hung", Map.of("address", hung.servers.get(0).address(), "timeout", "1h"))
                    .set("domains.stuck", Map.of("adapters", "hung"))
                    .set("domains.city.poll", "10ms");
            rig.controller().start();

            for (int period = 1; period <= 3; period++) {
                rig.simulator.advance();
                int cycles = period;
                Rig.await(
                        "the healthy domain has run",
                        () -> rig.events(Event.Kind.CYCLE).size() == cycles);
            }

            assertThat(rig.events).allMatch(event -> event.domain().equals(Rig.DOMAIN));
            hung.adapters.get(0).clear(AdapterFault.HANGS);
            rig.stopController();
        }
    }

    @Test
    void closingLetsAWriteUnderWayFinish() throws InterruptedException {
        Controller controller = rig.controller();
        Thread closing = new Thread(controller::close);
        AtomicBoolean first = new AtomicBoolean(true);
        rig.simulator.onWrite(write -> {
            if (first.getAndSet(false)) {
                closing.start();
                Rig.await("closing waits", () -> closing.getState() == Thread.State.TIMED_WAITING);
            }
        });
        rig.simulator.advance();
        controller.start();
        Rig.await("a write has begun", () -> !rig.written.isEmpty() && closing.getState() != Thread.State.NEW);
        closing.join();
        rig.stopController();

        assertThat(rig.view().writes(1))
                .hasSameSizeAs(rig.written)
                .allMatch(write -> write.status() == WriteRecord.Status.APPLIED);
    }

    @Test
    void replaysEveryKindOfCycleToTheSameDecision(@TempDir Path other) {
        Realism noisy = Realism.exact()
                .neighbours(6)
                .rsrpNoiseDb(1)
                .loadNoise(0.005)
                .knobMovesBorders(true)
                .build();
        try (Rig real = new Rig(other, noisy, 2)) {
            real.set("policy.limits.change_windows", List.of(Map.of("from", "0:00", "to", "12:00", "days", "mon")));
            for (int cell = 0; cell < real.baselineDbm.length; cell += 2) {
                real.simulator.inject(cell, CellFault.DROPS_CALLS_ON_CHANGE);
            }
            List<CycleRecord> cycles = real.cycles(6);
            real.servers.remove(0).close();

            assertThat(cycles).extracting(CycleRecord::result).contains(Result.MOVED, Result.ROLLED_BACK);
            assertThat(real.view().replayableCycles()).hasSize(6).allSatisfy(number -> {
                Replay replay = real.view().replay(number, false);
                assertThat(replay.replayed()).isEqualTo(replay.recorded());
                assertThat(replay.replayed().reason())
                        .isEqualTo(real.view().cycle(number).reason());
            });
        }
    }

    @Test
    void replayUnderAnotherPolicyShowsWhatItWouldHaveDone() {
        rig.cycle();
        rig.stopController();

        Replay replay = rig.set("policy.limits.max_step_db", 0.5).view().replay(1, true);

        assertThat(replay.agrees()).isFalse();
        assertThat(replay.replayed().changes())
                .isNotEmpty()
                .allMatch(change -> Math.abs(change.to() - change.from()) < 0.501);
    }

    @Test
    void keepsToAKnobsSteps(@TempDir Path other) {
        Network stepped = Rig.congested()
                .withCells(Rig.congested().cells().stream()
                        .map(cell -> cell.toBuilder().stepDb(1).build())
                        .toList());
        try (Rig coarse = new Rig(other, stepped, Realism.exact().build(), 1)) {
            coarse.cycles(3);

            assertThat(coarse.written).isNotEmpty().allMatch(write -> write.powerDbm() == Math.rint(write.powerDbm()));
            assertThat(coarse.view().status().holds()).isEmpty();
        }
    }
}
