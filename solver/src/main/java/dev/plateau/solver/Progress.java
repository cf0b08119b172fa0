package dev.plateau.solver;

/** Where a running solve stands, in the connected component that it is working on. */
public final class Progress {
    private final int passes;
    private final double lowerBound;
    private final double upperBound;

    Progress(int passes, double lowerBound, double upperBound) {
        this.passes = passes;
        this.lowerBound = lowerBound;
        this.upperBound = upperBound;
    }

    /** The passes over the links so far. */
    public int passes() {
        return passes;
    }

    /** A peak that no plan beats. */
    public double lowerBound() {
        return lowerBound;
    }

    /** A peak that is known to be reachable. */
    public double upperBound() {
        return upperBound;
    }
}
