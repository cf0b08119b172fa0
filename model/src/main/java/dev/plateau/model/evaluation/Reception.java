package dev.plateau.model.evaluation;

import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** What single samples receive at some settings and loads.  Immutable. */
public final class Reception {
    /** A sample that names no neighbour is taken to hear none above this share of its serving gain. */
    private static final float UNHEARD_GAIN_SHARE = 0.1f;

    private final Network network;
    private final Settings settings;
    private final HandoverRule rule;
    private final Radio radio;
    private final boolean movesNobody;
    private final double[] dataMw;
    private final double[] referenceMw;
    private final double[] radiatedMw;
    private final double[] floorsMw;
    private final double[] noiseMw;

    /** For each cell, the typical gain of its samples' weakest links. */
    private final double[] usualWeakest;

    public Reception(Network network, HandoverRule rule, Settings settings, double[] loads) {
        this.network = network;
        this.settings = settings;
        this.rule = rule;
        radio = rule.radio(settings);
        movesNobody = rule.movesNobody(radio);
        Radiators radiators = new Radiators(network, rule);
        dataMw = radiators.dataMw(radio);
        referenceMw = radiators.referenceMw(radio);
        radiatedMw = new double[loads.length];
        for (int cell = 0; cell < loads.length; cell++) {
            radiatedMw[cell] = dataMw[cell] * network.rateCurve().activity(loads[cell]);
        }
        floorsMw = radiators.floorsMw(radiatedMw);
        noiseMw = radiators.noiseMw;
        usualWeakest = new double[loads.length];
        Arrays.setAll(usualWeakest, cell -> floorsMw[cell] > noiseMw[cell] ? usualWeakest(network, cell) : 0);
    }

    /** Visits every sample, cell by cell, in the network's order. */
    public void forEach(Visitor visitor) {
        if (rule.sites().isPresent()) {
            forEachOnAnyCarrier(visitor);
            return;
        }
        // One carrier's samples need no table, which for a country would not fit in memory beside them.
        for (int cell = 0; cell < network.cellCount(); cell++) {
            int[] next = {0};
            network.forEachSample(
                    cell,
                    (demandKbps, cells, gains, count) -> visitor.visit(
                            cells[0],
                            next[0]++,
                            demandKbps,
                            received(
                                    cells,
                                    gains,
                                    count,
                                    movesNobody ? 0 : rule.servingLink(cells, gains, count, radio))));
        }
    }

    private void forEachOnAnyCarrier(Visitor visitor) {
        Assignment assignment = new Evaluator(Demand.of(network), rule, 1).at(settings, 0).assignment;
        SampleTable table = assignment.table;
        int[] servingLinks = new int[table.size()];
        Arrays.fill(servingLinks, -1);
        IntStream.range(0, assignment.size())
                .forEach(entry -> servingLinks[assignment.samples[entry]] = assignment.links[entry]);
        for (int sample = 0, inCell = 0; sample < table.sampleCount(); sample++) {
            int row = table.rowStarts[sample];
            inCell = row == table.cellStarts[table.homes[row]] ? 0 : inCell + 1;
            while (servingLinks[row] < 0 && row + 1 < table.rowStarts[sample + 1]) {
                row++;
            }
            int first = table.linkStarts[row];
            int end = table.linkStarts[row + 1];
            visitor.visit(
                    table.homes[row],
                    inCell,
                    table.demandsKbps[row],
                    received(
                            Arrays.copyOfRange(table.linkCells, first, end),
                            Arrays.copyOfRange(assignment.gains.gains, first, end),
                            end - first,
                            Math.max(-1, servingLinks[row] - first)));
        }
    }

    private Received received(int[] cells, float[] gains, int count, int serving) {
        if (serving < 0) {
            return new Received(-1, -1, 0, 0);
        }
        int strongest = 0;
        for (int link = 1; link < count; link++) {
            strongest = gains[link] * referenceMw[cells[link]] > gains[strongest] * referenceMw[cells[strongest]]
                    ? link
                    : strongest;
        }
        return new Received(
                cells[serving],
                cells[strongest],
                gains[serving] * referenceMw[cells[serving]],
                sinr(cells, gains, count, serving));
    }

    private double sinr(int[] cells, float[] gains, int count, int serving) {
        int home = cells[0];
        // What a sample does not name is weaker than all that it does, so it hears more of that the stronger those are.
        double unreportedMw = usualWeakest[home] == 0
                ? 0
                : (floorsMw[home] - noiseMw[home]) * weakest(gains, count) / usualWeakest[home];
        double heardMw = noiseMw[cells[serving]]
                + unreportedMw
                + Radiators.interferenceMw(cells, gains, 0, count, serving, radiatedMw);
        return gains[serving] * dataMw[cells[serving]] / heardMw;
    }

    /** The geometric mean of {@link #weakest} over a cell's samples; 0 if it has none. */
    static double usualWeakest(Network network, int cell) {
        DoubleSummaryStatistics logs = new DoubleSummaryStatistics();
        network.forEachSample(cell, (demandKbps, cells, gains, count) -> logs.accept(Math.log(weakest(gains, count))));
        return logs.getCount() == 0 ? 0 : Math.exp(logs.getAverage());
    }

    /** The gain of the weakest cell that a sample hears. Every cell that it does not name is weaker. */
    public static double weakest(float[] gains, int count) {
        float weakest = count == 1 ? UNHEARD_GAIN_SHARE * gains[0] : gains[0];
        for (int link = 1; link < count; link++) {
            weakest = gains[link] > 0 && gains[link] < weakest ? gains[link] : weakest;
        }
        return weakest;
    }

    /**
     * What one sample receives. A sample that has no service has cells of -1, and levels of 0.
     *
     * @param strongest the cell that it hears best on the serving cell's carrier
     * @param rsrpMw if the reference signal follows the power
     */
    public record Received(int serving, int strongest, double rsrpMw, double sinr) {}

    /** Takes one of a home cell's samples. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int home, int sample, double demandKbps, Received received);
    }
}
