package dev.plateau.controller.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This replica's jobs, which run in the order in which they came. They and their files end with it. */
public final class Jobs implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Jobs.class);

    private final SolveProgram program;
    private final Supplier<JobLimits> limits;
    private final Map<String, PlanningJob> jobs = new LinkedHashMap<>();

    /** Those whose process has not gone yet, which may be a moment after they were cancelled. */
    private final Set<PlanningJob> running = new HashSet<>();

    private @Nullable Path home;

    public Jobs(SolveProgram program, Supplier<JobLimits> limits) {
        this.program = program;
        this.limits = limits;
    }

    public JobLimits limits() {
        return limits.get();
    }

    /** A place in the queue, and a folder for the case; empty if there is no room. Submit the job, or remove it. */
    public synchronized Optional<PlanningJob> reserve(String submittedBy) throws IOException {
        JobLimits now = limits();
        if (jobs.values().stream().filter(job -> !job.state().isFinal()).count() >= now.jobs() + now.queue()) {
            return Optional.empty();
        }
        if (home == null) {
            home = Files.createTempDirectory("plateau-jobs");
        }
        String id = UUID.randomUUID().toString();
        PlanningJob job = new PlanningJob(id, home.resolve(id), submittedBy);
        jobs.put(id, job);
        return Optional.of(job);
    }

    /** @throws IllegalArgumentException for an option that a job cannot take, or a file that it would not read */
    public void submit(PlanningJob job, List<SolveProgram.Option> options) throws IOException {
        try (Stream<Path> files = Files.list(job.caseFolder())) {
            for (Path file : files.sorted().toList()) {
                if (!program.reads(file)) {
                    throw new IllegalArgumentException(file.getFileName()
                            + " would not be read; leave it out, or name its table, as in -F periods=@week.csv. The tables are "
                            + String.join(", ", SolveProgram.TABLES));
                }
            }
        }
        JobLimits now = limits();
        job.queue(program.command(options, now.heapMegabytesEach(), now.threads()));
        advance();
    }

    public synchronized Optional<PlanningJob> find(String id) {
        return Optional.ofNullable(jobs.get(id));
    }

    /** Newest first. */
    public synchronized List<PlanningJob> all() {
        List<PlanningJob> all = new ArrayList<>(jobs.values());
        Collections.reverse(all);
        return all;
    }

    /** Cancels the job if need be, and deletes it with its files. */
    public synchronized void remove(PlanningJob job) {
        job.cancel();
        jobs.remove(job.id());
        delete(job.folder());
    }

    @Override
    public synchronized void close() {
        all().forEach(this::remove);
        if (home != null) {
            delete(home);
        }
    }

    /** Forgets the oldest jobs that have ended, and starts those for which there is room. */
    public synchronized void advance() {
        JobLimits now = limits();
        all().stream().filter(job -> job.state().isFinal()).skip(now.keepJobs()).forEach(this::remove);
        for (PlanningJob job : jobs.values()) {
            if (job.state().isFinal() && !running.contains(job)) {
                delete(job.caseFolder());
            } else if (running.size() < now.jobs() && job.start(now.timeLimit(), () -> finished(job))) {
                running.add(job);
            }
        }
    }

    private synchronized void finished(PlanningJob job) {
        running.remove(job);
        if (!jobs.containsKey(job.id())) {
            delete(job.folder());
        }
        advance();
    }

    private static void delete(Path folder) {
        if (Files.exists(folder)) {
            try (Stream<Path> paths = Files.walk(folder)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(path);
                }
            } catch (IOException | UncheckedIOException e) {
                LOG.warn("Cannot delete {}: {}", folder, e.toString());
            }
        }
    }
}
