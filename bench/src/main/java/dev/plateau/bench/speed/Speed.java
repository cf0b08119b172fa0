package dev.plateau.bench.speed;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.bench.Scorecard;
import dev.plateau.casefile.CaseReader;
import dev.plateau.model.Network;
import dev.plateau.solver.Solution;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Every speed target, as a ratio of two measurements from this one run, with every answer checked. */
@CommandLine.Command(name = "bench/run Speed", mixinStandardHelpOptions = true)
public final class Speed implements Callable<Integer> {
    private static final double AGREEMENT = 1e-4;
    private static final int SCATTERED_DRAWS = 20;
    private static final String VECTOR = "-Dplateau.scalar=false";
    private static final String SCALAR = "-Dplateau.scalar=true";
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    enum Section {
        START,
        KERNEL,
        STADIUM,
        BISECTION,
        SEARCHES,
        WARM,
        SCIPY,
        COUNTRY
    }

    @Parameters(description = "Any of ${COMPLETION-CANDIDATES}. By default all.")
    private Set<Section> sections = EnumSet.allOf(Section.class);

    @Option(names = "--python", description = "A Python with NumPy and SciPy.")
    private String python = System.getenv().getOrDefault("PLATEAU_PYTHON", "python3");

    @Option(names = "--cases", description = "Where cases are kept between runs (2.7 GB).")
    private Path cases = Path.of(System.getProperty("plateau.root"), "bench", "target", "cases");

