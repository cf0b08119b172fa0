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
import java.util.OptionalDouble;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The flags that say how far a plan may go. A plan that is to go on air has safe limits unless they are turned off. */
final class LimitFlags {
    /** Under this, a handset indoors is close to losing service. */
    private static final double SAFE_RSRP_DBM = -115;

    @Option(
            names = "--max-cut-db",
            paramLabel = "DB|off",
            converter = OrOff.Converter.class,
            description = "Cut no cell by more than this. Safe default: 6, which throughput has anyway.")
    private Optional<OrOff> maxCutDb = Optional.empty();

    @Option(
            names = "--min-rsrp-dbm",
            paramLabel = "DBM|off",
            converter = OrOff.Converter.class,
            description = "Let no sample above this level fall below it. Safe default: -115.")
    private Optional<OrOff> minRsrpDbm = Optional.empty();

    @Option(
            names = "--min-sinr-db",
            paramLabel = "DB|off",
            converter = OrOff.Converter.class,
            description = "Protect users whose SINR at full load is under this. Safe default: -3.")
    private Optional<OrOff> minSinrDb = Optional.empty();

    @Option(
            names = "--max-edge-loss-db",
            paramLabel = "DB|off",
            converter = OrOff.Converter.class,
            description = "How much the mean shortfall from --min-sinr-db may grow. Default: 0.02.")
    private Optional<OrOff> maxEdgeLossDb = Optional.empty();

    @Option(names = "--max-cells", paramLabel = "N", description = "Change at most this many cells.")
    private Optional<Integer> maxCells = Optional.empty();

    @Option(
            names = "--max-rows",
            paramLabel = "N",
            description = "Keep to the changes that fit in this many rows of a work order.")
    private Optional<Integer> maxRows = Optional.empty();

    /** Sets the limits, and returns them as sentences. */
    List<String> applyTo(
            boolean safe,
            Cost cost,
            PlanOptions.Builder model,
            SolveOptions.Builder solve,
            PlanRequest.Builder request) {
        List<String> limits = new ArrayList<>();
        OptionalDouble cutDb = OrOff.orSafe(maxCutDb, safe || !Findings.isAboutThePeak(cost), Cost.SAFE_CUT_DB);
        solve.maxCutDb(cutDb.orElse(Double.POSITIVE_INFINITY));
        limits.add(
                cutDb.isPresent()
                        ? "No cut is over " + plain(cutDb.getAsDouble()) + " dB."
                        : "Only the case's own floors limit cuts.");
        OrOff.orSafe(minRsrpDbm, safe, SAFE_RSRP_DBM).ifPresent(floorDbm -> {
            model.minRsrpDbm(floorDbm);
            limits.add("No sample falls below an RSRP of " + plain(floorDbm) + " dBm.");
        });
        OptionalDouble floorDb = OrOff.orSafe(minSinrDb, safe, Prediction.EDGE_SINR_DB);
        OrOff.orSafe(maxEdgeLossDb, floorDb.isPresent(), PlanRequest.DEFAULT_MAX_EDGE_LOSS_DB)
                .ifPresent(lossDb -> {
                    request.edgeBudget(
                            floorDb.orElseThrow(() -> new CommandException("--max-edge-loss-db needs --min-sinr-db")),
                            lossDb);
                    limits.add("The mean shortfall from an SINR of " + plain(floorDb.getAsDouble())
                            + " dB grows by at most " + plain(lossDb) + " dB.");
                });
        maxCells.ifPresent(count -> {
            request.maxCells(count);
            limits.add("At most " + count + " cells change.");
        });
        maxRows.ifPresent(count -> limits.add("The work order has at most " + count + " rows."));
        if (safe && !Findings.isAboutThePeak(cost)) {
            limits.add("The peak does not rise, and no cell that had room fills.");
        }
        return limits;
    }

    Optional<Integer> maxRows() {
        return maxRows;
    }

    /** The case's own limits, as sentences. */
    static List<String> of(List<Cell> cells) {
        long guarded = cells.stream().filter(Cell::isProtected).count();
        long radios = cells.stream()
                .filter(cell -> cell.radioMaxDbm().isPresent())
                .map(Cell::radio)
                .distinct()
                .count();
        return Stream.of(
                        guarded > 0 ? "Protected cells: " + guarded + "." : "",
                        radios > 0 ? "Radios with a shared maximum: " + radios + "." : "")
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }
}
