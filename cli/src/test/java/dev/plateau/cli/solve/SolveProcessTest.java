package dev.plateau.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.plateau.cli.Main;
import dev.plateau.controller.jobs.JobFile;
import dev.plateau.controller.jobs.JobLimits;
import dev.plateau.controller.jobs.JobStatus;
import dev.plateau.controller.jobs.Jobs;
import dev.plateau.controller.jobs.PlanningJob;
import dev.plateau.controller.jobs.SolveProgram.Option;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolveProcessTest {
    private int heapMegabytes = 256;
    private final Jobs jobs =
            new Jobs(new SolveProcess(), () -> new JobLimits(1, 1, 10, 100, heapMegabytes, 1, Duration.ofMinutes(10)));

    @AfterEach
    void stop() {
        jobs.close();
    }

    @Test
    void aJobGivesThePlanThatSolveGives(@TempDir Path folder) throws Exception {
        PlanningJob job = macro(2);
        Path plan = folder.resolve("plan.csv");
        run("solve", "" + job.caseFolder(), "--max-cut-db=3", "--no-analysis", "--threads=1", "--out=" + plan);

        JobStatus status = finish(job, new Option("max_cut_db", "3"), new Option("analysis", "false"));

        assertThat(status.error()).isNull();
        assertThat(job.file(JobFile.PLAN)).hasSameTextualContentAs(plan);
        assertThat(job.file(JobFile.REPORT)).content().contains("</html>");
        JsonNode result = new ObjectMapper().readTree(job.file(JobFile.RESULT).toFile());
        assertThat(result.get("status").asText()).isEqualTo("OPTIMAL");
    }

    @ParameterizedTest
    @ValueSource(strings = {"week51.csv", "periods.json", "objective"})
    void anUploadThatWouldNotBeReadIsRefused(String name) throws IOException {
        PlanningJob job = macro(2);
        Files.writeString(job.caseFolder().resolve(name), "period,cell,traffic_kbps\n");

        assertThatThrownBy(() -> jobs.submit(job, List.of())).hasMessageStartingWith(name + " would not be read");
    }

    @Test
    void aJobTakesLeversAndLimitsAndIsDoneWhenThereIsNoPlan() throws Exception {
        PlanningJob job = jobs.reserve("test").orElseThrow();
        Files.writeString(
                job.caseFolder().resolve("cells.csv"),
                "cell,prbs,prb_bandwidth_khz,power_dbm,load\nA,100,180,46,0.5\n");
        Files.writeString(
                job.caseFolder().resolve("samples.csv"), "sample,cell,rsrp_dbm,serving,demand_kbps\n1,A,-80,1,1000\n");

        JobStatus status = finish(
                job,
                new Option("levers", "power"),
                new Option("max-rows", "5"),
                new Option("min-sinr-db", "off"),
                new Option("objective", "overload"));

        assertThat(status.error()).isNull();
        assertThat(job.file(JobFile.RESULT)).content().contains("\"BAD_FIT\"");
        assertThat(status.files()).doesNotContain(JobFile.PLAN);
    }

    @Test
    void aBadFileIsNamedWithItsLine() throws Exception {
        PlanningJob job = macro(2);
        Files.writeString(job.caseFolder().resolve("cells.csv"), "cell,prbs,prb_bandwidth_khz,power_dbm\nA,x,180,46\n");

        assertThat(finish(job).error()).startsWith("case/cells.csv line 2");
    }

    @Test
    @Tag("long")
    void aCaseTooLargeForTheHeapFailsOnlyItsJob() throws Exception {
        heapMegabytes = 8;

        assertThat(finish(macro(12)).error()).endsWith("planning.heap_megabytes");
    }

    @Test
    void theProcessEndsWithItsController(@TempDir Path folder) throws Exception {
        List<String> command = new SolveProcess().command(List.of(), 256, 1);
        run("scenario", "macro", "--side=2", "--out=" + folder.resolve("case"));
        command.add("--repeat=2000000000");
        Process process = new ProcessBuilder(command).directory(folder.toFile()).start();
        try {
            process.getOutputStream().close();

            assertThat(process.onExit()).succeedsWithin(Duration.ofMinutes(1));
            assertThat(process.exitValue()).isEqualTo(1);
        } finally {
            process.destroyForcibly();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"out", "report", "periods", "work-order", "plugins", "threads", "help", "max-cut", "out=x"})
    void refusesAnOptionThatReachesBeyondTheJob(String name) {
        assertThatThrownBy(() -> new SolveProcess().command(List.of(new Option(name, "x")), 256, 1))
                .hasMessageContaining("is not an option of a job")
                .hasMessageContaining("max-cut-db");
    }

    private PlanningJob macro(int side) throws IOException {
        PlanningJob job = jobs.reserve("test").orElseThrow();
        run("scenario", "macro", "--side=" + side, "--out=" + job.caseFolder());
        return job;
    }

    private JobStatus finish(PlanningJob job, Option... options) throws IOException, InterruptedException {
        jobs.submit(job, List.of(options));
        while (!job.status().state().isFinal()) {
            Thread.sleep(20);
        }
        return job.status();
    }

    private static void run(String... arguments) {
        StringWriter output = new StringWriter();
        assertThat(Main.run(new PrintWriter(output), new PrintWriter(output), arguments))
                .as("%s", output)
                .isZero();
    }
}
