package dev.plateau.cli.solve;

import static dev.plateau.cli.solve.Findings.plain;

import dev.plateau.cli.CommandException;
import dev.plateau.model.Cell;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.PlanRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags that say how far a plan may go. */
final class LimitFlags {
    @Option(
            names = "--max-cut-db",
            paramLabel = "DB",
            description = "Cut no cell by more than this. Default: no limit; for throughput or a plug-in, 6.")
    private Optional<Double> maxCutDb = Optional.empty();

    @Option(
            names = "--max-offset-db",
            paramLabel = "DB",
            description = "Also choose each cell's handover offset, in whole dB up to this either way. Default: 0.")
    private double maxOffsetDb;

    @Option(names = "--max-cells", paramLabel = "N", description = "Change at most this many cells.")
    private Optional<Integer> maxCells = Optional.empty();

    @Option(names = "--min-rsrp-dbm", paramLabel = "DBM", description = "Let no sample above this level fall below it.")
    private Optional<Double> minRsrpDbm = Optional.empty();

    @Option(
            names = "--min-sinr-db",
            paramLabel = "DB",
            description = "Protect users whose SINR at full load is under this; -3 suits LTE.")
    private Optional<Double> minSinrDb = Optional.empty();

    @Option(
            names = "--max-edge-loss-db",
            paramLabel = "DB",
            description = "How much the mean shortfall from --min-sinr-db may grow. Default: 0.02.")
    private Optional<Double> maxEdgeLossDb = Optional.empty();

    void applyTo(PlanOptions.Builder model, SolveOptions.Builder solve, PlanRequest.Builder request) {
        if (maxEdgeLossDb.isPresent() && minSinrDb.isEmpty()) {
            throw new CommandException("--max-edge-loss-db needs --min-sinr-db");
        }
        if (maxOffsetDb > 0 && maxOffsetDb < 1) {
            throw new CommandException("--max-offset-db must be 0, or 1 or more: offsets are whole decibels");
        }
        minRsrpDbm.ifPresent(model::minRsrpDbm);
        maxCutDb.ifPresent(solve::maxCutDb);
        maxCells.ifPresent(request::maxCells);
        minSinrDb.ifPresent(
                floorDb -> request.edgeBudget(floorDb, maxEdgeLossDb.orElse(PlanRequest.DEFAULT_MAX_EDGE_LOSS_DB)));
        request.maxOffsetDb(maxOffsetDb);
    }

    boolean allowsOffsets() {
        return maxOffsetDb > 0;
    }

    Optional<Double> minSinrDb() {
        return minSinrDb;
    }

    /** The limits in force, the case's own included, as sentences. */
    List<String> describe(Cost cost, List<Cell> cells) {
        List<String> limits = new ArrayList<>();
        limits.add(maxCutDb.map(db -> "No cut is over " + plain(db) + " dB.")
                .orElse(
                        Findings.isAboutThePeak(cost)
                                ? "Only the case's own floors limit cuts."
                                : "No cut is over " + plain(Cost.SAFE_CUT_DB) + " dB."));
        limits.add(
                allowsOffsets()
                        ? "Offsets stay within " + plain(maxOffsetDb) + " dB either way."
                        : "Offsets stay as they are.");
        maxCells.ifPresent(count -> limits.add("At most " + count + " cells change."));
        minRsrpDbm.ifPresent(dbm -> limits.add("No sample falls below an RSRP of " + plain(dbm) + " dBm."));
        minSinrDb.ifPresent(db -> limits.add("The mean shortfall from an SINR of " + plain(db) + " dB grows by at most "
                + plain(maxEdgeLossDb.orElse(PlanRequest.DEFAULT_MAX_EDGE_LOSS_DB)) + " dB."));
        long guarded = cells.stream().filter(Cell::isProtected).count();
        long radios = cells.stream()
                .filter(cell -> cell.radioMaxDbm().isPresent())
                .map(Cell::radio)
                .distinct()
                .count();
        if (guarded > 0) {
            limits.add("Protected cells: " + guarded + ".");
        }
        if (radios > 0) {
            limits.add("Radios with a shared maximum: " + radios + ".");
        }
        return limits;
    }
}
