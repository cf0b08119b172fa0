package dev.plateau.bench.speed;

import dev.plateau.casefile.Case;
import dev.plateau.casefile.CaseReader;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.HandoverRule;
import dev.plateau.model.evaluation.PeriodDemand;
import dev.plateau.solver.Solver;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One pass over all links in all of a case's periods. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class WeekPassBenchmark {
    @Param("")
    public String folder;

    @Param("1")
    public int threads;

    private Evaluator evaluator;
    private double[][] loads;

    @Setup
    public void read() {
        Case week = new CaseReader().read(Path.of(folder));
        Demand demand =
                PeriodDemand.of(Demand.of(week.network()), week.periods().orElseThrow(), load -> false);
        evaluator = new Evaluator(demand, HandoverRule.fixed(week.network()), threads);
        Solver.warmUp();
        loads = evaluator.loads(0.1);
    }

    @Benchmark
    public double[][] map() {
        return evaluator.map(loads);
    }
}
