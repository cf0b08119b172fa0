package dev.plateau.controller.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.controller.jobs.SolveProgram;
import dev.plateau.controller.web.Served.Answer;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/** Posts jobs whose program is the shell script in their one option. The command line's tests run the real solver. */
record ShellJobs(Served served) implements SolveProgram {
    static final String JOBS = "/api/v1/jobs";
    static final String FORM = "multipart/form-data; boundary=line";
    static final String SOLVES = "cat case/cells.csv >plan.csv; echo '<p>' >report.html; echo {}";

    @Override
    public boolean reads(Path file) {
        return TABLES.contains(file.getFileName().toString().split("\\.")[0]);
    }

    @Override
    public List<String> command(List<SolveProgram.Option> options, int heapMegabytes, int threads) {
        if (options.size() != 1) {
            throw new IllegalArgumentException("a job takes one script");
        }
        return List.of("sh", "-c", options.get(0).value());
    }

    static String file(String name, String text) {
        return file("file", name, text);
    }

    static String file(String field, String name, String text) {
        return part("name=\"" + field + "\"; filename=\"" + name + "\"", text);
    }

    static String script(String text) {
        return part("name=\"script\"", text);
    }

    static String form(String... parts) {
        return String.join("", parts) + "--line--\r\n";
    }

    Answer post(String token, BodyPublisher body) {
        return served.send("POST", JOBS, body, "Authorization", "Bearer " + token, "Content-Type", FORM);
    }

    Answer post(String... parts) {
        return post(Served.OPERATOR, BodyPublishers.ofString(form(parts)));
    }

    /** Returns the job's path. */
    String submit(String script) {
        Answer answer = post(file("cells.csv", "cell"), script(script));
        assertThat(answer.status()).as(answer.text()).isEqualTo(202);
        return answer.header("Location");
    }

    String finished() {
        String job = submit(SOLVES);
        await(job, "done");
        return job;
    }

    JsonNode await(String job, String state) {
        return await(job, json -> json.get("state").asText().equals(state));
    }

    JsonNode await(String job, Predicate<JsonNode> condition) {
        for (Instant deadline = Instant.now().plusSeconds(60); ; LockSupport.parkNanos(20_000_000)) {
            JsonNode json = served.get(job).json();
            if (condition.test(json)) {
                return json;
            }
            assertThat(Instant.now()).as("%s", json).isBefore(deadline);
        }
    }

    private static String part(String disposition, String text) {
        return "--line\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n" + text + "\r\n";
    }
}
