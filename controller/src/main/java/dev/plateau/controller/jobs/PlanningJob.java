package dev.plateau.controller.jobs;

import dev.plateau.controller.jobs.JobStatus.State;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One plan, from the arrival of its case to the end of its process. */
public final class PlanningJob {
    private static final Logger LOG = LoggerFactory.getLogger(PlanningJob.class);
    private static final int MAX_NOTES = 100;
    private static final String COMPLAINT = "plateau: ";
    private static final Path NICE = Path.of("/usr/bin/nice");

    /** Solved; solved, but overloaded or short of the target; and stopped early. Each has a result. */
    private static final Set<Integer> EXITS_WITH_A_RESULT = Set.of(0, 3, 4);

    /** The rest of the controller's environment may hold its secrets, and its options for Java. */
    private static final Set<String> PASSED_VARIABLES = Set.of("PATH", "LANG", "LC_ALL", "LC_CTYPE", "TZ");

    private final String id;
    private final Path folder;
    private final String submittedBy;
    private final Instant submittedAt = Instant.now();
    private final List<String> notes = new ArrayList<>();
    private State state = State.RECEIVING;
    private List<String> command = List.of();
    private @Nullable Process process;
    private @Nullable Instant startedAt;
    private @Nullable Instant finishedAt;
    private @Nullable String progress;
    private @Nullable String error;

    PlanningJob(String id, Path folder, String submittedBy) throws IOException {
        this.id = id;
        this.folder = folder;
        this.submittedBy = submittedBy;
        Files.createDirectories(caseFolder());
    }

    public Path caseFolder() {
        return folder.resolve(SolveProgram.CASE);
    }

    public Path file(JobFile file) {
        return folder.resolve(file.fileName());
    }

    public synchronized JobStatus status() {
        Set<JobFile> files = Stream.of(JobFile.values())
                .filter(file -> state == State.DONE && Files.exists(file(file)))
                .collect(Collectors.toUnmodifiableSet());
        return new JobStatus(
                id, state, submittedBy, submittedAt, startedAt, finishedAt, progress, List.copyOf(notes), error, files);
    }

    /** Returns false if the job had ended already. */
    public boolean cancel() {
        return end(State.CANCELLED, null);
    }

    String id() {
        return id;
    }

    Path folder() {
        return folder;
    }

    synchronized State state() {
        return state;
    }

    synchronized void queue(List<String> commandLine) {
        if (state == State.RECEIVING) {
            command = commandLine;
            state = State.QUEUED;
        }
    }

    /** Starts the job if it is queued, and says whether it did. {@code afterwards} runs once the process has gone. */
    synchronized boolean start(Duration timeLimit, Runnable afterwards) {
        if (state != State.QUEUED) {
            return false;
        }
        List<String> line =
                new ArrayList<>(Files.isExecutable(NICE) ? List.of(NICE.toString(), "-n", "19") : List.of());
        line.addAll(command);
        ProcessBuilder builder = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectOutput(file(JobFile.RESULT).toFile());
        builder.environment().keySet().retainAll(PASSED_VARIABLES);
        Thread follower = new Thread(() -> follow(builder, timeLimit, afterwards), "plateau-job");
        follower.setDaemon(true);
        state = State.RUNNING;
        startedAt = Instant.now();
        follower.start();
        return true;
    }

    private void follow(ProcessBuilder builder, Duration timeLimit, Runnable afterwards) {
        try {
            Process started = builder.start();
            adopt(started);
            started.onExit()
                    .orTimeout(timeLimit.toMillis(), TimeUnit.MILLISECONDS)
                    .exceptionally(late -> {
                        end(State.FAILED, "it ran for longer than planning.time_limit");
                        return started;
                    });
            String complaint = listen(started);
            int exit = started.onExit().join().exitValue();
            if (complaint.isEmpty() && EXITS_WITH_A_RESULT.contains(exit)) {
                end(State.DONE, null);
            } else if (complaint.startsWith("out of memory")) {
                end(State.FAILED, "out of memory: this case needs more than planning.heap_megabytes");
            } else {
                end(State.FAILED, complaint.isEmpty() ? "its process ended with the code " + exit : complaint);
            }
        } catch (IOException e) {
            end(State.FAILED, "its process could not be run: " + e.getMessage());
        } finally {
            afterwards.run();
        }
    }

    private synchronized void adopt(Process started) {
        process = started;
        if (state.isFinal()) {
            started.destroyForcibly();
        }
    }

    /** Returns what the program gave as its reason to stop; empty if it gave none. */
    private String listen(Process started) throws IOException {
        String complaint = "";
        try (BufferedReader lines = started.errorReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (!complaint.isEmpty()) {
                    LOG.debug("Job {}: {}", id, line);
                } else if (line.startsWith(COMPLAINT)) {
                    complaint = line.substring(COMPLAINT.length());
                } else {
                    hear(line);
                }
            }
        }
        return complaint;
    }

    private synchronized void hear(String line) {
        if (!line.startsWith("note: ") && !line.startsWith("warning: ")) {
            progress = state.isFinal() ? null : line;
        } else if (notes.size() < MAX_NOTES) {
            notes.add(line);
        }
    }

    private synchronized boolean end(State result, @Nullable String why) {
        if (state.isFinal()) {
            return false;
        }
        state = result;
        error = why;
        progress = null;
        finishedAt = Instant.now();
        if (process != null) {
            process.destroyForcibly();
        }
        LOG.info("Job {} of {} is {}{}", id, submittedBy, result, why == null ? "" : ": " + why);
        return true;
    }
}
