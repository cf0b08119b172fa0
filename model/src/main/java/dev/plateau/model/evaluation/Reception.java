package dev.plateau.model.evaluation;

import dev.plateau.model.Network;
import dev.plateau.model.Settings;

/** What single samples receive at some settings and loads. Each is given by its links, its home cell's first. Immutable. */
public final class Reception {
    private final HandoverRule rule;
    private final Radio radio;
    private final boolean movesNobody;
    private final double[] dataMw;
    private final double[] referenceMw;
    private final double[] radiatedMw;
    private final double[] floorsMw;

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
        double heardMw =
                floorsMw[cells[serving]] + Radiators.interferenceMw(cells, gains, 0, count, serving, radiatedMw);
        return gains[serving] * dataMw[cells[serving]] / heardMw;
    }
}
