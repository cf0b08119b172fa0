package dev.plateau.cli.solve;

import dev.plateau.casefile.table.AtomicFile;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.order.WorkOrder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The folder of a work order. One that exists is never written over: its backout may be all that can undo what is on air. */
record OrderFolder(Path path) {
    private static final String PLAN = "plan.csv";
    private static final String REPORT = "report.html";
    private static final List<String> FILES = List.of(WorkOrder.CHANGES, WorkOrder.BACKOUT, PLAN, REPORT);

    /** Fails if a file is part of a work order. */
    static void requireOutside(Path file) {
        if (FILES.contains(String.valueOf(file.getFileName()))
                && Files.exists(file.resolveSibling(WorkOrder.BACKOUT))) {
            throw new CommandException(
                    file + " is part of a work order, which is never written over; write the result somewhere else");
        }
    }

    /** Fails, before any long work, if the order could not be written. */
    void check(ModelFlags network) throws IOException {
        requireNoOrder();
        if (Files.isDirectory(path)) {
            for (String name : FILES) {
                network.checkOutput(path.resolve(name));
            }
            return;
        }
        Path first = path.toAbsolutePath();
        while (first.getParent() != null && !Files.exists(first.getParent())) {
            first = first.getParent();
        }
        if (Files.exists(first)) {
            throw new BadInputException(path, "cannot be written: it is a file, and a work order needs a folder");
        }
        AtomicFile.checkWritable(first);
    }

    /** The changes come last, so a folder that has them is whole. */
    WorkOrder write(Solved solved) throws IOException {
        requireNoOrder();
        Files.createDirectories(path);
        WorkOrder order = solved.order();
        solved.prediction().orElseThrow().writePlan(path.resolve(PLAN));
        PlanReport.write(path.resolve(REPORT), solved, Optional.of(order));
        order.write(path, solved.model().isPredicted());
        return order;
    }

    private void requireNoOrder() {
        if (Files.exists(path.resolve(WorkOrder.CHANGES)) || Files.exists(path.resolve(WorkOrder.BACKOUT))) {
            throw new CommandException(
                    path + " holds an earlier work order, which is never written over; name a new folder");
        }
    }
}
