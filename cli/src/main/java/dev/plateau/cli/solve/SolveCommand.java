package dev.plateau.cli.solve;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.order.WorkOrder;
import dev.plateau.cli.report.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
        description = "Finds the powers, and the handover offsets, that relieve the busiest cells.",
        footer = {
            "",
            "Exit codes: 0 solved; 2 bad input; 3 overloaded, infeasible or target out of reach; 4 stopped early.",
            "Examples: plateau solve stadium --objective least-change --max-cut-db 6 --report report.html",
            "          plateau solve town --objective throughput --min-sinr-db -3 --knob lte-p-a --work-order order"
        })
public final class SolveCommand implements Callable<Integer> {
    private static final String ORDER_PLAN = "plan.csv";
    private static final String ORDER_REPORT = "report.html";

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--out", paramLabel = "FILE", description = "Write the plan as CSV.")
    private @Nullable Path planFile;

    @Option(names = "--report", paramLabel = "FILE", description = "Write a report, as one HTML page.")
    private @Nullable Path reportFile;

    @Option(
            names = "--work-order",
            paramLabel = "DIR",
            description = "With --knob: write the values to enter, their backout, the plan and the report.")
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
        Solved solved = job.run(err, Thread.currentThread()::isInterrupted, reportFile != null || orderFolder != null);
        writeFiles(solved, err);
        Findings.warn(err, solved.warnings(), json);
        out.println(json ? ResultJson.of(solved) : Summary.of(solved));
        return solved.exitCode();
    }

    private void checkOutputs() throws IOException {
        if (planFile != null && reportFile != null && absolute(planFile).equals(absolute(reportFile))) {
            throw new CommandException("--out and --report name the same file");
        }
        if (orderFolder != null) {
            if (!job.network().hasKnob()) {
                throw new CommandException("--work-order needs --knob, which says what parameter to enter");
            }
            try {
                Files.createDirectories(orderFolder);
            } catch (IOException e) {
                throw new BadInputException(orderFolder, "cannot be written: " + BadInputException.reason(e));
            }
            for (String name : List.of(WorkOrder.CHANGES, WorkOrder.BACKOUT, ORDER_PLAN, ORDER_REPORT)) {
                job.network().checkOutput(orderFolder.resolve(name));
            }
        }
        job.network().checkOutput(planFile);
        job.network().checkOutput(reportFile);
    }

    private void writeFiles(Solved solved, PrintWriter err) {
        if (reportFile != null) {
            PlanReport.write(reportFile, solved, Optional.empty());
        }
        if (solved.prediction().isEmpty()) {
            Stream.of(planFile, orderFolder)
                    .filter(Objects::nonNull)
                    .forEach(path -> err.println("note: there is no plan, so " + path + " was not written"));
            return;
        }
        Prediction prediction = solved.prediction().get();
        if (planFile != null) {
            prediction.writePlan(planFile);
        }
        if (orderFolder != null) {
            CaseModel model = solved.model();
            WorkOrder order = new WorkOrder(
                    model.knob().orElseThrow(),
                    model.network().cells(),
                    prediction.settings(),
                    solved.relationChanges());
            order.write(orderFolder, model.isPredicted());
            prediction.writePlan(orderFolder.resolve(ORDER_PLAN));
            PlanReport.write(orderFolder.resolve(ORDER_REPORT), solved, Optional.of(order));
            order.cautions().forEach(caution -> err.println("note: " + Text.safe(caution)));
        }
    }

    private static Path absolute(Path file) {
        return file.toAbsolutePath().normalize();
    }
}
