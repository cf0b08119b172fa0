package dev.plateau.cli.solve;

import dev.plateau.solver.Algorithm;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.planning.Bottleneck;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Headroom;
import dev.plateau.solver.planning.Plan;
import dev.plateau.solver.planning.Planner;
import java.util.List;

/** What a plan does besides lowering the peak. It takes further solves, which {@code solve_seconds} leaves out. */
record Analysis(Coverage coverage, Headroom headroom, List<Bottleneck> bottlenecks) {
    static Analysis of(Planner planner, Plan plan, SolveOptions options) {
        return new Analysis(
                planner.coverage(plan.powersDbm()), planner.headroom(quickest(options)), planner.bottlenecks(plan));
    }

    /** Both algorithms give the same answer, and the choice was about the plan alone. */
    static SolveOptions quickest(SolveOptions options) {
        return options.toBuilder().algorithm(Algorithm.NEWTON).build();
    }
}
