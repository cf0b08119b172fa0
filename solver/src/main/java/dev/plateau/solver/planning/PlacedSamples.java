package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import dev.plateau.model.site.Ground;
import java.util.List;
import java.util.stream.IntStream;

/** Where samples lie and what they receive there, before a plan and after. They are numbered cell by cell. Immutable. */
public final class PlacedSamples {
    final Model model;
    final Ground ground;
    final Coverage.Side before;
    final Coverage.Side after;
    final int[] homes;
    final double[] eastM;
    final double[] northM;

    /** The share of one report that each stands for. */
    final float[] reports;

    PlacedSamples(Model model, Ground ground, Coverage.Side before, Coverage.Side after) {
        this.model = model;
        this.ground = ground;
        this.before = before;
        this.after = after;
        Network network = model.demand.network();
        eastM = new double[(int) network.sampleCount()];
        northM = new double[eastM.length];
        homes = new int[eastM.length];
        reports = new float[eastM.length];
        for (int cell = 0, at = 0; cell < network.cellCount(); cell++) {
            int home = cell;
            int copies = model.source.noise().map(noise -> noise.copies(home)).orElse(1);
            for (int sample = 0; sample < network.sampleCount(cell); sample++, at++) {
                eastM[at] = ground.eastM(cell, sample);
                northM[at] = ground.northM(cell, sample);
                reports[at] = 1f / copies;
                homes[at] = cell;
            }
        }
    }

    /** Where coverage is weak now, the place with the most weak reports first. */
    public List<Hole> holes() {
        return Hole.in(this);
    }

    /** The cells that reach too far now, the worst first. */
    public List<Overshoot> overshoots() {
        return Overshoot.in(this);
    }

    public SampleMap map() {
        return SampleMap.of(this);
    }

    /** The samples that have a position. */
    IntStream placed() {
        return IntStream.range(0, eastM.length).filter(sample -> !Double.isNaN(eastM[sample] + northM[sample]));
    }

    /** The square of this side in which a sample lies. */
    Square square(int sample, double sideM) {
        return new Square((int) Math.floor(eastM[sample] / sideM), (int) Math.floor(northM[sample] / sideM));
    }

    record Square(int column, int row) {
        /** A record's own would give a whole diagonal the same few codes. */
        @Override
        public int hashCode() {
            return column * 92_821 + row;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Square square && column == square.column && row == square.row;
        }
    }
}
