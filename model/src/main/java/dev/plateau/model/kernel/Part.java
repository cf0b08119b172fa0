package dev.plateau.model.kernel;

import dev.plateau.model.algebra.PerronRoot;
import dev.plateau.model.algebra.SparseMatrix;
import dev.plateau.model.algebra.Vectors;
import java.util.function.ObjIntConsumer;

/**
 * The load map of one connected component. Arrays are indexed by a cell's place in the part, and powers are totals.
 * One thread computes each cell from start to end, so results do not depend on the number of threads.
 */
public final class Part {
    /** At this power, power times load has reached its limit at zero power, to the last digit. */
    public static final double VANISHING_POWER_MW = 1e-80;

    private static final double ENORMOUS_LOAD = 1e20;

    /** Outside this range of load, single precision may have overflowed or underflowed on the way. */
    private static final double SINGLE_PRECISION_REACH = 1e12;

    private final Kernel kernel;
    private final Component component;

    Part(Kernel kernel, Component component) {
        this.kernel = kernel;
        this.component = component;
    }

    public int size() {
        return component.cells.length;
    }

    /** The index in the network of the cell at this place. */
    public int cell(int place) {
        return component.cells[place];
    }

    public CellTerms terms() {
        return kernel.terms;
    }

    public int threads() {
        return kernel.threads;
    }

    /** Picks this part's entries from an array over the whole network. */
    public double[] gather(double[] byCell) {
        double[] byPlace = new double[size()];
        for (int place = 0; place < byPlace.length; place++) {
            byPlace[place] = byCell[cell(place)];
        }
        return byPlace;
    }

    /** Writes this part's entries into an array over the whole network. */
    public void scatter(double[] byPlace, double[] byCell) {
        for (int place = 0; place < byPlace.length; place++) {
            byCell[cell(place)] = byPlace[place];
        }
    }

    /** Room for the result of {@link #linearise}. */
    public Linearisation newLinearisation() {
        SparseMatrix coupling =
                new SparseMatrix(component.rowStarts, component.columns, new float[component.columns.length]);
        return new Linearisation(new double[size()], new double[size()], coupling, new double[size()]);
    }

    /** Whether a tangent has this part's cells and links. */
    public boolean made(Linearisation tangent) {
        return tangent.coupling().columns() == component.columns;
    }

    /** One pass, in double precision: f(loads, powers). */
    public double[] loadMap(double[] powersMw, double[] loads) {
        double[] result = new double[size()];
        pass(powersMw, loads, (sweeps, place) -> {
            sweep(sweeps.loads, place, powersMw[place]);
            result[place] = sweeps.row.load * terms().loadPerKbps()[cell(place)];
        });
        return result;
    }

    /** One fused pass: f and its slopes at these powers and loads, to about seven digits. */
    public void linearise(double[] powersMw, double[] loads, Linearisation into) {
        pass(powersMw, loads, (sweeps, place) -> {
            if (!lineariseRow(sweeps.slopes, place, powersMw[place], into)) {
                lineariseRow(sweeps.wide(), place, powersMw[place], into);
            }
        });
    }

    /**
     * How fast loads feed on each other once they are so high that every SINR is tiny, and f is linear in them. Loads
     * are finite exactly when the radius is under 1, whatever the powers.
     */
    public PerronRoot feedback() {
        double[] powersMw = Vectors.filled(size(), 1);
        double[] loads = Vectors.filled(size(), ENORMOUS_LOAD);
        Linearisation limit = newLinearisation();
        pass(powersMw, loads, (sweeps, place) -> {
            lineariseRow(sweeps.wide(), place, VANISHING_POWER_MW, limit);
        });
        SparseMatrix matrix = limit.coupling();
        for (int place = 0; place < size(); place++) {
            double growth = Math.exp(limit.logLoad()[place]) * VANISHING_POWER_MW / ENORMOUS_LOAD;
            for (int entry = matrix.rowStarts()[place]; entry < matrix.rowStarts()[place + 1]; entry++) {
                matrix.values()[entry] = (float) (matrix.values()[entry] * growth);
            }
        }
        return PerronRoot.of(matrix);
    }

    private void pass(double[] powersMw, double[] loads, ObjIntConsumer<Sweeps> each) {
        boolean vector = kernel.startPass(component.linkCount);
        for (int place = 0; place < size(); place++) {
            kernel.radiate(cell(place), powersMw[place], loads[place]);
        }
        int[] starts = component.taskStarts;
        Workers.run(kernel.threads, starts.length - 1, (worker, task) -> {
            Sweeps sweeps = kernel.sweeps(worker, vector);
            for (int place = starts[task]; place < starts[task + 1]; place++) {
                each.accept(sweeps, place);
            }
        });
    }

    /** Returns whether the numbers stayed within what single precision holds. */
    private boolean lineariseRow(Sweep sweep, int place, double powerMw, Linearisation into) {
        int cell = cell(place);
        sweep(sweep, place, powerMw);
        RowSums row = sweep.row;

        float[] background = kernel.topology.backgroundGains[cell];
        for (int slot = 0; slot < background.length; slot++) {
            row.gradient[slot] += row.pressure * background[slot];
        }
        double perLoad = 1 / row.load;
        double noiseSlope = row.pressure * terms().noiseMw()[cell] * perLoad;
        double rowSum = 0;
        float[] coupling = into.coupling().values();
        int first = component.rowStarts[place];
        for (int slot = 0; slot < component.rowStarts[place + 1] - first; slot++) {
            double slope = row.gradient[slot] * row.radiatedMw[slot] * perLoad;
            if (component.columns[first + slot] == place) {
                noiseSlope += slope;
            } else {
                coupling[first + slot] = (float) slope;
                rowSum += (float) slope;
            }
        }
        double load = row.load * terms().loadPerKbps()[cell];
        into.logLoad()[place] = Math.log(load);
        into.noiseSlope()[place] = noiseSlope;
        // Only ratios of powers matter, so D is this sum. Summing keeps D - A dominant however faint the noise.
        into.ownSlope()[place] = rowSum + noiseSlope;
        return load < SINGLE_PRECISION_REACH
                && load > 1 / SINGLE_PRECISION_REACH
                && noiseSlope > 0
                && rowSum + noiseSlope < 2;
    }

    /** Fills the sweep's row for one cell. Background is the same for all its samples, so it counts as noise. */
    private void sweep(Sweep sweep, int place, double powerMw) {
        RowSums row = sweep.row;
        int first = component.rowStarts[place];
        for (int slot = 0; slot < component.rowStarts[place + 1] - first; slot++) {
            row.radiatedMw[slot] = kernel.radiatedMw[component.heardCells[first + slot]];
            row.gradient[slot] = 0;
        }
        int cell = cell(place);
        if (kernel.topology.heardScales.length > 0) {
            float[] factors = kernel.topology.heardScales[cell];
            for (int slot = 0; slot < factors.length; slot++) {
                row.radiatedMw[slot] *= factors[slot];
            }
        }
        double noiseMw = terms().noiseMw()[cell];
        float[] background = kernel.topology.backgroundGains[cell];
        for (int slot = 0; slot < background.length; slot++) {
            noiseMw += background[slot] * row.radiatedMw[slot];
        }
        row.links = kernel.topology.links[cell];
        row.powerMw = powerMw * terms().blockShare()[cell];
        row.noiseMw = noiseMw;
        row.topNats = kernel.topNats;
        row.load = 0;
        row.pressure = 0;
        sweep.run();
    }
}
