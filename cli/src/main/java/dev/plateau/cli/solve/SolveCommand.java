package dev.plateau.cli.solve;

import dev.plateau.cli.CommandException;
import dev.plateau.cli.Json;
import dev.plateau.cli.report.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code plateau solve}: runs a {@link SolveJob}, and writes what it found. */
@Command(
        name = "solve",
        description = "Finds the settings that relieve the busiest cells.",
        footer = {
            "",
            "The safe defaults apply to a case with measured loads, and to any work order.",
            "Exit codes: 0 solved; 2 bad input; 3 no plan, overloaded or target out of reach; 4 stopped early.",
            "Examples: plateau solve case --work-order order",
            "          plateau solve stadium --objective least-change --max-cut-db 6 --report report.html"
        })
public final class SolveCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--out", paramLabel = "FILE", description = "Write the plan as CSV.")
    private @Nullable Path planFile;

    @Option(names = "--report", paramLabel = "FILE", description = "Write a report, as one HTML page.")
    private @Nullable Path reportFile;

    @Option(
            names = "--work-order",
            paramLabel = "DIR",
            description = "Write the values to enter, their backout, the plan and the report, to a new folder.")
    private @Nullable Path orderFolder;

    @Option(names = "--json", description = "Print one JSON object instead of the summary.")
    private boolean json;

    @Mixin
    private SolveJob job = new SolveJob();

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        checkOutputs();
        Solved solved = job.run(err, Thread.currentThread()::isInterrupted, reportFile != null, orderFolder != null);
        writeFiles(solved, err);
        Findings.warn(err, solved.warnings(), json);
        out.println(json ? Json.of(SolveDocument.of(solved)) : Summary.of(solved));
        return solved.exitCode();
    }

    private void checkOutputs() throws IOException {
        if (planFile != null && reportFile != null && absolute(planFile).equals(absolute(reportFile))) {
            throw new CommandException("--out and --report name the same file");
        }
        if (orderFolder != null) {
            if (job.network().refusesKnobs()) {
                throw new CommandException("--work-order needs a knob, which says what parameter to enter");
            }
            new OrderFolder(orderFolder).check(job.network());
        }
        for (Path file :
                Stream.of(planFile, reportFile).filter(Objects::nonNull).toList()) {
            OrderFolder.requireOutside(file);
            job.network().checkOutput(file);
        }
    }

    private void writeFiles(Solved solved, PrintWriter err) throws IOException {
        if (!solved.hasPlan()) {
            Stream.of(planFile, orderFolder)
                    .filter(Objects::nonNull)
                    .forEach(path -> err.println("note: there is no plan, so " + path + " was not written"));
            setAsideOldPlan(err);
        } else if (orderFolder != null) {
            new OrderFolder(orderFolder)
                    .write(solved)
                    .cautions()
                    .forEach(caution -> err.println("note: " + Text.safe(caution)));
        }
        if (planFile != null && solved.hasPlan()) {
            solved.prediction().orElseThrow().writePlan(planFile);
        }
        if (reportFile != null) {
            PlanReport.write(reportFile, solved, Optional.empty());
        }
    }

    /** Left where it is, an earlier run's plan would pass for this one's. */
    private void setAsideOldPlan(PrintWriter err) throws IOException {
        if (planFile != null && Files.isRegularFile(planFile)) {
            Path old = Files.move(
                    planFile,
                    planFile.resolveSibling(planFile.getFileName() + ".old"),
                    StandardCopyOption.REPLACE_EXISTING);
            err.println("note: the plan of an earlier run is now " + old);
        }
    }

    private static Path absolute(Path file) {
        return file.toAbsolutePath().normalize();
    }
}
