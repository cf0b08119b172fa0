package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.operate.CalendarRequest;
import dev.plateau.controller.store.Store;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.sim.CellFault;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Sites;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A tilt that passed the period after it, and does harm later in the day. */
class LikeHoursTest {
    private static final int TILTED = 1;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"2, false", "3, true"})
    void itIsRolledBackOnceThreeHoursHaveBeenWorseThanTheSameHoursBeforeIt(int badHours, boolean rolledBack) {
        Simulator simulator = Simulator.builder(new Sites().sites(1))
                .periodLength(Duration.ofHours(1))
                .start(Instant.parse("2030-01-08T00:00:00Z"))
                .build();
        try (Rig rig = new Rig(folder, simulator, 1).set("policy.levers", List.of("tilt"))) {
            double baselineDeg = simulator.value(OfferedParameters.TILT, TILTED);
            // A freeze keeps plans out of the way, and lets rollbacks through.
            rig.act()
                    .schedule(new CalendarRequest(
                            CalendarEntry.Kind.FREEZE,
                            null,
                            null,
                            Duration.ofDays(2),
                            "test",
                            List.of(),
                            List.of(),
                            null,
                            null,
                            Map.of()));
            rig.cycles(4);
            simulator.advance(Duration.ofHours(20));
            simulator.inject(TILTED, CellFault.DROPS_CALLS_ON_CHANGE);
            tilt(rig, baselineDeg);

            rig.cycles(badHours);
            simulator.clear(TILTED, CellFault.DROPS_CALLS_ON_CHANGE);
            rig.cycle();

            assertThat(simulator.value(OfferedParameters.TILT, TILTED))
                    .isEqualTo(rolledBack ? baselineDeg : baselineDeg + 1);
            assertThat(rig.holds(TILTED).contains(Hold.Kind.QUARANTINED)).isEqualTo(rolledBack);
            assertThat(rig.events(Event.Kind.ROLLBACK).stream()
                            .anyMatch(event -> event.message().contains("_rate went from")))
                    .isEqualTo(rolledBack);
        }
    }

    /** As a plan would have left it, once verified. */
    private static void tilt(Rig rig, double baselineDeg) {
        rig.simulator.set(OfferedParameters.TILT, TILTED, baselineDeg + 1);
        try (Store store = Store.existing(rig.config().store())) {
            store.transact(tables -> {
                List<Setting> tilts = tables.settings(Rig.DOMAIN).ofCell(rig.name(TILTED)).stream()
                        .filter(setting -> setting.lever().equals("tilt"))
                        .map(setting -> setting.restarted(baselineDeg, baselineDeg + 1, rig.simulator.now()))
                        .toList();
                tables.settings(Rig.DOMAIN).save(tilts);
                return tilts;
            });
        }
    }
}
