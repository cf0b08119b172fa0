package dev.plateau.cli.solve;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.plateau.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The reference cases, whose answers come from IPOPT, run through the command and judged by an independent checker. */
class SharedCasesTest {
    static final List<String> SOLVABLE = List.of("two-cells", "bangkok", "hotspot", "floors", "mixed", "overloaded");

    private static final Path SHARED = Path.of(System.getProperty("plateau.shared", "../../shared"));
    private static final Percentage CLOSE = withinPercentage(0.01);
    private static final Map<String, Integer> EXIT_CODES = Map.of("OPTIMAL", 0, "OVERLOADED", 3, "INFEASIBLE", 3);

    @TempDir
    Path folder;

    @BeforeEach
    void needsTheCases() {
        assumeTrue(Files.isDirectory(SHARED.resolve("cases")), "the reference cases are not in " + SHARED);
    }

    @ParameterizedTest
    @FieldSource("SOLVABLE")
    void bothAlgorithmsFindTheExpectedPeak(String name) throws IOException {
        JsonNode expected = expected(name);
        for (String algorithm : List.of("newton", "bisection")) {
            CommandRun run = solve(name, "--algorithm=" + algorithm);
            assertThat(run.json().get("status")).isEqualTo(expected.get("status"));
            assertThat(run.exitCode())
                    .isEqualTo(EXIT_CODES.get(expected.get("status").asText()));
            for (String key : List.of("peak_before", "peak")) {
                assertThat(run.json().get(key).asDouble())
                        .isCloseTo(expected.get(key).asDouble(), CLOSE);
            }
        }
    }

    @ParameterizedTest
    @FieldSource("SOLVABLE")
    void theCheckerCertifiesNewtonsPlan(String name) throws Exception {
        JsonNode claimed = solve(name, "--objective=peak").json();
        JsonNode checked = check(name);
        assertThat(checked.get("lower_bound").asDouble())
                .isCloseTo(checked.get("peak").asDouble(), CLOSE);
        assertThat(checked.get("cells_changed")).isEqualTo(claimed.get("cells_changed"));
    }

    @ParameterizedTest
    @FieldSource("SOLVABLE")
    void leastChangeReachesItsTargetAsCheaplyAsExpected(String name) throws Exception {
        JsonNode expected = expected(name).get("least_change");
        solve(name, "--objective=least-change");
        JsonNode checked = check(name);
        assertThat(checked.get("peak").asDouble())
                .isLessThan(1.001 * expected.get("target_peak").asDouble());
        assertThat(checked.get("total_change_db").asDouble())
                .isLessThan(1.02 * expected.get("total_change_db").asDouble());
    }

    @Test
    void findsTheExactOptimumOnAStepGrid() throws Exception {
        assertThat(solve("steps", "--objective=peak").json().get("status").asText())
                .isEqualTo("OPTIMAL");
        assertThat(check("steps").get("peak").asDouble()).isCloseTo(0.706864, withinPercentage(1e-4));
    }

    @Test
    void aGridCostsLeastChangeLittleWhenBordersMove() throws IOException {
        Path smooth = caseFolder("hotspot");
        Path stepped = Files.createDirectory(folder.resolve("stepped"));
        Files.copy(smooth.resolve("samples.csv"), stepped.resolve("samples.csv"));
        // The empty field after the maximum power is the step.
        String cells = Files.readString(smooth.resolve("cells.csv"));
        Files.writeString(stepped.resolve("cells.csv"), cells.replace(",46,,46,,", ",46,,46,1,"));

        for (double target : new double[] {1.1, 1.07, 1}) {
            JsonNode free = leastChangeWithMovingBorders(smooth, target);
            JsonNode onGrid = leastChangeWithMovingBorders(stepped, target);

            assertThat(onGrid.get("peak").asDouble()).isLessThan(target + 1e-4);
            assertThat(onGrid.get("cells_changed").asInt()).isLessThan(10);
            assertThat(onGrid.get("total_change_db").asDouble())
                    .matches(db -> db == Math.rint(db))
                    .isLessThan(1.5 * free.get("total_change_db").asDouble());
        }
    }

    @Test
    void writesNoPlanForAnInfeasibleCase() throws IOException {
        for (String algorithm : List.of("newton", "bisection")) {
            CommandRun run = solve("infeasible", "--algorithm=" + algorithm);
            assertThat(run.json().get("status"))
                    .isEqualTo(expected("infeasible").get("status"));
            assertThat(run.exitCode()).isEqualTo(3);
            assertThat(plan()).doesNotExist();
        }
    }

    @Test
    void solvesRealMeasurementsOnVectorInstructions() {
        assertThat(solve("bangkok", "--objective=peak").json().get("vectorised").asBoolean())
                .isTrue();
    }

    private CommandRun solve(String name, String flag) {
        return plateau("solve", caseFolder(name), flag, "--no-analysis", "--json", "--out", plan());
    }

    private static JsonNode leastChangeWithMovingBorders(Path network, double target) {
        return plateau(
                        "solve",
                        network,
                        "--objective=least-change",
                        "--borders=follow",
                        "--target-peak=" + target,
                        "--no-analysis",
                        "--json")
                .json();
    }

    private JsonNode check(String name) throws Exception {
        assumeTrue(hasNumPy(), "check_plan.py needs python3 with NumPy");
        Path checker = SHARED.resolve("tools/check_plan.py");
        Process process = new ProcessBuilder(
                        "python3", "-B", checker.toString(), caseFolder(name).toString(), plan().toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes());
        assertThat(process.waitFor()).as(output).isZero();
        return new ObjectMapper().readTree(output);
    }

    private static boolean hasNumPy() throws InterruptedException {
        try {
            String probe = "import importlib.util as u, sys; sys.exit(not u.find_spec('numpy'))";
            return new ProcessBuilder("python3", "-c", probe).start().waitFor() == 0;
        } catch (IOException noPython) {
            return false;
        }
    }

    private Path plan() {
        return folder.resolve("plan.csv");
    }

    private static Path caseFolder(String name) {
        return SHARED.resolve("cases").resolve(name);
    }

    private static JsonNode expected(String name) throws IOException {
        return new ObjectMapper()
                .readTree(caseFolder(name).resolve("expected.json").toFile());
    }
}
