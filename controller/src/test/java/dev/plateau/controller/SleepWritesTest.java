package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.operate.CalendarRequest;
import dev.plateau.controller.operate.CellStatus;
import dev.plateau.controller.store.Energy;
import dev.plateau.controller.store.Store;
import dev.plateau.model.lever.Address;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Sleep;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.CellFault;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Sites;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A radio that the controller has asleep, and every way in which it must wake, over real sockets. */
class SleepWritesTest {
    private static final Simulator.Builder SITE = Simulator.builder(new Sites().sites(1));

    /** The highest carrier of the first sector. */
    private static final int SLEEPER = 2;

    @TempDir
    Path folder;

    private Rig rig;
    private Instant end;
    private double idleWatts;

    @BeforeEach
    void fallAsleep() {
        rig = new Rig(folder, SITE.build(), 1)
                .set("policy.levers", List.of("sleep"))
                .set("policy.outlook.enabled", true)
                .set("policy.goal.objective", "overload");
        rig.simulator.scaleTraffic(0.1);
        rig.cycle();
        idleWatts = rig.simulator.truth().watts()[SLEEPER];
        end = rig.simulator.now().plus(Duration.ofHours(1));
        rig.simulator.set(OfferedParameters.ASLEEP_UNTIL, SLEEPER, Sleep.until(end));
        Setting sleep = new Setting(
                Address.of(SleepSetting.LEVER.parameter(), rig.name(SLEEPER)),
                "sleep",
                "s",
                false,
                0,
                Sleep.until(end),
                Change.SAME,
                null,
                null,
                rig.simulator.now(),
                Setting.LastMove.NONE);
        try (Store store = Store.existing(rig.config().store())) {
            store.transact(tables -> {
                tables.settings(Rig.DOMAIN).save(List.of(sleep));
                return sleep;
            });
        }
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pause", "freeze", "shadow", "exclusion", "outage", "restore"})
    void itWakesAtTheNextPollWithNoPeriod(String cause) {
        assertThat(rig.poll()).isEmpty();
        switch (cause) {
            case "pause" -> rig.act().pause();
            case "freeze" ->
                rig.act()
                        .schedule(new CalendarRequest(
                                CalendarEntry.Kind.FREEZE,
                                null,
                                null,
                                Duration.ofHours(1),
                                "works",
                                List.of(),
                                List.of(),
                                null,
                                null,
                                Map.of()));
            case "shadow" -> rig.act().setMode(Mode.SHADOW);
            case "exclusion" -> rig.act().exclude(rig.name(SLEEPER), "works");
            case "outage" -> rig.simulator.setState(rig.simulator.coveringCell(SLEEPER), CellState.CELL_STATE_FAILED);
            default -> rig.act().restore();
        }

        assertThat(rig.poll().orElseThrow().result()).isEqualTo(Result.RESTORED);

        assertThat(isAsleep()).isFalse();
        assertThat(rig.view().status().cellsOffBaseline()).isZero();
    }

    @Test
    void itWakesOnceTheFeedHasStalled() {
        rig.adapters.get(0).inject(AdapterFault.STALLED_FEED);
        rig.stopController();
        rig.set("policy.data.max_age_periods", 1).simulator.advance(Duration.ofMinutes(30));

        assertThat(rig.poll().orElseThrow().reason()).contains("because of the stalled feed");
        assertThat(isAsleep()).isFalse();
    }

    @Test
    void itsSleepIsNoOutageAndItsEndNobodysChangeEvenAfterTheControllerDied() {
        rig.cycle();
        assertThat(rig.alerts()).isEmpty();
        assertThat(rig.view().cell(rig.name(SLEEPER)).asleepUntil()).contains(end);
        assertThat(rig.view().status().cellsAsleep()).isOne();

        rig.stopController();
        rig.simulator.advance(Duration.ofHours(1));
        assertThat(isAsleep()).isFalse();

        rig.cycle();
        assertThat(rig.alerts()).isEmpty();
        assertThat(rig.view().status().cellsOffBaseline()).isZero();
    }

    @Test
    void aWakeIsOwedAcrossARestartWithoutHoldingUpTheDomainAndTheRadioIsThenQuarantined() {
        rig.simulator.inject(SLEEPER, CellFault.WILL_NOT_WAKE);
        rig.cycles(5);
        assertThat(rig.alerts()).contains(Alert.Kind.UNDO_OWED);
        rig.stopController();
        assertThat(rig.cycles(4).get(3).predictedPeak()).isNotNull();
        assertThat(rig.events(Event.Kind.OWED)).hasSize(1);

        rig.simulator.clear(SLEEPER, CellFault.WILL_NOT_WAKE);
        rig.cycle();

        assertThat(isAsleep()).isFalse();
        assertThat(rig.alerts()).containsExactly(Alert.Kind.QUARANTINED);
    }

    @Test
    void whoeverWakesItEarlyHasTakenItOverAndAnothersSleepNeverBecomesABaseline() {
        int other = SLEEPER + 3;
        rig.simulator.set(OfferedParameters.ASLEEP_UNTIL, SLEEPER, Sleep.AWAKE);
        rig.simulator.set(OfferedParameters.ASLEEP_UNTIL, other, Sleep.until(end));
        rig.cycle();
        rig.act().pause();
        rig.poll();

        assertThat(rig.holds(SLEEPER)).containsExactly(Hold.Kind.YIELDED);
        assertThat(rig.simulator.state(other)).isEqualTo(CellState.CELL_STATE_ASLEEP);

        rig.cycles(4);
        assertThat(rig.holds(other)).isEmpty();
        assertThat(rig.view().cell(rig.name(other)).levers()).noneMatch(CellStatus.Standing::isMoved);
    }

    @Test
    void theEnergySavedIsWhatTheMetersShow() {
        double asleepWatts = rig.simulator.truth().watts()[SLEEPER];

        rig.cycles(6);

        assertThat(rig.view().energy().map(Energy.Total::savedKwh).orElseThrow())
                .isCloseTo((idleWatts - asleepWatts) / 1000, within(0.003));
    }

    private boolean isAsleep() {
        return rig.simulator.state(SLEEPER) == CellState.CELL_STATE_ASLEEP;
    }
}
