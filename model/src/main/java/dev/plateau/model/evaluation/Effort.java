package dev.plateau.model.evaluation;

import java.util.concurrent.atomic.LongAdder;

/** The work of some evaluators, which may be on several threads. It does not keep them in memory. */
public final class Effort {
    private final LongAdder cellPeriods = new LongAdder();
    private volatile boolean vectorised;

    /** One pass over a cell's links in one period counts 1. */
    public long cellPeriods() {
        return cellPeriods.sum();
    }

    public boolean isVectorised() {
        return vectorised;
    }

    public void add(long moreCellPeriods, boolean onVectors) {
        cellPeriods.add(moreCellPeriods);
        if (onVectors) {
            vectorised = true;
        }
    }
}
