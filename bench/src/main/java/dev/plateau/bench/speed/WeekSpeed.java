package dev.plateau.bench.speed;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.bench.Scorecard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The speed of plans for 168 hours, each as a ratio of two measurements from this one run. */
@CommandLine.Command(name = "bench/run WeekSpeed", mixinStandardHelpOptions = true)
public final class WeekSpeed implements Callable<Integer> {
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final String HEAP = "-Xmx2g";
    private static final String THROUGHPUT = "--objective=throughput";

    enum Section {
        CITY,
        REGION,
        OFFSETS
    }

    @Parameters(description = "Any of ${COMPLETION-CANDIDATES}. By default all.")
    private Set<Section> sections = EnumSet.allOf(Section.class);

    @Option(names = "--python", description = "A Python with NumPy and SciPy.")
    private String python = "python3";

    @Option(names = "--cases", description = "Where cases are kept between runs (0.4 GB).")
    private Path cases = Path.of(System.getProperty("plateau.root"), "bench", "target", "cases");

    @Option(
            names = "--release",
            description = "The launcher whose solve of one period is the yardstick. By default this build's.")
    private Path release = Solve.LAUNCHER;

    private final Scorecard card = new Scorecard();

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new WeekSpeed())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        Files.createDirectories(cases);
        for (Section section : sections) {
            card.line("%n== %s", section);
            switch (section) {
                case CITY -> city();
                case REGION -> region();
                case OFFSETS -> offsets();
            }
        }
        return card.exitCode();
    }

    private void city() throws IOException {
        Path week = week(10, 18);
        Solve solve = solve(week, 3, THROUGHPUT);
        JsonNode check = reference().checkWeek(week, plan());
        JsonNode baseline = reference().weekBaseline(week);
        card.line("%.2f s in %d passes; baseline %s", solve.seconds(), solve.passes(), baseline);
        double cost = check.get("cost").asDouble();
        card.atMost("the checker's gap", cost - check.get("cost_bound").asDouble(), 1e-4);
        card.atMost(
                "the baseline's cost apart from ours",
                Math.abs(baseline.get("cost").asDouble() - cost),
                1e-4);
        card.atLeast("times faster", baseline.get("seconds").asDouble() / solve.seconds(), 50);
    }

    private void region() throws IOException {
        Path week = week(58, 12);
        Path one = Files.createDirectories(cases.resolve("one-period"));
        for (String file : List.of("cells.csv", "samples.csv")) {
            Files.deleteIfExists(one.resolve(file));
            Files.createSymbolicLink(one.resolve(file), week.resolve(file).toAbsolutePath());
        }
        double pass = Jmh.seconds(PassBenchmark.class, "fused", Map.of("folder", one, "threads", CORES), HEAP);
        double weekPass = Jmh.seconds(WeekPassBenchmark.class, "map", Map.of("folder", week, "threads", CORES), HEAP);
        card.line("a pass: %.1f ms for one period, %.0f ms for the week", 1e3 * pass, 1e3 * weekPass);
        card.atMost("the week's pass over one period's", weekPass / pass, 20);

        double single = Solve.run(release, HEAP, one, plan(), "--repeat=10", "--no-analysis")
                .seconds();
        Solve peak = solve(week, 2, "--max-cut-db=6");
        Solve throughput = solve(week, 2, THROUGHPUT, "--tolerance=1e-3");
        card.line(
                "one period %.0f ms; peak %.2f s in %d passes; throughput %.2f s in %d passes",
                1e3 * single, peak.seconds(), peak.passes(), throughput.seconds(), throughput.passes());
        card.atMost("the peak's gap", 1 - peak.result().get("lower_bound").asDouble() / peak.peak(), 1e-5);
        card.atMost("peak over one period's solve", peak.seconds() / single, 50);
        JsonNode costs = throughput.result();
        card.atMost(
                "the cost's gap",
                costs.get("cost").asDouble() - costs.get("cost_bound").asDouble(),
                1e-3);
        card.atMost("throughput over one period's solve", throughput.seconds() / single, 400);
    }

    private void offsets() throws IOException {
        Path city = week(10, 18);
        Solve fixed = solve(city, 2, THROUGHPUT);
        Solve power = solve(city, 2, THROUGHPUT, "--borders=follow");
        Solve both = solve(city, 2, THROUGHPUT, "--borders=follow", "--max-offset-db=3");
        Solve large = solve(week(32, 18), 1, THROUGHPUT, "--borders=follow", "--max-offset-db=3");
        card.line(
                "300 cells: fixed borders %.2f s, moving %.2f s, with offsets %.2f s; 3,072 cells with offsets %.1f s",
                fixed.seconds(), power.seconds(), both.seconds(), large.seconds());
        card.atMost("offsets over power alone", both.seconds() / power.seconds(), 5);
        card.atMost("ten times the cells", large.seconds() / both.seconds(), 15);
    }

    private Solve solve(Path week, int repeats, String... flags) {
        String[] all = Arrays.copyOf(flags, flags.length + 2);
        all[flags.length] = "--no-analysis";
        all[flags.length + 1] = "--repeat=" + repeats;
        return Solve.run(HEAP, week, plan(), all);
    }

    private Path week(int side, int cellMbps) throws IOException {
        return reference().makeCase("week" + side, "macro", "--side=" + side, "--cell-mbps=" + cellMbps, "--days=7");
    }

    private Reference reference() {
        return new Reference(python, cases);
    }

    private Path plan() {
        return cases.resolve("plan.csv");
    }
}
