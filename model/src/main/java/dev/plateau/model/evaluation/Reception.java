package dev.plateau.model.evaluation;

import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import java.util.DoubleSummaryStatistics;

/** What single samples receive at some settings and loads. Each is given by its links, its home cell's first. Immutable. */
public final class Reception {
    /** A sample that names no neighbour is taken to hear none above this share of its serving gain. */
    private static final float UNHEARD_GAIN_SHARE = 0.1f;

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
        for (int cell = 0; cell < loads.length; cell++) {
            DoubleSummaryStatistics logs = new DoubleSummaryStatistics();
            if (floorsMw[cell] > noiseMw[cell]) {
                network.forEachSample(
                        cell, (demandKbps, cells, gains, count) -> logs.accept(Math.log(weakest(gains, count))));
            }
            usualWeakest[cell] = logs.getCount() == 0 ? 0 : Math.exp(logs.getAverage());
        }
    }

    /** The link that serves a sample; -1 when no cell that it hears is on air. */
    public int servingLink(int[] cells, float[] gains, int count) {
        return movesNobody ? 0 : rule.servingLink(cells, gains, count, radio);
    }

    /** A link's RSRP, if the reference signal follows the power. */
    public double rsrpMw(int[] cells, float[] gains, int link) {
        return gains[link] * referenceMw[cells[link]];
    }

    public double sinr(int[] cells, float[] gains, int count, int serving) {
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

    /** The gain of the weakest cell that a sample hears. Every cell that it does not name is weaker. */
    public static double weakest(float[] gains, int count) {
        float weakest = count == 1 ? UNHEARD_GAIN_SHARE * gains[0] : gains[0];
        for (int link = 1; link < count; link++) {
            weakest = gains[link] > 0 && gains[link] < weakest ? gains[link] : weakest;
        }
        return weakest;
    }
}
