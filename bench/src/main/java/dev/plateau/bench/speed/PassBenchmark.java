package dev.plateau.bench.speed;

import dev.plateau.casefile.CaseReader;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Linearisation;
import dev.plateau.model.kernel.Part;
import dev.plateau.solver.Solver;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One pass of the kernel over a case that is one connected component. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class PassBenchmark {
    @Param("")
    public String folder;

    @Param("1")
    public int threads;

    private Part part;
    private Linearisation tangent;
    private double[] powersMw;
    private double[] loads;

    @Setup
    public void read() {
        Network network = new CaseReader().read(Path.of(folder)).network();
        part = network.kernel(network.powersDbm(), network.standingLoads(), threads)
                .parts()
                .get(0);
        tangent = part.newLinearisation();
        powersMw = part.gather(Decibels.toLinear(network.powersDbm()));
        loads = Vectors.filled(part.size(), 0.5);
        Solver.warmUp();
    }

    @Benchmark
    public Linearisation fused() {
        part.linearise(powersMw, loads, tangent);
        return tangent;
    }

    @Benchmark
    public double[] doublePrecision() {
        return part.loadMap(powersMw, loads);
    }
}
