package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A network so full that the planner's best move would fill a cell that has room. */
class RetreatTest {
    @Test
    void aMoveThatWouldFillACellGivesWayToAPartOfIt(@TempDir Path folder) {
        Simulator simulator = Simulator.builder(Rig.congested().withDemandScale(1.35))
                .realism(Realism.exact().saturation(true).build())
                .build();
        try (Rig rig = new Rig(folder, simulator, 1)) {
            rig.set("policy.outlook.enabled", true)
                    .set("policy.goal.objective", "overload")
                    .set("policy.levers", List.of("offset"));

            assertThat(rig.cycles(8))
                    .anyMatch(cycle -> cycle.result() == CycleRecord.Result.MOVED
                            && cycle.rulings().stream()
                                    .anyMatch(ruling -> ruling.guard().equals("no-worse") && !ruling.veto()));
        }
    }
}
