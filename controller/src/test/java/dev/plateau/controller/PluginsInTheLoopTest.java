package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.inject.Module;
import dev.plateau.config.ConfigException;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.embed.EmbeddedController;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.operate.Alert;
import dev.plateau.plugin.CellCost;
import dev.plateau.plugin.CellPlan;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Extension;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.HarmCheck;
import dev.plateau.plugin.LoopEvent;
import dev.plateau.plugin.LoopListener;
import dev.plateau.plugin.Plugin;
import dev.plateau.plugin.PluginOptions;
import dev.plateau.plugin.PowerBound;
import dev.plateau.plugin.Snapshot;
import dev.plateau.sim.CellFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plug-ins that a Guice module binds, in a controller over real sockets. */
class PluginsInTheLoopTest {
    @TempDir
    Path folder;

    private final CountDownLatch released = new CountDownLatch(1);
    private final AtomicReference<String> failing = new AtomicReference<>("");
    private Rig rig;

    record Fixed(String name, Extension extension) implements Plugin {
        @Override
        public Extension create(PluginOptions options) {
            return extension;
        }
    }

    @BeforeEach
    void serve() {
        rig = new Rig(folder);
    }

    @AfterEach
    void stop() {
        released.countDown();
        rig.close();
    }

    @Test
    void aGuardBoundsAMoveUnderItsOwnNameAndReplayNeedsNoPlugin() {
        use("gentle", new Guard() {
            @Override
            public PowerBound bound(CellSnapshot cell, Snapshot domain) {
                return PowerBound.atLeast(cell.baselineDbm() - 0.5, "they are delicate");
            }
        });

        List<CycleRecord> cycles = rig.cycles(2);

        assertThat(rig.written).isNotEmpty().allMatch(write -> write.powerDbm() >= rig.baselineDbm[write.cell()] - 0.5);
        assertThat(cycles.get(0).rulings())
                .anyMatch(ruling -> ruling.guard().equals("gentle")
                        && ruling.reason().startsWith("Cut short because they are delicate"));
        rig.stopController();
        rig.modules.clear();
        assertThat(rig.view().replay(1, false))
                .matches(replay ->
                        replay.agrees() && !replay.replayed().changes().isEmpty());
    }

    @Test
    void aCostSuppliesTheObjectiveAndOneThatGivesNaNVetoes() {
        int favourite = rig.firstToMove();
        rig.stopController();
        use("favour", (CellCost)
                cells -> (cell, period, load) -> failing.get().isEmpty() ? (cell == favourite ? load : 0) : Double.NaN);
        rig.set("policy.goal.objective", "favour");
        double before = rig.simulator.truth().loads()[favourite];

        CycleRecord moved = rig.cycle();
        failing.set("NaN");

        assertThat(moved.reason()).contains("objective favour");
        assertThat(rig.simulator.truth().loads()[favourite]).isLessThan(0.95 * before);
        assertThat(rig.view().replay(moved.number(), false).agrees()).isTrue();
        assertThat(rig.cycle())
                .matches(cycle -> cycle.writes() == 0 && cycle.reason().startsWith("Plug-in favour gave NaN"));
    }

    @Test
    void aGuardVetoes() {
        use("never", new Guard() {
            @Override
            public Optional<String> veto(List<CellPlan> plan, Snapshot domain) {
                return Optional.of("Not today.");
            }
        });

        assertThat(rig.cycle().rulings()).contains(new Ruling("never", true, "Vetoed by never: Not today."));
        assertThat(rig.written).isEmpty();
    }

