package dev.plateau.model.evaluation;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.RateCurve;
import dev.plateau.model.Settings;
import dev.plateau.model.kernel.VectorRace;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The {@link VectorRace} of the sweeps over many periods. */
public final class LaneWarmUp {
    /** The scalar twin is as many times slower as there are lanes, so little work repays the race. */
    private static final long REPAID_AFTER_LINKS = 20_000_000;

    static final VectorRace RACE = new VectorRace(REPAID_AFTER_LINKS, LaneWarmUp::exercises);

    private LaneWarmUp() {}

    /** Starts compiling now, if passes over this many links in these periods will repay that. Other work can go on meanwhile. */
    public static void expect(long links, int periods) {
        RACE.choosesVectors(periods > 1 ? links * periods : 0);
    }

    /** Starts it whatever the work. */
    public static void start() {
        RACE.start();
    }

    /** Returns once vector code is compiled, or is unavailable, or has had its chance. */
    public static void await() {
        RACE.await();
    }

    static LaneSweep sweep(Assignment assignment, Lanes lanes, boolean vector) {
        return vector
                ? VectorRace.twinOf(LaneSweep.class, "LaneVectorSweep", assignment, lanes)
                : new LaneSweep(assignment, lanes);
    }

    /** A made-up cell that takes every branch: samples of its own and of others, with few links and with many. */
    private static List<Runnable> exercises(boolean vector) {
        int cellCount = 9;
        Network.Builder builder = Network.builder(
                Collections.nCopies(cellCount, Cell.builder("", 1, 1, 0).build()));
        for (int sample = 0; sample < 2 * cellCount; sample++) {
            int count = sample < cellCount ? cellCount : 1 + sample % cellCount;
            int[] cells = IntStream.range(0, count).toArray();
            cells[0] = sample % 2 % count;
            cells[sample % 2 % count] = 0;
            builder.addSample(1, cells, new double[count]);
        }
        Demand demand = Demand.of(builder.build());
        Assigner assigner =
                new Assigner(new SampleTable(demand, Optional.empty()), HandoverRule.fixed(demand.network()));
        // Vector code that is half compiled would already beat sixteen scalar lanes.
        int periodCount = vector ? Lanes.WIDTH : Lanes.WIDTH / 4;
        Lanes lanes =
                new Lanes(Collections.nCopies(periodCount, demand.periods().get(0)), Lanes.WIDTH, RateCurve.SHANNON);
        LaneSweep sweep =
                sweep(assigner.assign(assigner.rule.radio(Settings.present(demand.network())), 1, 1), lanes, vector);
        sweep.backgroundCells = IntStream.range(1, cellCount).toArray();
        sweep.backgroundGains = new float[cellCount];
        sweep.noiseMw = 1;
        sweep.topNats = 1;
        return List.of(
                () -> sweep.sum(0, 1, true),
                () -> sweep.blame(lanes.harms, assigner.table.linkGains, sweep.backgroundGains));
    }
}
