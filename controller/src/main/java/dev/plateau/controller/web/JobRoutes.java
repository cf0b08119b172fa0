package dev.plateau.controller.web;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.plateau.controller.api.ApiJson;
import dev.plateau.controller.jobs.JobFile;
import dev.plateau.controller.jobs.JobStatus;
import dev.plateau.controller.jobs.Jobs;
import dev.plateau.controller.jobs.PlanningJob;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Planning for a posted case. None of it reads the store, or touches the network. */
final class JobRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(JobRoutes.class);
    private static final String JOBS = Route.API + "/jobs";
    private static final String JOB = JOBS + "/{job}";

    private final Optional<Jobs> jobs;

    /** The last three are the paths of its files. */
    private record Document(
            @JsonUnwrapped @JsonIgnoreProperties("files") JobStatus status,
            String result,
            String plan,
            String report) {}

    JobRoutes(Optional<Jobs> jobs) {
        this.jobs = jobs;
    }

    static boolean covers(String path) {
        return path.equals(JOBS) || path.startsWith(JOBS + "/");
    }

    /** The one request whose body is large. */
    static boolean isUpload(String method, String path) {
        return method.equals("POST") && path.equals(JOBS);
    }

    List<Route> routes() {
        List<Route> routes = new ArrayList<>(List.of(
                Route.json(HandlerType.POST, JOBS, this::submit),
                Route.read(JOBS, request -> Paging.list(request, jobs().all(), JobRoutes::document)),
                Route.read(JOB, request -> document(job(request))),
                Route.json(HandlerType.POST, JOB + "/cancel", this::cancel),
                Route.json(HandlerType.DELETE, JOB, this::delete)));
        for (JobFile file : JobFile.values()) {
            routes.add(new Route(HandlerType.GET, JOB + "/" + file.fileName(), request -> send(request, file)));
        }
        return routes;
    }

    private Document submit(Context request) {
        if (jobs().limits().jobs() == 0) {
            throw new HttpProblem(HttpStatus.CONFLICT, "planning over HTTP is off, because planning.jobs is 0");
        }
        CaseUpload upload = new CaseUpload(request, jobs().limits().maxCaseMegabytes());
        try {
            PlanningJob job = jobs().reserve(Caller.of(request).name()).orElseThrow(() -> {
                request.header("Retry-After", "10");
                return new HttpProblem(HttpStatus.TOO_MANY_REQUESTS, "the queue of jobs is full (planning.queue)");
            });
            receive(upload, job);
            request.status(HttpStatus.ACCEPTED)
                    .header("Location", JOBS + "/" + job.status().id());
            return document(job);
        } catch (IllegalArgumentException e) {
            throw HttpProblem.badRequest(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            LOG.warn("Cannot save a posted case: {}", e.toString());
            throw new HttpProblem(
                    HttpStatus.INSUFFICIENT_STORAGE, "the case could not be saved; the controller's log says why");
        }
    }

    private void receive(CaseUpload upload, PlanningJob job) throws IOException {
        try {
            jobs().submit(job, upload.receive(job.caseFolder()));
        } catch (IOException | RuntimeException e) {
            jobs().remove(job);
            throw e;
        }
    }

    private Document cancel(Context request) {
        PlanningJob job = job(request);
        if (!job.cancel()) {
            throw new HttpProblem(
                    HttpStatus.CONFLICT,
                    "the job has ended: it is " + ApiJson.word(job.status().state()));
        }
        jobs().advance();
        return document(job);
    }

    private Document delete(Context request) {
        PlanningJob job = job(request);
        jobs().remove(job);
        return document(job);
    }

    private void send(Context request, JobFile file) throws IOException {
        PlanningJob job = job(request);
        JobStatus status = job.status();
        if (status.state() != JobStatus.State.DONE) {
            throw new HttpProblem(
                    HttpStatus.CONFLICT, "the job is " + ApiJson.word(status.state()) + ", and has no files");
        }
        try {
            request.result(Files.newInputStream(job.file(file)));
        } catch (NoSuchFileException e) {
            throw new HttpProblem(
                    HttpStatus.NOT_FOUND, "the job has no " + file.fileName() + "; its result.json says why");
        }
        // As a download: the report's scripts must not run with the dashboard's rights.
        request.contentType(file.mediaType())
                .header("Content-Disposition", "attachment; filename=\"" + file.fileName() + "\"");
    }

    private PlanningJob job(Context request) {
        return jobs().find(request.pathParam("job"))
                .orElseThrow(() -> new HttpProblem(
                        HttpStatus.NOT_FOUND,
                        "there is no such job; one is known only to the replica that took it, until that stops"));
    }

    private Jobs jobs() {
        return jobs.orElseThrow(
                () -> new HttpProblem(HttpStatus.NOT_FOUND, "this controller is embedded, and takes no planning jobs"));
    }

    private static Document document(PlanningJob job) {
        JobStatus status = job.status();
        Function<JobFile, String> path =
                file -> status.files().contains(file) ? JOBS + "/" + status.id() + "/" + file.fileName() : "";
        return new Document(status, path.apply(JobFile.RESULT), path.apply(JobFile.PLAN), path.apply(JobFile.REPORT));
    }
}
