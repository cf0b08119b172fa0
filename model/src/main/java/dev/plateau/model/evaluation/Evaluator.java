package dev.plateau.model.evaluation;

import dev.plateau.model.LoadCost;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.kernel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * The loads of every period at some settings, and the gradient of any cost of them. Each answer starts from the last, so
 * an instance serves one job. Tables of loads have a row for each period. Threads share out the periods, sixteen at a
 * time, and results do not depend on their number.
 */
public final class Evaluator {
    /** Loads stop here. A period that reaches it has no finite load. */
    public static final double RUNAWAY_LOAD = 1e6;

    /** A correction beyond this factor comes from a cell with next to no samples, and would only hide its slopes. */
    private static final double MOST_CORRECTION = 4;

    private static final double ROUNDING = 1e-12;

    final Demand demand;
    final Assigner assigner;

    final int threads;
    private final List<Lanes> groups = new ArrayList<>();
    private Effort effort = new Effort();

    Radiators radiators;
    Assignment assignment;

    /** Stands at the present settings. */
    public Evaluator(Demand demand, HandoverRule rule, int threads) {
        this(demand, new Assigner(new SampleTable(demand, rule.sites()), rule), threads);
    }

    private Evaluator(Demand demand, Assigner assigner, int threads) {
        this.demand = demand;
        this.assigner = assigner;
        this.threads = threads;
        radiators =
                new Radiators(demand.network(), assigner.rule, assigner.rule.radio(Settings.present(demand.network())));
        int count = demand.periodCount();
        for (int first = 0; first < count; first += Lanes.WIDTH) {
            List<Demand.Period> periods = demand.periods().subList(first, Math.min(count, first + Lanes.WIDTH));
            groups.add(new Lanes(periods, count == 1 ? 1 : Lanes.WIDTH, radiators.curve));
        }
        assignment = assigner.assign(radiators.radio, 0, threads);
    }

    /** Another evaluator, which shares this one's links. The demand must have the same samples. */
    public Evaluator over(Demand other) {
        return over(other, threads);
    }

    public Evaluator over(Demand other, int threadCount) {
        return new Evaluator(other, assigner, threadCount);
    }

    /** Another evaluator, in which a few of each cell's samples stand for all. It takes each cell's highest load. */
    public Evaluator thinned(double[] highestLoads, Thinning thinning) {
        return on(new SampleTable(assigner.table, thinning.weights(this, highestLoads)));
    }

    Evaluator on(SampleTable table) {
        return new Evaluator(demand, new Assigner(table, assigner.rule), threads);
    }

    public Demand demand() {
        return demand;
    }

    public HandoverRule rule() {
        return assigner.rule;
    }

    /** Moves to these settings. Under a blur, cells whose claims differ by less than it share their samples. */
    public Evaluator at(Settings settings, double blurDb) {
        radiators = radiators.under(assigner.rule.radio(settings));
        assignment = assigner.assign(radiators.radio, blurDb, threads);
        return this;
    }

    /** Starts the next answer from these loads. */
    public Evaluator from(double[][] loads) {
        for (int group = 0; group < groups.size(); group++) {
            Lanes lanes = groups.get(group);
            float[] rows = lanes.rows(rowsOf(group, loads));
            for (int at = 0; at < rows.length; at++) {
                lanes.loads[at] = rows[at] < RUNAWAY_LOAD ? rows[at] : (float) RUNAWAY_LOAD;
            }
        }
        return this;
    }

    /** The loads, to this relative accuracy or to what single precision allows. */
    public double[][] loads(double accuracy) {
        double[][] loads = new double[demand.periodCount()][];
        forEachGroup((passes, group) -> {
            passes.settle(accuracy);
            unpack(group, groups.get(group).loads, loads);
        });
        return loads;
    }

    /** One pass: the loads that samples cause while cells radiate at the given ones. Standing loads are left out. */
    public double[][] map(double[][] loads) {
        double[][] mapped = new double[demand.periodCount()][];
        from(loads).forEachGroup((passes, group) -> unpack(group, passes.map(), mapped));
        return mapped;
    }

    /** The demand, scaled so that these loads are the answer. Every sample must be with its home cell. */
    public Demand scaledTo(double[][] loads) {
        double[][] mapped = map(loads);
        List<Demand.Period> scaled = new ArrayList<>();
        for (int row = 0; row < loads.length; row++) {
            Demand.Period period = demand.periods().get(row);
            double[] scales = period.scales().clone();
            for (int cell = 0; cell < scales.length; cell++) {
                boolean known = mapped[row][cell] > 0 && loads[row][cell] < RUNAWAY_LOAD;
                scales[cell] *=
                        known ? Math.max(0, loads[row][cell] - period.standingLoads()[cell]) / mapped[row][cell] : 1;
            }
            scaled.add(period.withScales(scales));
        }
        return demand.withPeriods(scaled);
    }

    /** Corrects each cell's load in each period, so that these loads are the answer at the settings in hand. */
    public void anchor(double[][] loads) {
        from(loads).forEachGroup((passes, group) -> {
            Lanes lanes = groups.get(group);
            float[] mapped = passes.map();
            for (int at = 0; at < mapped.length; at++) {
                double wanted = mapped[at] > 0 ? (lanes.loads[at] - lanes.standingLoads[at]) / mapped[at] : 1;
                lanes.corrections[at] = (float) Math.max(1 / MOST_CORRECTION, Math.min(MOST_CORRECTION, wanted));
            }
        });
    }

