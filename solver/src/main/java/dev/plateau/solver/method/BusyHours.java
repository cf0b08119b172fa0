package dev.plateau.solver.method;

import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.RateCurve;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.kernel.Part;
import dev.plateau.solver.Objective;
import dev.plateau.solver.Solution;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The lowest peak over many periods with fixed borders, ignoring step grids.
 *
 * <p>Each cell is bound by its own busy hour. So it builds a network of one period in which every cell has its highest
 * load, and hears each neighbour as loudly as it does in that hour. The solver levels that network, the periods are
 * evaluated again at its powers, and so on. Only the {@link Certificate} of the periods' own loads ends the search.
 */
public final class BusyHours {
    /** It usually takes under ten. */
    private static final int MOST_ROUNDS = 200;

    /** Loads are in single precision, so no finer gap can be proven. */
    public static final double FINEST_TOLERANCE = 3e-6;

    /** Each round is worked out to this share of the gap that the last one left. */
    private static final double SHARE_OF_GAP = 0.01;

    /** A power this close to a limit differs from it only by rounding. */
    private static final double AT_LIMIT_DB = 1e-8;

    private final Evaluator evaluator;
    private final Network network;
    private final Budget budget;
    private final SolveOptions options;
    private final double tolerance;
    private int solverPasses;

    /** The network has the cells' bounds, and its samples are assigned as the evaluator's are. */
    public BusyHours(Evaluator evaluator, Network bounded, SolveOptions options, Budget budget) {
        this.evaluator = evaluator;
        this.budget = budget;
        this.options = options;
        tolerance = Math.max(options.tolerance(), FINEST_TOLERANCE);
        network = bounded.withCells(
                bounded.cells().stream().map(BusyHours::withoutSteps).toList());
    }

    /** Improves on allowed settings and their loads. */
    public Result solve(Settings start, double[][] startLoads) {
        Result best = certify(start, startLoads);
        Result last = best;
        double lowerBound = best.lowerBound;
        double stride = 1;
        for (int round = 0;
                round < MOST_ROUNDS && best.gap > tolerance && budget.allowsStep(lowerBound, Loads.peak(best.loads));
                round++) {
            double accuracy = Math.min(0.1, last.gap) * SHARE_OF_GAP;
            double[] highest = Loads.highest(last.loads);
            Solution levelled = Solver.solve(
                    busyNetwork(last, highest),
                    budget.inner()
                            .objective(Objective.PEAK)
                            .maxCutDb(Double.POSITIVE_INFINITY)
                            .tolerance(Math.max(accuracy, tolerance / 4))
                            .expectedLoads(highest)
                            .build());
            solverPasses += levelled.passes();
            double[] powersDbm = levelled.powersDbm();
            for (int cell = 0; stride < 1 && cell < powersDbm.length; cell++) {
                powersDbm[cell] += (1 - stride) * (last.settings.powerDbm(cell) - powersDbm[cell]);
            }
            Settings settings = start.withPowersDbm(powersDbm);
            evaluator.at(settings, 0).from(stride < 1 ? last.loads : expected(last.loads, highest, levelled.loads()));
            Result next = certify(settings, evaluator.loads(accuracy));
            if (next.gap <= tolerance) {
                next = certify(settings, evaluator.loads(Judge.ACCURACY));
            }
            // A round that overshoots is followed by half a step.
            stride = next.gap > last.gap && stride == 1 && round > 0 ? 0.5 : 1;
            lowerBound = Math.max(lowerBound, next.lowerBound * (1 - accuracy));
            best = next.gap <= tolerance || Loads.peak(next.loads) < Loads.peak(best.loads) ? next : best;
            last = next;
        }
        if (best.gap > tolerance) {
            best = certify(best.settings, evaluator.at(best.settings, 0).loads(Judge.ACCURACY));
        }
        return new Result(best.settings, best.loads, Math.max(lowerBound, best.lowerBound), best.gap);
    }

    /** The passes over one period that the solver took. */
    public int solverPasses() {
        return solverPasses;
    }

    private Network busyNetwork(Result at, double[] highest) {
        int[] rows = Loads.worstRows(at.loads);
        RateCurve curve = network.rateCurve();
        float[][] loudness = new float[rows.length][];
        List<Cell> cells = new ArrayList<>();
        for (int cell = 0; cell < rows.length; cell++) {
            int[] heard = network.backgroundCells(cell);
            loudness[cell] = new float[heard.length];
            for (int slot = 0; slot < heard.length; slot++) {
                double most = curve.activity(highest[heard[slot]]);
                loudness[cell][slot] =
                        most == 0 ? 0 : (float) (curve.activity(at.loads[rows[cell]][heard[slot]]) / most);
            }
            cells.add(network.cell(cell).toBuilder()
                    .powerDbm(at.settings.powerDbm(cell))
                    .build());
        }
        Network busy =
                Demand.withStandingLoads(network.withCells(cells), highest).withHeardScales(loudness);
        double[] scales = LoadModel.of(busy).withThreads(options.threads()).loadMap(highest, busy.powersDbm());
        Arrays.setAll(scales, cell -> busy.demandKbps(cell) > 0 ? highest[cell] / scales[cell] : 1);
        return busy.withDemandScale(scales);
    }

    /** Each cell's loads move in all periods as its highest does. */
    private static double[][] expected(double[][] loads, double[] highestBefore, double[] highest) {
        double[] ratios = new double[highest.length];
        Arrays.setAll(ratios, cell -> highestBefore[cell] > 0 ? highest[cell] / highestBefore[cell] : 1);
        return Arrays.stream(loads).map(row -> Vectors.product(row, ratios)).toArray(double[][]::new);
    }

    private Result certify(Settings settings, double[][] loads) {
        double[] highest = Loads.highest(loads);
        double lowerBound = 0;
        double gap = 0;
        for (Part part : network.kernel(network.powersDbm(), highest, 1).parts()) {
            Certificate certificate = new Certificate();
            for (int place = 0; place < part.size(); place++) {
                Cell cell = network.cell(part.cell(place));
                double powerDbm = settings.powerDbm(part.cell(place));
                certificate.add(
                        highest[part.cell(place)],
                        powerDbm >= cell.maxPowerDbm() - AT_LIMIT_DB,
                        powerDbm > cell.minPowerDbm() + AT_LIMIT_DB);
            }
            lowerBound = Math.max(lowerBound, certificate.lowerBound());
            gap = Math.max(gap, certificate.gap());
        }
        return new Result(settings, loads, lowerBound, gap);
    }

    private static Cell withoutSteps(Cell cell) {
        Grid grid = cell.powerGrid();
        return cell.toBuilder()
                .minPowerDbm(grid.lowest())
                .maxPowerDbm(grid.highest())
                .stepDb(0)
                .allowedPowersDbm(List.of())
                .build();
    }

    /**
     * Settings and their loads.
     *
     * @param lowerBound a peak that no plan beats
     * @param gap the largest share by which any component's peak might still fall
     */
    public record Result(Settings settings, double[][] loads, double lowerBound, double gap) {}
}
