package dev.plateau.model.kernel;

import java.util.ArrayList;
import java.util.List;

/** One job's passes over a network, component by component. It holds scratch space, so jobs do not share one. */
public final class Kernel {
    final Topology topology;
    final CellTerms terms;
    final int threads;
    final double topNats;

    /** What every cell radiates per resource block. A part overwrites its own cells' entries before each pass. */
    final double[] radiatedMw;

    private final Sweeps[] sweeps;
    private boolean vectorised;
    private long linksSwept;

    /** Prepares passes in which each cell without demand radiates at the given power and load. */
    public Kernel(Topology topology, CellTerms terms, double[] powersMw, double[] loads, int threads) {
        this.topology = topology;
        this.terms = terms;
        this.threads = threads;
        topNats = terms.curve().topNats();
        sweeps = new Sweeps[threads];
        radiatedMw = new double[powersMw.length];
        for (int cell = 0; cell < powersMw.length; cell++) {
            radiate(cell, powersMw[cell], loads[cell]);
        }
    }

    public int threads() {
        return threads;
    }

    /** Whether the latest pass used vector instructions. */
    public boolean isVectorised() {
        return vectorised;
    }

    /** The connected components of the cells with demand. No cell's load depends on a cell of another part. */
    public List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        for (Component component : topology.components) {
            parts.add(new Part(this, component));
        }
        return parts;
    }

    /** The work so far, in passes over the whole network, rounded up. */
    public int passes() {
        return (int) Math.ceil((double) linksSwept / Math.max(1, topology.linkCount));
    }

    /** Counts a pass, and returns whether it should use vector instructions. */
    boolean startPass(long links) {
        linksSwept += links;
        vectorised = VectorWarmUp.choosesVectors(topology.linkCount, links);
        return vectorised;
    }

    void radiate(int cell, double powerMw, double load) {
        radiatedMw[cell] = powerMw * terms.activity(load) * terms.blockShare()[cell];
    }

    Sweeps sweeps(int worker, boolean vector) {
        if (sweeps[worker] == null || sweeps[worker].vector != vector) {
            sweeps[worker] = new Sweeps(topology.widestRow, vector);
        }
        return sweeps[worker];
    }
}