    /**
     * The sum of a cost over cells and periods, and its slopes. The error is about {@code roughness} times the change
     * since the last answer; 0 asks for all that single precision allows. Each further term adds its own part.
     */
    public Slopes slopes(LoadCost cost, double roughness, List<? extends Term> terms) {
        Slopes sum = new Slopes(radiators.dataMw.length, assignment.blurDb > 0 ? assignment.size() : 0);
        // A few groups at a time, so that memory does not grow with the periods, and in order, so that sums repeat.
        Slopes[] parts = new Slopes[Math.max(threads, Lanes.WIDTH)];
        for (int first = 0; first < groups.size(); first += parts.length) {
            int count = Math.min(parts.length, groups.size() - first);
            forGroups(first, count, (passes, group) -> parts[group % parts.length] = passes.slopes(cost, roughness));
            Arrays.stream(parts, 0, count).forEach(sum::add);
        }
        terms.forEach(term -> term.addTo(sum));
        assignment.addClaimSlopes(sum, radiators.radio);
        return sum;
    }

    /** Gives the slope of the last cost in each claim on another cell's samples. A pair of cells may come many times. */
    public void forEachBorder(Slopes slopes, BorderVisitor visitor) {
        assignment.trace(
                slopes,
                (home, link, slope, turnover, byMargin, marginTurnover) ->
                        visitor.visit(home, assignment.table.linkCells[link], slope));
    }

    /** Remembers the last answer, to start from after {@link #undo}. */
    public void keep() {
        groups.forEach(Lanes::keep);
    }

    public void undo() {
        groups.forEach(Lanes::undo);
    }

    /** The network as samples are now assigned, with the demand of each one's home cell multiplied by its scale. */
    public Network assignedNetwork(double[] scales) {
        return assignment.asNetwork(demand.network(), scales, threads);
    }

    /** The traffic that each cell serves in a period, as samples are now assigned. */
    public ToDoubleBiFunction<Demand.Period, Integer> servedKbps() {
        Assignment assigned = assignment;
        Network network = demand.network();
        return (period, cell) -> assigned.servedKbps(cell, period, network);
    }

    /** The samples that hear no cell that is on air. */
    public int unservedSamples() {
        return assignment.table.sampleCount() - assignment.size();
    }

    /** Moves to these settings. For each cell, gives the slots in which sleep leaves no service to a user whom it serves awake. */
    public long[] stranded(Settings settings) {
        SampleTable table = assigner.table;
        long[] served = new long[table.sampleCount()];
        at(settings, 0);
        for (int entry = 0; entry < assignment.size(); entry++) {
            served[table.sampleOf(assignment.samples[entry])] |= assignment.slots(entry);
        }
        Assignment awake = assigner.assign(assigner.rule.radio(settings.awake()), 0, threads);
        long[] stranded = new long[table.cellCount()];
        for (int entry = 0; entry < awake.size(); entry++) {
            int row = awake.samples[entry];
            stranded[table.linkCells[awake.links[entry]]] |=
                    table.demandsKbps[row] > 0 ? ~served[table.sampleOf(row)] : 0;
        }
        return stranded;
    }

    /** The share of all traffic that no cell serves, as samples are now assigned. */
    public double lostShare() {
        TrafficWeights weights = new TrafficWeights(demand);
        double asked = Arrays.stream(assigner.table.ownRows)
                .mapToDouble(row -> weights.of(assigner.table, row))
                .sum();
        double served = IntStream.range(0, assignment.size())
                .mapToDouble(entry -> weights.of(assignment.table, assignment.samples[entry], assignment.slots(entry))
                        * assignment.shares[entry])
                .sum();
        return served < asked * (1 - ROUNDING) ? 1 - served / asked : 0;
    }

    /** Adds its work to this from now on. */
    public Evaluator countedIn(Effort total) {
        effort = total;
        return this;
    }

    private void forEachGroup(ObjIntConsumer<LanePasses> work) {
        forGroups(0, groups.size(), work);
    }

    private void forGroups(int first, int count, ObjIntConsumer<LanePasses> work) {

        Workers.run(threads, count, (worker, task) -> {
            LanePasses passes = new LanePasses(radiators, assignment, groups.get(first + task));
            work.accept(passes, first + task);
            effort.add(
                    (long) passes.passes() * groups.get(first + task).used * radiators.dataMw.length,
                    passes.isVectorised());
        });
    }

    private List<double[]> rowsOf(int group, double[][] table) {
        return Arrays.asList(table).subList(group * Lanes.WIDTH, group * Lanes.WIDTH + groups.get(group).used);
    }

    private void unpack(int group, float[] rows, double[][] table) {
        for (int lane = 0; lane < groups.get(group).used; lane++) {
            table[group * Lanes.WIDTH + lane] = groups.get(group).column(rows, lane);
        }
    }

    /** A part of a cost that does not come from the loads. */
    @FunctionalInterface
    public interface Term {
        void addTo(Slopes slopes);
    }

    /** Takes the slope of a cost in a cell's claim on samples of a home cell. */
    @FunctionalInterface
    public interface BorderVisitor {
        void visit(int home, int cell, double slope);
    }
}
