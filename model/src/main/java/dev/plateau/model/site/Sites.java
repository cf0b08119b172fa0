package dev.plateau.model.site;

import dev.plateau.model.Beam;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Sighting;
import dev.plateau.model.lever.Lever;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What is known of a network's sites beyond each carrier's own links, for all of its cells or for some. Immutable. */
public final class Sites {
    final Masts masts;
    final Carriers carriers;
    final Places places;
    final Sighting.Table sightings;

    private final List<Pointing> contradicted;
    private final BitSet tiltable;

    /** The cells in view, and each of the network's place among them. */
    private final int[] cells;

    private final int[] placeOf;
    private final double[] middlesEastM;
    private final double[] middlesNorthM;

    Sites(
            Masts masts,
            Carriers carriers,
            Places places,
            Sighting.Table sightings,
            List<Pointing> contradicted,
            BitSet tiltable,
            int[] cells) {
        this.masts = masts;
        this.carriers = carriers;
        this.places = places;
        this.sightings = sightings;
        this.contradicted = contradicted;
        this.tiltable = tiltable;
        this.cells = cells;
        placeOf = new int[masts.siteOf.length];
        Arrays.fill(placeOf, -1);
        middlesEastM = middles(places.eastM, masts.eastM);
        middlesNorthM = middles(places.northM, masts.northM);
        IntStream.range(0, cells.length).forEach(place -> placeOf[cells[place]] = place);
    }

    /** Empty if no sector has two carriers, and no antenna that has a position has an electrical tilt. */
    public static Optional<Sites> of(Network network, Sighting.Table sightings, int threads) {
        List<Cell> cells = network.cells();
        if (cells.stream()
                .noneMatch(cell -> Lever.TILT.present(cell).isPresent()
                        || !cell.carrier().equals(cells.get(0).carrier()))) {
            return Optional.empty();
        }
        Masts masts = new Masts(cells);
        Carriers carriers = new Carriers(network, masts);
        int[] all = IntStream.range(0, cells.size()).toArray();
        BitSet tiltable = new BitSet();
        Arrays.stream(all)
                .filter(cell -> masts.isPlaced(cell)
                        && Lever.TILT.present(cells.get(cell)).isPresent())
                .forEach(tiltable::set);
        if (tiltable.isEmpty() && Arrays.stream(all).noneMatch(carriers::hasSiblings)) {
            return Optional.empty();
        }
        Places places = new Places(network, masts, sightings, threads);
        carriers.fitSteps(network, places, sightings);
        List<Pointing> contradicted =
                tiltable.isEmpty() ? List.of() : Pointing.contradicted(network, masts, places, threads);
        contradicted.forEach(antenna -> tiltable.clear(antenna.cell()));
        return Optional.of(new Sites(masts, carriers, places, sightings, contradicted, tiltable, all));
    }

    /** For any network, with no antenna checked against the samples and so none to tilt. */
    static Sites unchecked(Network network, Sighting.Table sightings, int threads) {
        Masts masts = new Masts(network.cells());
        Carriers carriers = new Carriers(network, masts);
        Places places = new Places(network, masts, sightings, threads);
        carriers.fitSteps(network, places, sightings);
        return new Sites(
                masts,
                carriers,
                places,
                sightings,
                List.of(),
                new BitSet(),
                IntStream.range(0, network.cellCount()).toArray());
    }

    /** For the network of these cells alone, which must be whole areas. */
    public Sites select(int[] chosen) {
        return new Sites(
                masts,
                carriers,
                places,
                sightings,
                contradicted,
                tiltable,
                Arrays.stream(chosen).map(this::cellAt).toArray());
    }

    public Hearing hearing() {
        return new Hearing(this);
    }

    /** The antennas that are left alone because the samples contradict their listed tilt or azimuth. */
    public List<Pointing> contradicted() {
        return contradicted;
    }

    public boolean canTilt(int cell) {
        return tiltable.get(cellAt(cell));
    }

    /** Whether a user who fails the cell's threshold may have somewhere else to go. */
    public boolean hasLowerCarrier(int cell) {
        return carriers.hasLowerCarrier(cellAt(cell));
    }

    /** Listed or estimated; negative infinity for a cell that takes anyone. */
    public double thresholdDbm(int cell) {
        return carriers.thresholdsDbm[cellAt(cell)];
    }

    /** The cells of a cell's sector, itself among them, the highest priority first. */
    public int[] sector(int cell) {
        int[] siblings = IntStream.range(0, carriers.count)
                .map(rank -> carriers.sibling(cellAt(cell), rank))
                .filter(sibling -> sibling >= 0)
                .map(this::placeOf)
                .toArray();
        return siblings.length == 0 ? new int[] {cell} : siblings;
    }

    /** The cells outside its own carrier that a cell's users may go to, or that lead to those. */
    public IntStream joined(int cell) {
        int home = cellAt(cell);
        return IntStream.concat(
                Arrays.stream(sector(cell)),
                IntStream.range(0, places.eastM[home].length)
                        .flatMap(sample -> Arrays.stream(sightings
                                .links(home, sample)
                                .map(UserLinks::cells)
                                .orElseGet(() -> sightings.of(home, sample).otherCells())))
                        .map(this::placeOf));
    }

    /** How far under a cell's axis the middle of another cell's users lies; NaN if that is not known. */
    public double underAxisDeg(int cell, int usersOf) {
        return masts.underAxisDeg(cellAt(cell), middlesEastM[usersOf], middlesNorthM[usersOf]);
    }

    public Beam beam(int cell) {
        return masts.beam(cellAt(cell));
    }

    int cellAt(int place) {
        return cells[place];
    }

    int placeOf(int cell) {
        return placeOf[cell];
    }

    private double[] middles(double[][] ofSamplesM, double[] ofMastsM) {
        return Arrays.stream(cells)
                .mapToDouble(cell -> Arrays.stream(ofSamplesM[cell])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(ofMastsM[cell]))
                .toArray();
    }
}
