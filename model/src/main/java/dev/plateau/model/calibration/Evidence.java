package dev.plateau.model.calibration;

/**
 * What one cell's measured load says about the interference that its samples do not report.
 *
 * @param logExcess the log of the measured load over the load from reports alone
 * @param variance the variance of that from sampling and from the counter, which no interference should explain
 * @param unitMw what the samples would hear from one more neighbour as weak as the weakest that they name
 */
record Evidence(Excerpt excerpt, double logExcess, double variance, double unitMw) {
    /** How far a cell's unreported interference strays from the shared guess, as a share of all that it hears. */
    private static final double PRIOR_SPREAD = 0.5;

    private static final int SECANT_STEPS = 3;
    private static final double NEGLIGIBLE_LOG_LOAD = 1e-4;

    /** Beyond this multiple of what is reported, interference is no credible explanation. */
    private static final double MOST_UNREPORTED = 100;

    /** The log of the measured load over the modelled one, at Shannon's rate and with this many unnamed neighbours. */
    double residual(double unnamedNeighbours) {
        return logExcess - excerpt.logGrowth(unnamedNeighbours * unitMw);
    }

    /**
     * The most probable unreported interference. It takes the share s² / (s² + variance) of what the shared terms leave
     * unexplained, where s is the change in log load that the prior spread would cause.
     */
    double unreportedMw(SharedTerms shared) {
        double guessMw = shared.unnamedNeighbours() * unitMw;
        double growth = excerpt.logGrowth(guessMw);
        double unexplained = logExcess + Math.log(shared.linkEfficiency()) - growth;
        if (unitMw == 0 || Math.abs(unexplained) < NEGLIGIBLE_LOG_LOAD) {
            return guessMw;
        }
        double probeMw = guessMw + PRIOR_SPREAD * (excerpt.disturbanceMw() + guessMw);
        double probeGrowth = excerpt.logGrowth(probeMw);
        double priorVariance = (probeGrowth - growth) * (probeGrowth - growth);
        double wanted = growth + unexplained * priorVariance / (priorVariance + variance);
        for (int step = 0; step < SECANT_STEPS && Math.abs(probeGrowth - growth) > NEGLIGIBLE_LOG_LOAD; step++) {
            double nextMw = probeMw + (wanted - probeGrowth) * (probeMw - guessMw) / (probeGrowth - growth);
            guessMw = probeMw;
            growth = probeGrowth;
            probeMw = Math.min(Math.max(nextMw, 0), MOST_UNREPORTED * excerpt.disturbanceMw());
            probeGrowth = step + 1 < SECANT_STEPS ? excerpt.logGrowth(probeMw) : growth;
        }
        return probeMw;
    }
}
