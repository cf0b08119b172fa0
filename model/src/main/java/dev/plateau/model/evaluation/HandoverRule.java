package dev.plateau.model.evaluation;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Relations;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.site.Sites;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which cell serves a sample after settings change: a neighbour takes it once its RSRP plus offset leads by more than
 * the hysteresis. A neighbour that leads by more already has evidently not taken it, whether for an offset or for noise
 * in the report, so that excess counts as a distance still to go. Immutable.
 */
public final class HandoverRule {
    /** The usual least level at which a handset may camp on a cell (qRxLevMin). */
    private static final double NO_SERVICE_DBM = -124;

    private final Network network;
    private final double[] referenceSignalsDbm;
    private final double[] levelsMw;
    private final double[] leastGains;
    private final boolean[] movesBorders;
    private final boolean[] offAir;
    private final boolean anyOffAir;
    private final double hysteresisDb;
    private final Relations relations;
    private final Optional<Sites> sites;

    /** Takes, for each cell, whether its reference signal follows its power, and whether it is off air. */
    public HandoverRule(
            Network network, boolean[] movesBorders, boolean[] offAir, double hysteresisDb, Relations relations) {
        this(
                network,
                network.cells().stream()
                        .mapToDouble(cell -> Decibels.referenceSignalDbm(cell.powerDbm(), cell.prbs()))
                        .toArray(),
                movesBorders,
                offAir,
                hysteresisDb,
                relations,
                Optional.empty());
    }

    private HandoverRule(
            Network network,
            double[] referenceSignalsDbm,
            boolean[] movesBorders,
            boolean[] offAir,
            double hysteresisDb,
            Relations relations,
            Optional<Sites> sites) {
        this.network = network;
        this.sites = sites;
        this.referenceSignalsDbm = referenceSignalsDbm;
        this.movesBorders = movesBorders;
        this.offAir = offAir;
        this.hysteresisDb = hysteresisDb;
        this.relations = relations;
        levelsMw = new double[network.cellCount()];
        Arrays.setAll(
                levelsMw,
                cell -> Decibels.toLinear(
                        referenceSignalsDbm[cell] + network.cell(cell).offsetDb()));
        leastGains = Arrays.stream(referenceSignalsDbm)
                .map(dbm -> Decibels.toLinear(NO_SERVICE_DBM - dbm))
                .toArray();
        anyOffAir = IntStream.range(0, offAir.length).anyMatch(cell -> offAir[cell]);
    }

    /** The rule for cells whose present reference signals are these, and not those that their powers imply. */
    public HandoverRule withReferenceSignalsDbm(double[] valuesDbm) {
        return new HandoverRule(network, valuesDbm, movesBorders, offAir, hysteresisDb, relations, sites);
    }

    /** The rule under which users also move between carriers, and antennas tilt. The sites must be of the same samples. */
    public HandoverRule withSites(Optional<Sites> known) {
        return new HandoverRule(network, referenceSignalsDbm, movesBorders, offAir, hysteresisDb, relations, known);
    }

    public Optional<Sites> sites() {
        return sites;
    }

    /** Whether the model knows what a lever does to a cell. */
    public boolean knows(Lever lever, int cell) {
        return (lever.effect().tiltDeg() == 0
                        || sites.filter(known -> known.canTilt(cell)).isPresent())
                && (lever.effect().entryDb() == 0
                        || sites.filter(known -> known.hasLowerCarrier(cell)).isPresent());
    }

    /** The rule for the network that {@link Network#select} made of these cells. */
    public HandoverRule select(int[] cells, Network selected) {
        boolean[] moves = new boolean[cells.length];
        boolean[] off = new boolean[cells.length];
        for (int place = 0; place < cells.length; place++) {
            moves[place] = movesBorders[cells[place]];
            off[place] = offAir[cells[place]];
        }
        return new HandoverRule(
                selected,
                Vectors.select(referenceSignalsDbm, cells),
                moves,
                off,
                hysteresisDb,
                (from, to) -> relations.allowsHandover(cells[from], cells[to]),
                sites.map(known -> known.select(cells)));
    }

    /** Every cell on air, and no power that moves a border. */
    public static HandoverRule fixed(Network network) {
        boolean[] none = new boolean[network.cellCount()];
        return new HandoverRule(network, none, none, 0, Relations.ALL);
    }

    boolean movesBorders(int cell) {
        return movesBorders[cell];
    }

    public boolean isOffAir(int cell) {
        return offAir[cell];
    }

    public boolean isAnyOffAir() {
        return anyOffAir;
    }

    /**
     * The load from which a cell radiates no more. The published model has none, and its proofs need that. But an outage of whole
     * sites overloads many cells, which would talk each other's loads up far beyond the truth.
     */
    public double mostRadiatedLoad() {
        return anyOffAir && sites.isPresent() ? 1 : Double.POSITIVE_INFINITY;
    }

    public Radio radio(Settings settings) {
        return new Radio(network, settings, movesBorders);
    }

    /** Whether a cell's value of a lever moves users. */
    public boolean movesUsers(Lever lever, int cell) {
        return claimDb(lever, cell) != 0
                || lever.effect().entryDb() != 0
                || lever.effect().tiltDeg() != 0;
    }

    /** How much one unit of a lever strengthens a cell's claim on all samples of its carrier alike. */
    public double claimDb(Lever lever, int cell) {
        return lever.effect().pullDb() + (movesBorders[cell] ? lever.effect().referenceDb() : 0);
    }

    double levelMw(int cell) {
        return levelsMw[cell];
    }

    /** Whether a user whose cell is off air, or asleep, can be served over a link. */
    boolean givesService(int cell, double gain) {
        return gain >= leastGains[cell];
    }

    /** Whether every sample is sure to stay with its home cell. */
    public boolean movesNobody(Radio radio) {
        return !anyOffAir && radio.movesNoBorder();
    }

    /** The place, among a sample's links, of the one that serves it; -1 when no cell that it hears is on air. */
    int servingLink(int[] cells, float[] gains, int count, Radio radio) {
        int serving = -1;
        double bestDb = Double.NEGATIVE_INFINITY;
        for (int link = 0; link < count; link++) {
            double claimDb =
                    radio.claimDb(cells[0], cells[link]) - (float) gapDb(cells[0], gains[0], cells[link], gains[link]);
            if (claimDb > bestDb) {
                bestDb = claimDb;
                serving = link;
            }
        }
        return serving;
    }

    /** How much a cell must gain on a sample's home cell to take the sample; infinite when it never does. */
    double gapDb(int home, float homeGain, int cell, float gain) {
        if (offAir[cell] || gain == 0) {
            return Double.POSITIVE_INFINITY;
        }
        if (cell == home) {
            return 0;
        }
        if (!offAir[home] && !relations.allowsHandover(home, cell)) {
            return Double.POSITIVE_INFINITY;
        }
        double leadDb = Decibels.fromGain(gain * levelsMw[cell] / (homeGain * levelsMw[home]));
        return offAir[home] ? -leadDb : Math.abs(hysteresisDb - leadDb);
    }
}
