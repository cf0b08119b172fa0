package dev.plateau.model;

import dev.plateau.model.algebra.PerronRoot;
import dev.plateau.model.kernel.Part;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whether the demand has finite loads. It has exactly when the matrix Λ_ik = Σ_j d_j ln 2 g_kj / (K B g_ij), summed
 * over the samples j of cell i, has a spectral radius under 1. Powers play no part.
 */
public final class Feasibility {
    /** The named cells carry this share of the feedback. */
    private static final double SHARE_NAMED = 0.9;

    private final double spectralRadius;
    private final List<Integer> causes;

    private Feasibility(double spectralRadius, List<Integer> causes) {
        this.spectralRadius = spectralRadius;
        this.causes = List.copyOf(causes);
    }

    static Feasibility of(List<Part> parts) {
        List<Feasibility> each = parts.stream()
                .map(Feasibility::of)
                .sorted(Comparator.comparingDouble(Feasibility::spectralRadius).reversed())
                .toList();
        List<Integer> causes = new ArrayList<>();
        for (Feasibility part : each) {
            if (causes.isEmpty() || !part.isFeasible()) {
                causes.addAll(part.causes);
            }
        }
        return new Feasibility(each.isEmpty() ? 0 : each.get(0).spectralRadius, causes);
    }

    private static Feasibility of(Part part) {
        PerronRoot root = part.feedback();
        double[] shares = root.participation();
        List<Integer> places = IntStream.range(0, part.size())
                .boxed()
                .sorted(Comparator.comparingDouble(place -> -shares[place]))
                .toList();
        List<Integer> causes = new ArrayList<>();
        double named = 0;
        for (int rank = 0; rank < places.size() && named < SHARE_NAMED; rank++) {
            causes.add(part.cell(places.get(rank)));
            named += shares[places.get(rank)];
        }
        return new Feasibility(root.radius(), causes);
    }

    public boolean isFeasible() {
        return spectralRadius < 1;
    }

    /** Dividing all demand by more than this makes the loads finite. */
    public double spectralRadius() {
        return spectralRadius;
    }

    /** The cells whose interference with each other sets the radius, the most involved first. */
    public List<Integer> causes() {
        return causes;
    }
}
