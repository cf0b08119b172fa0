package dev.plateau.solver.planning;

import dev.plateau.model.Antenna;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.lever.Lever;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/**
 * The cell that a sector would get. It points like the sector's top cell. It is on a carrier that its neighbours have and it
 * lacks, and is then like theirs; or else on a new one, just above the top cell's.
 */
record NewCell(Model model, int top) {
    /** Until a plan opens it, its threshold is the highest that a handset reports, so that nobody is on it now. */
    private static final double CLOSED_DBM = -44;

    /** Where the list has no frequency, any will do: it only has to order two carriers. */
    private static final double SOME_FREQUENCY_MHZ = 2000;

    /** The cell of the highest priority, among those of a cell's sector that have users. */
    static int topOf(Model model, int cell) {
        return Arrays.stream(model.sector(cell))
                .filter(model::isPlannable)
                .findFirst()
                .orElse(cell);
    }

    /** A cell nearby whose carrier the sector lacks. The lowest is no capacity layer: no threshold sends users to it. */
    static OptionalInt lacked(Model model, int top) {
        Network network = model.demand.network();
        List<String> own = Arrays.stream(model.sector(top))
                .mapToObj(cell -> network.cell(cell).carrier())
                .toList();
        return Arrays.stream(network.neighbours(top))
                .flatMap(cell -> Arrays.stream(model.sector(cell)))
                .filter(cell -> !own.contains(network.cell(cell).carrier())
                        && !model.rule.isOffAir(cell)
                        && model.rule.knows(Lever.THRESHOLD, cell))
                .findFirst();
    }

    /** The cell whose band, width and power it has. */
    int like() {
        return lacked(model, top).orElse(top);
    }

    Optional<String> carrier() {
        return Optional.of(model.demand.network().cell(like()).carrier()).filter(carrier -> like() != top);
    }

    /** Where a search for its threshold starts: at the level that half of the top cell's users have. */
    double thresholdDbm() {
        Network network = model.demand.network();
        DoubleStream.Builder gains = DoubleStream.builder();
        network.forEachSample(top, (demandKbps, cells, heard, count) -> gains.add(heard[0]));
        double[] sorted = gains.build().sorted().toArray();
        return Math.rint(Decibels.fromLinear(sorted[sorted.length / 2])
                + Decibels.referenceSignalDbm(
                        network.cell(top).powerDbm(), network.cell(top).prbs()));
    }

    /** The model's cells, with what it takes to tell the sector and the order of carriers, and then this one. */
    List<Cell> all() {
        Network network = model.demand.network();
        Cell like = network.cell(like());
        boolean isFirst = like() == top;
        double frequencyMhz = like.frequencyMhz().orElse(SOME_FREQUENCY_MHZ);
        List<Cell> cells = new ArrayList<>(network.cells());
        if (isFirst && like.frequencyMhz().isEmpty()) {
            cells.replaceAll(cell -> cell.carrier().equals(like.carrier())
                    ? cell.toBuilder().frequencyMhz(frequencyMhz).build()
                    : cell);
        }
        if (cells.get(top).site().isEmpty() && model.sector(top).length == 1) {
            cells.set(
                    top, cells.get(top).toBuilder().site(cells.get(top).name()).build());
        }
        Cell beside = cells.get(top);
        Antenna mast = beside.antenna();
        Cell.Builder added = Cell.builder(beside.name() + "+", like.prbs(), like.prbBandwidthKhz(), like.powerDbm())
                .carrier(isFirst ? like.carrier() + "+" : like.carrier())
                .dataOffsetDb(like.dataOffsetDb())
                .site(beside.site())
                .sector(beside.sector())
                .setting(Lever.THRESHOLD.id(), CLOSED_DBM)
                .antenna(new Antenna(
                        "",
                        mast.heightM(),
                        mast.fixedTiltDeg(),
                        mast.minTiltDeg(),
                        mast.maxTiltDeg(),
                        like.antenna().beam()));
        if (isFirst || like.frequencyMhz().isPresent()) {
            added.frequencyMhz(isFirst ? Math.nextUp(frequencyMhz) : frequencyMhz);
        }
        like.priority().ifPresent(added::priority);
        Lever.TILT.present(beside).ifPresent(tiltDeg -> added.setting(Lever.TILT.id(), tiltDeg));
        beside.azimuthDeg().ifPresent(added::azimuthDeg);
        beside.eastM().ifPresent(eastM -> added.positionM(eastM, beside.northM().orElseThrow()));
        beside.latitudeDeg()
                .ifPresent(latitude ->
                        added.locationDeg(latitude, beside.longitudeDeg().orElseThrow()));
        cells.add(added.build());
        return cells;
    }
}
