package dev.plateau.model.evaluation;

import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What single samples receive at some settings and loads.  Immutable. */
public final class Reception {
    /** A sample that names no neighbour is taken to hear none above this share of its serving gain. */
    private static final float UNHEARD_GAIN_SHARE = 0.1f;

    private final Network network;
    private final @Nullable Evaluator links;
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

    /** With every cell awake. */
    public Reception(Network network, HandoverRule rule, Settings settings, double[] loads) {
        this(
                network,
                rule,
                rule.sites().isPresent() ? new Evaluator(Demand.of(network), rule, 1) : null,
                settings,
                loads);
    }

    /** The same for an evaluator's samples. It moves the evaluator. */
    public Reception(Evaluator links, Settings settings, double[] loads) {
        this(links.demand.network(), links.rule(), links, settings, loads);
    }

    private Reception(
            Network network, HandoverRule rule, @Nullable Evaluator links, Settings settings, double[] loads) {
        this.links = links;
        this.network = network;
        this.settings = settings.awake();
        this.rule = rule;
        radio = rule.radio(this.settings);
        movesNobody = rule.movesNobody(radio);
        Radiators radiators = new Radiators(network, rule, radio);
        dataMw = radiators.dataMw;
        referenceMw = radiators.referenceMw();
        radiatedMw = new double[loads.length];
        for (int cell = 0; cell < loads.length; cell++) {
            radiatedMw[cell] = dataMw[cell] * network.rateCurve().activity(loads[cell]);
        }
        floorsMw = radiators.floorsMw(radiatedMw);
        noiseMw = radiators.noiseMw;
        usualWeakest = new double[loads.length];
        Arrays.setAll(
                usualWeakest,
                cell -> floorsMw[cell] <= noiseMw[cell]
                        ? 0
                        : links != null && links.assigner.table.hasSites()
                                ? links.assigner.table.usualWeakest[cell]
                                : usualWeakest(network, cell));
    }

    /** Visits every sample, cell by cell, in the network's order. */
    public void forEach(Visitor visitor) {
        if (links != null) {
            SampleTable table = links.assigner.table;
            forEachInTable(links, (received, sample) -> {
                int row = table.ownRows[sample];
                visitor.visit(
                        table.homes[row],
                        sample - table.firstSample(table.homes[row]),
                        table.demandsKbps[row],
                        received);
            });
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

    /** The share of a demand's traffic, in all periods together, whose reception passes a test. */
    public double trafficShare(Demand demand, Predicate<Received> test) {
        TrafficWeights weights = new TrafficWeights(demand);
        double[] someAndAll = new double[2];
        ObjDoubleConsumer<Received> count = (received, kbps) -> {
            someAndAll[0] += test.test(received) ? kbps : 0;
            someAndAll[1] += kbps;
        };
        if (links != null) {
            SampleTable table = links.assigner.table;
            forEachInTable(
                    links, (received, sample) -> count.accept(received, weights.of(table, table.ownRows[sample])));
        } else {
            forEach((home, sample, demandKbps, received) ->
                    count.accept(received, demandKbps * weights.scale(home, demand.kindOf(home, sample))));
        }
        return someAndAll[1] > 0 ? someAndAll[0] / someAndAll[1] : 0;
    }

    private void forEachInTable(Evaluator evaluator, ObjIntConsumer<Received> visitor) {
        Assignment assignment = evaluator.at(settings, 0).assignment;
        SampleTable table = assignment.table;
        int[] servingLinks = new int[table.size()];
        Arrays.fill(servingLinks, -1);
        IntStream.range(0, assignment.size())
                .forEach(entry -> servingLinks[assignment.samples[entry]] = assignment.links[entry]);
        for (int sample = 0; sample < table.sampleCount(); sample++) {
            int row = table.rowStarts[sample];
            while (servingLinks[row] < 0 && row + 1 < table.rowStarts[sample + 1]) {
                row++;
            }
            int first = table.linkStarts[row];
            int end = table.linkStarts[row + 1];
            visitor.accept(
                    received(
                            Arrays.copyOfRange(table.linkCells, first, end),
                            Arrays.copyOfRange(assignment.gains.gains, first, end),
                            end - first,
                            Math.max(-1, servingLinks[row] - first)),
                    sample);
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
        double heardMw = noiseMw[cells[serving]] + unreportedMw;
        for (int link = 0; link < count; link++) {
            heardMw += link == serving ? 0 : gains[link] * radiatedMw[cells[link]];
        }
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