    private final Scorecard card = new Scorecard();

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Speed())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        Files.createDirectories(cases);
        card.line("%d cores, Java %s", CORES, Runtime.version());
        for (Section section : sections) {
            card.line("%n== %s", section);
            switch (section) {
                case START -> startUp();
                case KERNEL -> kernel();
                case STADIUM -> stadiumSolve();
                case BISECTION -> bisection();
                case SEARCHES -> searches();
                case WARM -> warmStarts();
                case SCIPY -> regionAgainstScipy();
                case COUNTRY -> country();
            }
        }
        return card.exitCode();
    }

    private void startUp() throws IOException {
        HelloWorld hello = new HelloWorld(cases);
        double[] ours = new double[21];
        double[] theirs = new double[ours.length];
        for (int round = 0; round < ours.length; round++) {
            ours[round] =
                    Solve.run("", reference().smallCase("two-cells"), plan()).processSeconds();
            theirs[round] = hello.seconds();
        }
        double seconds = Scorecard.median(ours);
        card.line("two-cells %.0f ms, hello-world %.0f ms", 1e3 * seconds, 1e3 * Scorecard.median(theirs));
        card.atMost("whole process over hello-world", seconds / Scorecard.median(theirs), 8);
    }

    private void kernel() throws IOException {
        double stadiumSeconds = passes(stadium());
        passes(region());
        // A pass must read one single-precision gain a link; padding and demands are not counted in its favour.
        double gigabytes = Float.BYTES * read(stadium()).linkCount() / 1e9;
        double memory = bandwidth(1000);
        card.line(
                "stadium pass %.1f GB/s; memory %.1f GB/s; an array of the stadium's size %.1f GB/s",
                gigabytes / stadiumSeconds, memory, bandwidth((int) Math.round(1000 * gigabytes)));
        card.atLeast("stadium pass over memory bandwidth", gigabytes / stadiumSeconds / memory, 0.6);
    }

    /** Returns the seconds of a fused pass on vectors and all cores. */
    private double passes(Path folder) {
        double tuned = pass("fused", folder, CORES, VECTOR);
        card.line(
                "%s pass in ms: vector %.2f, on one thread %.2f; scalar %.2f, on one thread %.2f; double precision %.2f",
                folder.getFileName(),
                1e3 * tuned,
                1e3 * pass("fused", folder, 1, VECTOR),
                1e3 * pass("fused", folder, CORES, SCALAR),
                1e3 * pass("fused", folder, 1, SCALAR),
                1e3 * pass("doublePrecision", folder, CORES, VECTOR));
        return tuned;
    }

    private static double pass(String method, Path folder, int threads, String code) {
        return Jmh.seconds(PassBenchmark.class, method, Map.of("folder", folder, "threads", threads), code);
    }

    private static double bandwidth(int megabytes) {
        return megabytes / 1e3 / Jmh.seconds(MemoryBenchmark.class, "read", Map.of("megabytes", megabytes), "-Xmx2g");
    }

    private void stadiumSolve() throws IOException {
        Solve solve = variants(stadium(), 200);
        certified(stadium(), solve);
        JsonNode newton = agreeing(solve, reference().baseline(stadium(), "newton"));
        JsonNode slsqp = agreeing(solve, reference().baseline(stadium(), "slsqp"));
        double faster =
                Math.min(newton.get("seconds").asDouble(), slsqp.get("seconds").asDouble());
        card.atLeast("times faster than the faster baseline", faster / solve.seconds(), 5);
    }

    /** Solves on scalar code and on one thread too, and returns the tuned solve, whose plan is the last written. */
    private Solve variants(Path folder, int repeats) {
        String repeat = "--repeat=" + repeats;
        Solve scalar = Solve.run(SCALAR, folder, plan(), repeat);
        Solve oneThread = Solve.run("", folder, plan(), repeat, "--threads=1");
        Solve tuned = Solve.run("", folder, plan(), repeat);
        card.line(
                "%s solve in ms: %.2f in %d passes; on one thread %.2f; scalar %.2f",
                folder.getFileName(),
                1e3 * tuned.seconds(),
                tuned.passes(),
                1e3 * oneThread.seconds(),
                1e3 * scalar.seconds());
        card.atMost(
                "their peaks apart",
                Math.abs(scalar.peak() - tuned.peak()) + Math.abs(oneThread.peak() - tuned.peak()),
                0);
        return tuned;
    }

    private void bisection() throws IOException {
        Solve newton = Solve.run("", stadium(), plan(), "--repeat=200");
        Solve bisection = Solve.run("", stadium(), plan(), "--algorithm=bisection");
        card.line(
                "stadium: bisection %d passes, %.1f s; Newton %d passes, %.2f ms; %s",
                bisection.passes(), bisection.seconds(), newton.passes(), 1e3 * newton.seconds(), newton.result());
        card.atMost("their peaks apart", Math.abs(bisection.peak() / newton.peak() - 1), AGREEMENT);
    }

    private void searches() throws IOException {
        Solve peak = variants(region(), 20);
        Solve leastChange = Solve.run("", region(), plan(), "--repeat=5", "--objective=least-change");
        double target = leastChange.result().get("target_peak").asDouble();
        card.atMost("least change's true peak over its target", truePeak(region()) / target - 1, AGREEMENT);
        Solve beyond = Solve.run("", region(), plan(), "--repeat=3", "--objective=least-change", "--target-peak=0.3");
        card.line("with a target out of reach %.0f ms, in %d passes", 1e3 * beyond.seconds(), beyond.passes());
        card.atMost("that over the peak solve", beyond.seconds() / peak.seconds(), 20);
        Path stepped = reference().makeCase("macro58-steps", "macro", "--side=58", "--step-db=1");
        Solve grid = Solve.run("", stepped, plan(), "--repeat=5");
        double bound = grid.result().get("lower_bound").asDouble();
        card.atMost("the grid plan's true peak over its bound", truePeak(stepped) / bound - 1, AGREEMENT);
        card.line("least change %.0f ms, 1 dB grid %.0f ms", 1e3 * leastChange.seconds(), 1e3 * grid.seconds());
        card.atMost("least change over the peak solve", leastChange.seconds() / peak.seconds(), 20);
        card.atMost("grid search over the peak solve", grid.seconds() / peak.seconds(), 20);
    }

    private void warmStarts() throws IOException {
        for (Path folder : List.of(stadium(), region())) {
            Network network = read(folder);
            SolveOptions warm =
                    SolveOptions.builder().warmStart(Solver.solve(network)).build();
            Random random = new Random(1);
            List<Network> scattered = Stream.generate(() -> network.withDemandScale(
                            random.doubles(network.cellCount(), 0.98, 1.02).toArray()))
                    .limit(SCATTERED_DRAWS)
                    .toList();
            warmStart(folder.getFileName() + ", all demand up 2%", List.of(network.withDemandScale(1.02)), warm);
            warmStart(folder.getFileName() + ", all demand down 2%", List.of(network.withDemandScale(0.98)), warm);
            warmStart(folder.getFileName() + ", each cell's within 2%", scattered, warm);
        }
    }

    private void warmStart(String name, List<Network> draws, SolveOptions options) {
        long warmPasses = 0;
        long coldPasses = 0;
        int halved = 0;
        double apart = 0;
        for (Network moved : draws) {
            Solution warm = Solver.solve(moved, options);
            Solution cold = Solver.solve(moved);
            warmPasses += warm.passes();
            coldPasses += cold.passes();
            halved += 2 * warm.passes() <= cold.passes() ? 1 : 0;
            apart = Math.max(apart, Math.abs(warm.peak() / cold.peak() - 1));
        }
        card.line("%s: half the passes or fewer in %d of %d", name, halved, draws.size());
        card.atMost(name + ", peaks apart", apart, AGREEMENT);
        card.atMost(name + ", " + warmPasses + " passes over " + coldPasses, (double) warmPasses / coldPasses, 0.5);
    }

    private void regionAgainstScipy() throws IOException {
        Solve warm = Solve.run("", region(), plan(), "--repeat=20");
        Solve whole = Solve.run("", region(), plan());
        certified(region(), whole);
        double solveSeconds = agreeing(warm, reference().baseline(region(), "newton"))
                .get("seconds")
                .asDouble();
        double readingSeconds = reference().readingSeconds(region());
        card.line(
                "warm solve %.0f ms; whole process %.2f s; the baseline reads for %.1f s",
                1e3 * warm.seconds(), whole.processSeconds(), readingSeconds);
        card.atLeast("warm solve, times faster", solveSeconds / warm.seconds(), 30);
        card.atLeast("whole process, times faster", (readingSeconds + solveSeconds) / whole.processSeconds(), 8);
    }

    private void country() throws IOException {
        Path country = reference().makeCase("macro183", "macro", "--side=183");
        Solve region = Solve.run("-Xmx2g", region(), plan(), "--repeat=20");
        Solve solve = Solve.run("-Xmx2g", country, plan(), "--repeat=8");
        card.line(
                "in a 2 GiB heap: 10,092 cells %.0f ms in %d passes; 100,467 cells %.0f ms in %d passes, read in %.1f s",
                1e3 * region.seconds(),
                region.passes(),
                1e3 * solve.seconds(),
                solve.passes(),
                solve.result().get("read_seconds").asDouble());
        card.atMost("100,467 cells over 10,092", solve.seconds() / region.seconds(), 13);
        certified(country, solve);
    }

    private JsonNode agreeing(Solve solve, JsonNode baseline) {
        card.line("baseline %s", baseline);
        card.atMost(
                "its peak apart from ours", Math.abs(baseline.get("peak").asDouble() / solve.peak() - 1), AGREEMENT);
        return baseline;
    }

    private void certified(Path folder, Solve solve) {
        JsonNode check = reference().check(folder, plan());
        double peak = check.get("peak").asDouble();
        card.atMost("the checker's peak apart from ours", Math.abs(peak / solve.peak() - 1), AGREEMENT);
        card.atMost(
                "the checker's certificate gap", 1 - check.get("lower_bound").asDouble() / peak, AGREEMENT);
    }

    private double truePeak(Path folder) {
        return reference().check(folder, plan()).get("peak").asDouble();
    }

    private Reference reference() {
        return new Reference(python, cases);
    }

    private Path stadium() throws IOException {
        return reference().makeCase("stadium", "stadium");
    }

    private Path region() throws IOException {
        return reference().makeCase("macro58", "macro", "--side=58");
    }

    private Path plan() {
        return cases.resolve("plan.csv");
    }

    private static Network read(Path folder) {
        return new CaseReader().read(folder).network();
    }
}
