package dev.plateau.controller.web;

import static dev.plateau.controller.web.ShellJobs.JOBS;
import static dev.plateau.controller.web.ShellJobs.SOLVES;
import static dev.plateau.controller.web.ShellJobs.file;
import static dev.plateau.controller.web.ShellJobs.form;
import static dev.plateau.controller.web.ShellJobs.script;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.controller.Rig;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobsTest {
    private static final String PLANNER = Tokens.generate();

    /** Gives its process id and its folder as its progress. */
    private static final String NEVER_ENDS = "echo $$ $PWD >&2; exec sleep 600";

    @TempDir
    Path folder;

    private Served served;
    private ShellJobs jobs;

    @AfterEach
    void stop() {
        served.close();
    }

    @Test
    void aPlannerPostsACaseAndFetchesItsFilesButCannotPause() {
        serve(Map.of());
        String cells = "cell\r\n".repeat(100_000);
        String body = form(file("../../cells.csv", cells), script("echo 'warning: deep' >&2; " + SOLVES + "; exit 3"));

        String job = jobs.post(PLANNER, BodyPublishers.ofString(body)).header("Location");
        JsonNode done = jobs.await(job, "done");

        assertThat(done.get("submitted_by").asText()).isEqualTo("lab");
        assertThat(done.get("notes")).map(JsonNode::asText).containsExactly("warning: deep");
        assertThat(served.get(done.get("plan").asText()).text()).isEqualTo(cells);
        assertThat(served.get(done.get("report").asText()).header("Content-Disposition"))
                .startsWith("attachment");
        served.act("POST", job + "/cancel", "").assertProblem(409, "it is done");
        served.send("POST", Served.CITY + "/pause", "", Served.bearer(PLANNER)).assertProblem(403, "lab is a planner");
        assertThat(served.send("DELETE", job, "", Served.bearer(PLANNER)).status())
                .isEqualTo(200);
        served.get(job + "/plan.csv").assertProblem(404, "no such job");
    }

    @Test
    void aFieldNamesItsTableAndAFileThatIsNoTableIsRefused() {
        serve(Map.of());
        String cells = file("cells.csv", "");

        jobs.post(cells, file("week51.csv", ""), script(SOLVES)).assertProblem(400, "week51.csv would not be read");
        String job = jobs.post(cells, file("periods", "week 51.v2.csv.gz", ""), script("ls case >plan.csv; echo {}"))
                .header("Location");

        assertThat(served.get(jobs.await(job, "done").get("plan").asText()).text())
                .isEqualTo("cells.csv\nperiods.csv.gz\n");
    }

    @Test
    void cancellingEndsTheProcessAndStartsTheNextJob() throws Exception {
        serve(Map.of("queue", 1));
        String first = jobs.submit(NEVER_ENDS);
        String[] running = progressOf(first);
        ProcessHandle process = ProcessHandle.of(Long.parseLong(running[0])).orElseThrow();
        String second = jobs.submit(SOLVES);

        jobs.post(file("cells.csv", ""), script(SOLVES)).assertProblem(429, "planning.queue");
        assertThat(served.get(second).json().get("state").asText()).isEqualTo("queued");
        served.get(first + "/plan.csv").assertProblem(409, "the job is running");
        assertThat(served.act("POST", first + "/cancel", "").json().get("state").asText())
                .isEqualTo("cancelled");

        process.onExit().get(1, TimeUnit.MINUTES);
        jobs.await(second, "done");
        assertThat(Path.of(running[1], "case")).doesNotExist();
    }

    @Test
    void stoppingTheServerEndsItsJobsAndDeletesTheirFiles() throws Exception {
        serve(Map.of());
        String[] running = progressOf(jobs.submit(NEVER_ENDS));
        ProcessHandle process = ProcessHandle.of(Long.parseLong(running[0])).orElseThrow();

        served.server.close();

        process.onExit().get(1, TimeUnit.MINUTES);
        assertThat(Path.of(running[1]).getParent()).doesNotExist();
    }

    @Test
    void aFailureSaysWhyAndOnlyTheNewestJobsAreKept() {
        serve(Map.of("keep_jobs", 1));

        String bad = jobs.submit("echo 'plateau: case/cells.csv line 2: no power' >&2; exit 2");
        assertThat(jobs.await(bad, "failed").get("error").asText()).isEqualTo("case/cells.csv line 2: no power");
        String killed = jobs.submit("kill -KILL $$");
        assertThat(jobs.await(killed, "failed").get("error").asText()).endsWith("the code 137");

        jobs.await(JOBS, list -> list.get("items").size() == 1);
        served.get(bad).assertProblem(404, "no such job");
    }

    @Test
    void aJobIsStoppedAtTheTimeLimit() {
        serve(Map.of("time_limit", "200ms"));

        assertThat(jobs.await(jobs.submit(NEVER_ENDS), "failed").get("error").asText())
                .endsWith("planning.time_limit");
    }

    @Test
    void aBadFormIsRefusedAndTakesNoPlace() throws IOException {
        serve(Map.of("max_case_megabytes", 1));
        String cells = file("cells.csv", "");

        served.act("POST", JOBS, "{}").assertProblem(415, "multipart/form-data");
        jobs.post(script(SOLVES)).assertProblem(400, "the form has no file");
        jobs.post(cells).assertProblem(400, "a job takes one script");
        jobs.post(cells, cells).assertProblem(400, "two files named cells.csv");
        jobs.post(file("..", "")).assertProblem(400, "name each file");
        jobs.post(cells, script("x".repeat(2000))).assertProblem(400, "at most 1024 bytes");
        jobs.post(Served.OPERATOR, BodyPublishers.ofString(cells)).assertProblem(400, "cut short");
        String large = file("cells.csv", "x".repeat(1 << 20) + "x".repeat(100));
        for (String length : List.of("Content-Length: 2000000", "Transfer-Encoding: chunked")) {
            boolean chunked = length.endsWith("chunked");
            String body = chunked ? Integer.toHexString(large.length()) + "\r\n" + large : large.substring(0, 20_000);
            try (Socket socket = upload(length, body)) {
                assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                        .isEqualTo("HTTP/1.1 413");
            }
        }

        assertThat(served.get(JOBS).json().get("items")).isEmpty();
    }

    @Test
    void aCycleAndPauseGoOnWhileAJobRunsAndUploadsStall() throws IOException {
        serve(Map.of("queue", 100));
        progressOf(jobs.submit(NEVER_ENDS));
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int n = 0; n < 80; n++) {
                stalled.add(upload("Content-Length: 1000000", file("cells.csv", "x".repeat(20_000))));
            }

            served.rig.cycle();
            assertThat(served.act("POST", Served.CITY + "/pause", "").status()).isEqualTo(200);
            assertThat(served.get(Served.CITY + "/cycles").json().get("items")).hasSize(1);
            // Had Pause waited for them, they would have timed out and been answered.
            for (Socket socket : stalled) {
                assertThat(socket.getInputStream().available()).isZero();
            }
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    private void serve(Map<String, ?> planning) {
        served = Served.of(new Rig(folder)
                .set("planning", planning)
                .set("http.tokens.lab", Map.of("role", "planner", "sha256", Tokens.digest(PLANNER))));
        jobs = served.jobs;
    }

    private String[] progressOf(String job) {
        return jobs.await(job, json -> json.hasNonNull("progress"))
                .get("progress")
                .asText()
                .split(" ");
    }

    private Socket upload(String lengthHeader, String sent) throws IOException {
        Socket socket = new Socket("127.0.0.1", served.server.address().getPort());
        String head = String.join(
                "\r\n",
                "POST " + JOBS + " HTTP/1.1",
                "Host: localhost",
                "Authorization: Bearer " + PLANNER,
                "Content-Type: " + ShellJobs.FORM,
                lengthHeader);
        socket.getOutputStream().write((head + "\r\n\r\n" + sent).getBytes(UTF_8));
        return socket;
    }
}
