package dev.plateau.solver.planning;

import dev.plateau.model.PowerGrid;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.solver.SolveOptions;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Improves on the present powers when borders move. Peaks are the worse of those with the hysteresis and without it.
 *
 * @deprecated use {@link Planner#plan(PlanRequest)}, with {@link Cost#peak} or {@link Cost#excessOver}
 */
@Deprecated
public final class LocalSearch {
    /** The share by which {@link #leastExcess} lets the peak rise. */
    private static final double PEAK_ALLOWANCE = 1.05;

    /** A load this close to a cell's standing one has had no arrivals. */
    private static final double ROUNDING = 1e-4;

    private final Handovers handovers;
    private final PlanRequest request;
    private final Candidate start;

    /** Searches within the cells' limits until done or told to stop, keeping powers at {@code restDbm} where it can. */
    public LocalSearch(Handovers handovers, double[] restDbm, BooleanSupplier stop) {
        this.handovers = handovers;
        request = PlanRequest.builder()
                .solve(SolveOptions.builder()
                        .ignoreUnsampledCells()
                        .cancelWhen(stop)
                        .build())
                .baseline(Settings.present(handovers.network).withPowersDbm(restDbm))
                .build();
        double[] powersDbm = handovers.network.powersDbm();
        Arrays.setAll(
                powersDbm,
                cell -> handovers.network.demandKbps(cell) > 0
                        ? PowerGrid.of(handovers.network.cell(cell)).nearestDbm(powersDbm[cell])
                        : powersDbm[cell]);
        start = judge(powersDbm);
    }

    /** The allowed powers nearest to the present ones. */
    public Candidate start() {
        return start;
    }

    /** The start, unless powers with a lower peak are found. */
    public Candidate lowestPeak() {
        Candidate found = search(Cost.peak());
        return found.worstPeak() < start.worstPeak() ? found : start;
    }

    /** The least load above the target. The peak stays under the target or within 5% of the start's. */
    public Candidate leastExcess(double target) {
        Candidate found = search(Cost.excessOver(target));
        boolean allowed = found.worstPeak() <= Math.max(target, PEAK_ALLOWANCE * start.worstPeak());
        return allowed && found.excessOver(target) <= start.excessOver(target) ? found : start;
    }

    private Candidate search(Cost cost) {
        return judge(
                handovers.planner().plan(request.toBuilder().cost(cost).build()).powersDbm());
    }

    private Candidate judge(double[] powersDbm) {
        double[] endless = Vectors.filled(powersDbm.length, Double.POSITIVE_INFINITY);
        double[] loads = handovers.loads(powersDbm).orElse(endless);
        double[] worstLoads =
                handovers.planner(0).loadsAt(powersDbm).orElse(endless).clone();
        double[] standingLoads = handovers.network.standingLoads();
        for (int cell = 0; cell < loads.length; cell++) {
            double worst = Math.max(loads[cell], worstLoads[cell]);
            worstLoads[cell] = worst > standingLoads[cell] * (1 + ROUNDING) ? worst : 0;
        }
        return new Candidate(powersDbm, loads, worstLoads);
    }
}
