package dev.plateau.sim.scenario;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.sim.radio.Air;
import dev.plateau.sim.radio.Conditions;
import dev.plateau.sim.radio.HandoverOffsets;
import dev.plateau.sim.radio.Handsets;
import dev.plateau.sim.radio.Landscape;
import dev.plateau.sim.radio.Landscape.Equipment;
import dev.plateau.sim.radio.Landscape.Person;
import dev.plateau.sim.radio.Physics;
import dev.plateau.sim.radio.Users;
import dev.plateau.sim.scenario.Ground.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The people of {@link Sites}: some everywhere, and crowds whose demand is sized to overload a cell. */
final class Population {
    private static final int RESIDENTS_PER_SITE = 375;
    private static final double RESIDENT_KBPS = 130;
    private static final int CROWD = 170;
    private static final double CROWD_SPREAD_M = 110;

    /** Of the busiest cell that serves a crowd, if everyone had their usual busy hour at once. */
    private static final double CROWDED_LOAD = 1.2;

    private static final int SIZING_ROUNDS = 12;
    private static final double IDLE_SHARE = 0.08;

    /** The links of a realistic network, for which the crowds are sized. */
    private static final Physics USUAL = new Physics(0.75, 5.5, true, 0, -124, 0);

    private final Ground ground;
    private final List<Cell> cells;
    private final SplittableRandom random;
    private final List<Person> people = new ArrayList<>();
    private final Landscape unsorted;
    private final double[] tiltsDeg;
    private final float[] referenceDbm;
    private final Handsets handsets;
    private final Users users;
    private final Air air;

    /** By person, at the start. */
    private final int[] servingUsers;

    private final int[] order;

    Population(Ground ground, List<Cell> cells, List<Equipment> equipment, SplittableRandom random) {
        this.ground = ground;
        this.cells = cells;
        this.random = random;
        unsorted = new Landscape(people, equipment);
        tiltsDeg = settings(OfferedParameters.TILT);
        referenceDbm = new float[cells.size()];
        for (int cell = 0; cell < referenceDbm.length; cell++) {
            referenceDbm[cell] = (float) Decibels.referenceSignalDbm(
                    cells.get(cell).powerDbm(), cells.get(cell).prbs());
        }
        IntStream.range(0, ground.masts.size()).forEach(this::settleAround);
        handsets = new Handsets(unsorted, cells, tiltsDeg, person -> RESIDENT_KBPS);
        users = handsets.at(tiltsDeg);
        Conditions start = conditions(unscaled());
        air = new Air(Network.builder(cells).build().withReferenceSignalShare(IDLE_SHARE), USUAL, handsets, start);
        int[] links = air.settle(start).servingLinks();
        servingUsers = IntStream.range(0, people.size())
                .map(person -> IntStream.of(handsets.usersOf(person))
                        .filter(user -> links[user] >= 0)
                        .findFirst()
                        .orElseThrow())
                .toArray();
        order = IntStream.range(0, people.size())
                .boxed()
                .sorted(Comparator.comparingInt(this::servingCell))
                .mapToInt(person -> person)
                .toArray();
    }

    Landscape landscape() {
        return new Landscape(IntStream.of(order).mapToObj(people::get).toList(), unsorted.equipment());
    }

    /** Each person is a sample of the cell that serves it at the start, with its links on that carrier. */
    Network network() {
        double[] scales = crowdScales();
        Network.Builder network = Network.builder(cells).threads(1);
        for (int person : order) {
            int user = servingUsers[person];
            int[] links = IntStream.range(users.firstLink(user), users.firstLink(user + 1))
                    .toArray();
            network.addSample(
                    RESIDENT_KBPS * scales[people.get(person).rhythm()],
                    IntStream.of(links).map(users::cell).toArray(),
                    IntStream.of(links).mapToDouble(users::gainDb).toArray());
        }
        return network.build().withReferenceSignalShare(IDLE_SHARE);
    }

    /** A site has a rhythm for the residents of each third of its ground, and one for a crowd. Two in three have one. */
    private void settleAround(int site) {
        Place mast = ground.masts.get(site).place();
        for (int resident = 0; resident < RESIDENTS_PER_SITE; resident++) {
            int third = resident % Ground.SECTORS;
            add(rhythm(site, third), () -> {
                Place place;
                do {
                    place = mast.towards(
                            (third + random.nextDouble()) * 2 * Math.PI / Ground.SECTORS,
                            Ground.SPACING_M * Math.sqrt(random.nextDouble() / 3));
                } while (ground.nearestMast(place) != site);
                return place;
            });
        }
        Place middle = mast.towards(random.nextDouble(2 * Math.PI), random.nextDouble(150, 300));
        for (int member = 0; site % 3 != 2 && member < CROWD; member++) {
            add(rhythm(site, Ground.SECTORS), () -> middle.scattered(CROWD_SPREAD_M, random));
        }
    }

    /** Nobody is placed where the lowest carrier gives no service at the start. */
    private void add(int rhythm, Supplier<Place> places) {
        while (true) {
            Person person = ground.person(places.get(), rhythm);
            if (IntStream.range(0, cells.size())
                    .filter(cell -> unsorted.equipment().get(cell).carrier() == 0)
                    .anyMatch(cell -> unsorted.gainDb(person, cell, tiltsDeg[cell]) + referenceDbm[cell]
                            > USUAL.minLevelDbm() + 0.01)) {
                people.add(person);
                return;
            }
        }
    }

    /** By rhythm, a person's demand over a resident's. */
    private double[] crowdScales() {
        double[] scales = unscaled();
        for (int round = 0; round < SIZING_ROUNDS; round++) {
            double[] loads = air.settle(conditions(scales)).loads();
            double[] peaks = new double[scales.length];
            int[][] members = new int[scales.length][cells.size()];
            for (int person = 0; person < people.size(); person++) {
                int rhythm = people.get(person).rhythm();
                int cell = servingCell(person);
                // A cell with a few strays from this crowd may be full of another.
                if (isCrowd(rhythm) && ++members[rhythm][cell] > CROWD / 20) {
                    peaks[rhythm] = Math.max(peaks[rhythm], loads[cell]);
                }
            }
            for (int rhythm = 0; rhythm < scales.length; rhythm++) {
                scales[rhythm] *= peaks[rhythm] > 0 ? Math.min(2, Math.pow(CROWDED_LOAD / peaks[rhythm], 0.8)) : 1;
            }
        }
        return scales;
    }

    private int servingCell(int person) {
        return users.cell(users.firstLink(servingUsers[person]));
    }

    private Conditions conditions(double[] scales) {
        float[] activity = new float[people.size()];
        for (int person = 0; person < activity.length; person++) {
            activity[person] = (float) scales[people.get(person).rhythm()];
        }
        return new Conditions(
                users,
                cells.stream().mapToDouble(Cell::powerDbm).toArray(),
                referenceDbm,
                settings(OfferedParameters.THRESHOLD),
                new boolean[cells.size()],
                handsets.byUser(activity),
                HandoverOffsets.NONE);
    }

    private double[] unscaled() {
        double[] scales = new double[rhythm(ground.masts.size(), 0)];
        Arrays.fill(scales, 1);
        return scales;
    }

    private double[] settings(String name) {
        return cells.stream()
                .mapToDouble(cell -> cell.setting(name).orElse(Double.NaN))
                .toArray();
    }

    private static int rhythm(int site, int part) {
        return (Ground.SECTORS + 1) * site + part;
    }

    private static boolean isCrowd(int rhythm) {
        return rhythm % (Ground.SECTORS + 1) == Ground.SECTORS;
    }
}
