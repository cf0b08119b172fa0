package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.plateau.adapter.sdk.Results;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.embed.EmbeddedController;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.operate.Page;
import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import dev.plateau.model.lever.Effect;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellLever;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Extension;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.Plugin;
import dev.plateau.plugin.PluginOptions;
import dev.plateau.plugin.Snapshot;
import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetpointResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A lever and a parameter that no file of Plateau's names, through the whole loop. */
class OutsideLeverTest {
    @TempDir
    Path folder;

    private final Map<String, Double> liftsDb = new ConcurrentHashMap<>();
    private final CountDownLatch released = new CountDownLatch(1);
    private volatile boolean hangs;
    private Rig rig;

    private final class Lift implements Plugin, CellLever {
        @Override
        public String name() {
            return "lift";
        }

        @Override
        public Extension create(PluginOptions options) {
            if (hangs) {
                Uninterruptibles.awaitUninterruptibly(released);
            }
            return this;
        }

        @Override
        public String id() {
            return "lift";
        }

        @Override
        public String unit() {
            return "dB";
        }

        @Override
        public String parameter() {
            return "liftDb";
        }

        @Override
        public Grid grid(Cell cell) {
            return Grid.of(0, 6, 0);
        }

        @Override
        public Effect effect() {
            return new Effect(1, 0, 0);
        }
    }

    @BeforeEach
    void serve() {
        rig = new Rig(folder)
                .set("policy.levers", List.of("lift"))
                .set("policy.plugins.lift", Map.of())
                .set("policy.goal.objective", "overload");
        rig.modules.add(
                binder -> EmbeddedController.plugins(binder).addBinding().toInstance(new Lift()));
        rig.serve("ran0", new AlteredRan(rig.adapters.get(0)) {
            @Override
            public Capabilities capabilities() {
                return super.capabilities().toBuilder()
                        .addParameters(ParameterDefinition.newBuilder()
                                .setName("liftDb")
                                .setUnit("dB")
                                .setAllowed(AllowedValues.newBuilder()
                                        .setMin(0)
                                        .setMax(3)
                                        .setStep(1)))
                        .build();
            }

            @Override
            public List<ParameterReading> readParameter(String parameter, List<String> cells) {
                return cells.stream()
                        .map(cell -> ParameterReading.newBuilder()
                                .setCellId(cell)
                                .setValue(liftsDb.getOrDefault(cell, 1.0))
                                .build())
                        .toList();
            }

            @Override
            public List<SetpointResult> writeParameter(SetParameterRequest request) {
                request.getSetpointsList().forEach(setpoint -> liftsDb.put(setpoint.getCellId(), setpoint.getValue()));
                return request.getSetpointsList().stream()
                        .map(setpoint -> Results.applied(setpoint.getCellId()))
                        .toList();
            }
        });
    }

    @AfterEach
    void stop() {
        released.countDown();
        rig.close();
    }

    @Test
    void isProposedWrittenShownInHistoryAndRestored() {
        String busiest = rig.name(rig.busiest());
        Proposal proposal = rig.set("domains.city.mode", "approve")
                .view()
                .proposal(rig.cycle().number());
        assertThat(proposal.changes()).contains(new Change("lift", busiest, 1, 3));

        rig.act().approve(proposal.cycle());
        rig.poll();

        assertThat(liftsDb).containsEntry(busiest, 3.0);
        assertThat(rig.written).isEmpty();
        assertThat(rig.view().cellWrites(busiest, Page.NEWEST, 10).items())
                .singleElement()
                .matches(write ->
                        write.address().parameter().equals("liftDb") && write.status() == WriteRecord.Status.APPLIED);
        assertThat(rig.view().replay(proposal.cycle(), false).agrees()).isTrue();

        rig.act().restore();
        rig.poll();
        assertThat(liftsDb.values()).containsOnly(1.0);
        assertThat(rig.view().status().restore().isWhole()).isTrue();
    }

    @Test
    void aGuardAndThePolicyBoundIt() {
        String busiest = rig.name(rig.busiest());
        Guard guard = new Guard() {
            @Override
            public Bound bound(Lever lever, CellSnapshot cell, Snapshot domain) {
                boolean located = cell.place().eastM() != null
                        && cell.carrier().equals(rig.simulator.network().cell(0).carrier());
                return located && cell.name().equals(busiest)
                        ? Bound.hold(lever, cell, "they are special")
                        : Bound.NONE;
            }
        };
        rig.modules.add(binder -> EmbeddedController.plugins(binder)
                .addBinding()
                .toInstance(new PluginsInTheLoopTest.Fixed("special", guard)));

        rig.set("policy.plugins.special", Map.of())
                .set("policy.limits.levers.lift.max_step", 1)
                .cycle();

        assertThat(liftsDb).doesNotContainKey(busiest).isNotEmpty();
        assertThat(liftsDb.values()).containsOnly(0.0, 2.0);
    }

    @Test
    void goesBackOnceItHasLeftThePolicy() {
        rig.cycle();
        assertThat(liftsDb).containsValue(3.0);
        rig.stopController();

        rig.set("policy.levers", List.of()).set("policy.plugins", Map.of()).cycle();

        assertThat(liftsDb.values()).containsOnly(1.0);
    }

    @Test
    void someoneElsesValueIsLeftAlone() {
        rig.cycle();
        liftsDb.put(rig.name(rig.busiest()), 0.0);

        rig.cycle();
        rig.act().restore();
        rig.poll();

        assertThat(liftsDb).containsEntry(rig.name(rig.busiest()), 0.0);
        assertThat(rig.view().status().restore().notBack())
                .singleElement()
                .matches(cell -> cell.why().contains("someone else set its lift"));
    }

    @Test
    void aPluginThatHangsAsItStartsDoesNotHoldUpARestore() {
        rig.cycle();
        rig.stopController();
        hangs = true;

        rig.set("plugins.timeout", "1h").act().restore();
        rig.poll();

        assertThat(liftsDb.values()).containsOnly(1.0);
    }

    @Test
    void norAReloadAndNoPlanIsWrittenWithoutIt() throws IOException {
        String text = """
                adapters: {ran: {address: "%s"}}
                domains: {city: {mode: %%s}}
                policy: {outlook: {enabled: false}, plugins: {lift: }}
                plugins: {timeout: %%s}
                """.formatted(rig.servers.get(1).address());
        Path file = Files.writeString(folder.resolve("plateau.yaml"), text.formatted("auto", "1m"));
        try (Controller controller = Controller.open(Config.read(file), rig.simulator.clock(), rig.modules.get(0))) {
            hangs = true;
            Files.writeString(file, text.formatted("shadow", "200ms"));

            controller.liveConfig().reload("operator");
            rig.simulator.advance();

            assertThat(controller.step("city").orElseThrow())
                    .matches(cycle ->
                            cycle.mode() == Mode.SHADOW && cycle.reason().contains("lift has not started within"));
            assertThat(controller.operations().view("city").status().alerts())
                    .anyMatch(alert -> alert.kind() == Alert.Kind.PLUGIN_FAILING);
        }
    }
}
