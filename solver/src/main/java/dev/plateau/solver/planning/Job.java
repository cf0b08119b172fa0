package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.evaluation.Effort;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.solver.method.Budget;
import dev.plateau.solver.method.PeakGoal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One request to one model: its bounds, its time, and the work done on it. */
final class Job {
    final Model model;
    final PlanRequest request;
    final Settings baseline;
    final Ranges ranges;
    final Budget budget;

    private final Effort work;
    private final Lazy<List<Area>> areas;
    private final Lazy<Double> costScale = new Lazy<>(this::findCostScale);
    private final Lazy<Integer> cellsInAreas = new Lazy<>(
            () -> areas().stream().mapToInt(area -> area.cells.length).sum());
    private @Nullable Forecast before;

    Job(Model model, PlanRequest request) {
        Network network = model.demand.network();
        Settings given = request.baseline().orElseGet(() -> Settings.present(network));
        if (given.cellCount() != network.cellCount()) {
            throw new IllegalArgumentException(
                    "the baseline has " + given.cellCount() + " cells, but the network has " + network.cellCount());
        }
        this.model = model;
        this.request = request;
        baseline = given.including(request.levers(), network);
        ranges = new Ranges(model, request, baseline);
        work = new Effort();
        budget = new Budget(request.solve(), this::passes);
        areas = new Lazy<>(() -> Area.of(model, request));
    }

    /** A step towards another's answer, within its time and counted in its work. */
    Job(Job whole, PlanRequest part) {
        model = whole.model;
        request = part;
        baseline = whole.baseline;
        ranges = new Ranges(model, part, baseline);
        work = whole.work;
        budget = whole.budget;
        areas = whole.areas;
        before = whole.before();
    }

    List<Area> areas() {
        return areas.get();
    }

    /** An area's share of the threads. */
    int threadsOf(Area area) {
        return (int) Math.ceil(request.solve().threads() * (double) area.cells.length / cellsInAreas.get());
    }

    Forecast before() {
        if (before == null) {
            before = model.present();
        }
        return before;
    }

    /** Spares a forecast, when a method has found the present loads on its way. */
    void knowBefore(double[][] loads) {
        before = model.forecast(Settings.present(model.demand.network()), loads);
    }

    /** The peak that targets and the status are about. */
    double peakOf(Forecast forecast) {
        return request.solve().ignoresUnsampledCells()
                ? PeakGoal.peakOf(model.demand.periods(), forecast.loads())
                : forecast.peak();
    }

    /** The highest load that no plan lowers, unless the request ignores such loads. */
    double standingPeak() {
        return request.solve().ignoresUnsampledCells()
                ? 0
                : model.demand.periods().stream()
                        .mapToDouble(period -> Vectors.maxAbs(period.standingLoads()))
                        .max()
                        .orElse(0);
    }

    /** What a cost that is a sum is divided by. */
    double costScale() {
        return costScale.get();
    }

    private double findCostScale() {
        double total = request.cost().kind() == Cost.Kind.EXCESS
                ? (double) model.demand.periodCount() * baseline.cellCount()
                : Math.abs(before().sum(request.cost().terms()));
        return total > 0 ? total : 1;
    }

    /** Counts an evaluator's work as this job's. */
    Evaluator counted(Evaluator evaluator) {
        return evaluator.countedIn(work);
    }

    void countSolver(int passes, boolean vectorised) {
        work.add((long) passes * baseline.cellCount(), vectorised);
    }

    /** In passes over all links in all periods. */
    int passes() {
        return (int)
                Math.ceil((double) work.cellPeriods() / Math.max(1, baseline.cellCount()) / model.demand.periodCount());
    }

    boolean isVectorised() {
        return work.isVectorised();
    }
}
