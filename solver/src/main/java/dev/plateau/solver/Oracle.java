package dev.plateau.solver;

import dev.plateau.model.Network;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The two-sequence oracle of R. L. G. Cavalcante and S. Stańczak, "Peak load minimization in load coupled interference
 * networks". It judges whether a load level c is under or over the lowest reachable peak c*, ignoring step grids.
 *
 * <table>
 *   <caption>Verdicts, with powers as shares of each cell's maximum</caption>
 *   <tr><td>‖lower‖∞ &gt; ‖upper‖∞<td>{@link Verdict#BELOW}
 *   <tr><td>‖upper‖∞ &lt; 1<td>{@link Verdict#ABOVE}
 *   <tr><td>both steps and ‖upper − lower‖∞ are under ε<td>{@link Verdict#ABOUT}
 * </table>
 *
 * <p>An instance runs one probe, on one thread. Near c* the sequences crawl, so call {@link #step} in a loop of your own
 * to watch them or to give up. Each connected component runs until its own verdict.
 */
public final class Oracle {
    /** A tenth of a solve's default tolerance. */
    public static final double DEFAULT_EPSILON = 1e-6;

    private final int cellCount;
    private final double epsilon;
    private final List<Probe> probes = new ArrayList<>();
    private int iterations;

    private Oracle(Network network, double level, double epsilon) {
        if (!(level > 0 && Double.isFinite(level) && epsilon > 0)) {
            throw new IllegalArgumentException("the level and epsilon must be above 0");
        }
        cellCount = network.cellCount();
        this.epsilon = epsilon;
        SolveOptions options = SolveOptions.defaults();
        for (Part part : network.kernel(network.powersDbm(), network.standingLoads(), options.threads())
                .parts()) {
            probes.add(new Probe(part, new PowerSequences(new Problem(network, part, options), level)));
        }
    }

    /** Starts the sequences for a level, at zero power and at maximum power. */
    public static Oracle probe(Network network, double level) {
        return probe(network, level, DEFAULT_EPSILON);
    }

    public static Oracle probe(Network network, double level, double epsilon) {
        return new Oracle(network, level, epsilon);
    }

    /** Runs the sequences until there is a verdict. */
    public Verdict judge() {
        Optional<Verdict> verdict = step();
        while (verdict.isEmpty()) {
            verdict = step();
        }
        return verdict.get();
    }

    /** Advances both sequences once, and returns the verdict if there is one yet. */
    public Optional<Verdict> step() {
        iterations++;
        boolean open = false;
        Verdict overall = Verdict.ABOVE;
        for (Probe probe : probes) {
            if (probe.verdict == null) {
                probe.verdict = probe.sequences.advance(epsilon);
            }
            open |= probe.verdict == null;
            if (probe.verdict != null && probe.verdict != Verdict.ABOVE && overall != Verdict.BELOW) {
                overall = probe.verdict;
            }
        }
        return open && overall != Verdict.BELOW ? Optional.empty() : Optional.of(overall);
    }

    /** The steps so far. Each takes two passes over the links. */
    public int iterations() {
        return iterations;
    }

    /** The rising sequence, as a share of each cell's maximum; 0 for a cell without demand. */
    public double[] lowerShares() {
        double[] shares = new double[cellCount];
        probes.forEach(probe -> probe.part.scatter(probe.sequences.lower(), shares));
        return shares;
    }

    /** The falling sequence, as a share of each cell's maximum; 0 for a cell without demand. */
    public double[] upperShares() {
        double[] shares = new double[cellCount];
        probes.forEach(probe -> probe.part.scatter(probe.sequences.upper(), shares));
        return shares;
    }

    /** ‖upper − lower‖∞. Unless the level is under c*, either sequence is this close to the powers that give it. */
    public double errorBound() {
        double[] gaps = upperShares();
        Vectors.addScaled(gaps, -1, lowerShares());
        return Vectors.maxAbs(gaps);
    }

    private static final class Probe {
        final Part part;
        final PowerSequences sequences;

        @Nullable
        Verdict verdict;

        Probe(Part part, PowerSequences sequences) {
            this.part = part;
            this.sequences = sequences;
        }
    }
}
