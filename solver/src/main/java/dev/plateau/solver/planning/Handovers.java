package dev.plateau.solver.planning;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.SampleBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A network in which samples change cell when powers move the borders. They stay on their carrier. Immutable. */
public final class Handovers {
    private final Network network;
    private final boolean[] movesBorders;
    private final double hysteresisDb;
    private final double[] referenceMw;

    private Handovers(Network network, boolean[] movesBorders, double hysteresisDb) {
        this.network = network;
        this.movesBorders = movesBorders;
        this.hysteresisDb = hysteresisDb;
        referenceMw = new Radio(network, network.powersDbm()).referenceMw;
    }

    /** Takes, for each cell, whether its reference signal follows its power. */
    public static Handovers of(Network network, boolean[] movesBorders, double hysteresisDb) {
        if (movesBorders.length != network.cellCount()) {
            throw new IllegalArgumentException(network.cellCount() + " cells, but " + movesBorders.length + " knobs");
        }
        return new Handovers(network, movesBorders.clone(), hysteresisDb);
    }

    /** The loads at these powers once samples have handed over; empty when they are not finite. */
    public Optional<double[]> loads(double[] powersDbm) {
        return loads(powersDbm, new double[powersDbm.length]);
    }

    /** The same, and quicker the closer the guess. */
    public Optional<double[]> loads(double[] powersDbm, double[] guessedLoads) {
        return loads(powersDbm, guessedLoads, hysteresisDb);
    }

    Optional<double[]> loads(double[] powersDbm, double[] guessedLoads, double assumedHysteresisDb) {
        Network after = movesAnyBorder(powersDbm) ? reassociate(powersDbm, assumedHysteresisDb) : network;
        return LoadModel.of(after).loads(powersDbm, guessedLoads);
    }

    Network network() {
        return network;
    }

    double hysteresisDb() {
        return hysteresisDb;
    }

    boolean movesBorders(int cell) {
        return movesBorders[cell];
    }

    boolean movesAnyBorder(double[] powersDbm) {
        for (int cell = 0; cell < powersDbm.length; cell++) {
            if (movesBorders[cell] && powersDbm[cell] != network.cell(cell).powerDbm()) {
                return true;
            }
        }
        return false;
    }

    HandoverRule rule(double[] powersDbm, double assumedHysteresisDb) {
        double[] shifts = new double[powersDbm.length];
        Arrays.setAll(
                shifts,
                cell -> movesBorders[cell]
                        ? Decibels.toLinear(powersDbm[cell] - network.cell(cell).powerDbm())
                        : 1);
        return new HandoverRule(referenceMw, shifts, assumedHysteresisDb);
    }

    private Network reassociate(double[] powersDbm, double assumedHysteresisDb) {
        HandoverRule rule = rule(powersDbm, assumedHysteresisDb);
        double[] standingLoads = network.standingLoads();
        Network.Builder builder = Network.builder(cellsWith(standingLoads)).noiseFigureDb(network.noiseFigureDb());
        SampleBatch batch = builder.newBatch();
        int[][] heard = new int[powersDbm.length][];
        float[][] backgroundGains = new float[powersDbm.length][];
        for (int cell = 0; cell < powersDbm.length; cell++) {
            network.forEachSample(cell, (demandKbps, cells, gains, count) -> {
                int serving = rule.servingLink(cells, gains, count);
                swapWithFirst(cells, gains, serving);
                batch.add(demandKbps, cells, gains, 0, count);
                swapWithFirst(cells, gains, serving);
            });
            if (standingLoads[cell] > 0) {
                addStandIn(builder, cell, standingLoads[cell], powersDbm[cell]);
            }
            backgroundGains[cell] = network.backgroundGains(cell);
            heard[cell] = Arrays.copyOf(network.backgroundCells(cell), backgroundGains[cell].length);
        }
        return builder.build()
                .withBackground(heard, backgroundGains)
                .withReferenceSignalShare(network.referenceSignalShare());
    }

    /** A cell that loses every sample must fall silent, and not radiate at the load that was measured. */
    private List<Cell> cellsWith(double[] standingLoads) {
        List<Cell> cells = new ArrayList<>();
        for (int cell = 0; cell < standingLoads.length; cell++) {
            cells.add(network.cell(cell).toBuilder()
                    .measuredLoad(standingLoads[cell])
                    .build());
        }
        return cells;
    }

    /** Gives a cell without samples one that causes its measured load, at an SINR of 1, so that arrivals add to it. */
    private void addStandIn(Network.Builder builder, int index, double load, double powerDbm) {
        Cell cell = network.cell(index);
        double blockDbm = powerDbm + cell.dataOffsetDb() - Decibels.fromLinear(cell.prbs());
        double gainDb = Decibels.noiseDbm(cell.prbBandwidthKhz(), network.noiseFigureDb()) - blockDbm;
        builder.addSample(load * cell.prbs() * cell.prbBandwidthKhz(), new int[] {index}, new double[] {gainDb});
    }

    private static void swapWithFirst(int[] cells, float[] gains, int link) {
        int cell = cells[0];
        float gain = gains[0];
        cells[0] = cells[link];
        gains[0] = gains[link];
        cells[link] = cell;
        gains[link] = gain;
    }
}