    @Test
    void aHarmCheckRollsBackEvenIfAnotherFails() {
        use("broken", (HarmCheck) (cell, domain) -> null);
        use("picky", (HarmCheck) (cell, domain) -> Optional.of("it got quieter")
                .filter(why -> cell.powerDbm() < cell.previous().powerDbm()));
        rig.cycle();

        assertThat(rig.cycle().rulings())
                .singleElement()
                .matches(ruling -> ruling.guard().equals("picky"));
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
        assertThat(rig.view().replay(2, false).agrees()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "throw, IllegalStateException",
        "error, StackOverflowError",
        "hang, gave no answer within",
        "NaN, no power is from NaN"
    })
    void aFailingGuardAlertsAndVetoesPlansButNoRollbackOrRestore(String failure, String message) {
        rig.set("plugins.timeout", failure.equals("hang") ? "1s" : "1m");
        use("shaky", new Shaky());
        int cell = rig.firstToMove();
        rig.cycle();
        rig.simulator.inject(cell, CellFault.COLLAPSES_ON_CHANGE);
        rig.cycle();
        failing.set(failure);

        assertThat(rig.cycle().result()).isEqualTo(Result.ROLLED_BACK);
        int written = rig.written.size();
        List<CycleRecord> held = rig.cycles(2);

        assertThat(held.get(0).reason()).contains("Plug-in shaky", message);
        assertThat(held)
                .allMatch(cycle -> cycle.rulings().get(0).guard().equals("shaky")
                        && cycle.rulings().get(0).veto());
        assertThat(rig.view().replay(held.get(0).number(), false).replayed().reason())
                .isEqualTo(held.get(0).reason());
        assertThat(rig.written).hasSize(written);
        assertThat(rig.events(Event.Kind.PLUGIN)).hasSize(1);
        assertThat(rig.view().status().alerts()).anyMatch(alert -> alert.kind() == Alert.Kind.PLUGIN_FAILING);

        rig.act().restore();
        rig.poll();
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
    }

    @Test
    void plansGoOnAndTheAlertEndsOnceThePluginAnswersAgain() {
        use("shaky", new Shaky());
        failing.set("throw");
        rig.cycle();
        failing.set("");

        assertThat(rig.cycle().writes()).isPositive();
        assertThat(rig.view().status().alerts()).isEmpty();
    }

    @Test
    void aListenerHearsEventsAndOneThatFailsOnlyAlerts() {
        List<LoopEvent> heard = new CopyOnWriteArrayList<>();
        use("deaf", (LoopListener) event -> {
            throw new IllegalStateException("no");
        });
        use("ear", (LoopListener) heard::add);

        assertThat(rig.cycle().writes()).isPositive();
        Rig.await("the failure is heard", () -> heard.size() == 2);

        assertThat(heard).extracting(LoopEvent::kind).containsExactlyInAnyOrder("cycle", "plugin");
        assertThat(rig.cycle().writes()).isPositive();
    }

    @Test
    void aPluginThatIsNotInstalledStopsStartUpButNotARestore() {
        rig.cycle();
        rig.stopController();
        rig.set("policy.plugins.gone", Map.of());

        assertThatThrownBy(() -> rig.controller().start())
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("policy.plugins.gone: Plug-in gone is not installed");
        assertThat(rig.cycle().reason()).contains("not installed");
        rig.act().restore();
        rig.poll();
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
    }

    @Test
    void anEmbeddedControllerRunsWithAPluginFromItsOwnModule() throws IOException {
        List<LoopEvent> heard = new CopyOnWriteArrayList<>();
        Path file = Files.writeString(
                folder.resolve("plateau.yaml"), """
                adapters: {ran: {address: "%s"}}
                domains: {city: {mode: auto}}
                policy: {outlook: {enabled: false}, plugins: {ear: }}
                http: {port: 0}
                """.formatted(rig.servers.get(0).address()));
        rig.simulator.advance();

        Module mine = binder ->
                EmbeddedController.plugins(binder).addBinding().toInstance(new Fixed("ear", (LoopListener) heard::add));
        try (EmbeddedController plateau = EmbeddedController.start(file, mine)) {
            Rig.await("a cycle has run", () -> !heard.isEmpty());
            assertThat(plateau.dashboard().getPort()).isPositive();
        }
        assertThat(rig.written).isNotEmpty();
    }

    private void use(String name, Extension extension) {
        rig.modules.add(
                binder -> EmbeddedController.plugins(binder).addBinding().toInstance(new Fixed(name, extension)));
        rig.set("policy.plugins." + name, Map.of());
    }

    private final class Shaky implements Guard {
        @Override
        public PowerBound bound(CellSnapshot cell, Snapshot domain) {
            switch (failing.get()) {
                case "throw" -> throw new IllegalStateException("out of order");
                case "error" -> throw new StackOverflowError();
                case "hang" -> Uninterruptibles.awaitUninterruptibly(released);
                default -> {}
            }
            return failing.get().equals("NaN") ? PowerBound.atLeast(Double.NaN, "") : PowerBound.NONE;
        }
    }
}
