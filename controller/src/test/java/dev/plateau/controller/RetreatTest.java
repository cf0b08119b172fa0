package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Networks so full that the planner's best move would fill a cell that has room. */
class RetreatTest {
    @TempDir
    Path folder;

    /** Which of them meet the veto depends on where the search ends. */
    @Test
    @Tag("long")
    void aMoveThatWouldFillACellGivesWayToAPartOfIt() {
        assertThat(DoubleStream.of(1.4, 1.3, 1.45, 1.25, 1.35, 1.5).anyMatch(this::makesAPart))
                .isTrue();
    }

    private boolean makesAPart(double demandScale) {
        Simulator simulator = Simulator.builder(Rig.congested().withDemandScale(demandScale))
                .realism(Realism.exact().saturation(true).build())
                .build();
        try (Rig rig = new Rig(folder, simulator, 1)) {
            rig.set("store.file", demandScale + ".db")
                    .set("policy.outlook.enabled", true)
                    .set("policy.goal.objective", "overload")
                    .set("policy.levers", List.of("offset"));
            return Stream.generate(rig::cycle)
                    .limit(8)
                    .anyMatch(cycle -> cycle.result() == CycleRecord.Result.MOVED
                            && cycle.rulings().stream()
                                    .anyMatch(ruling -> ruling.guard().equals("no-worse") && !ruling.veto()));
        }
    }
}
