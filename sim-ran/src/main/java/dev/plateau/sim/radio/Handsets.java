package dev.plateau.sim.radio;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A landscape's people as {@link Users}. Each person is a user on every carrier, with the usual handovers and
 * interference there, and is served as one of them at a time.
 */
public final class Handsets implements CarrierChoice {
    private record Twin(int person, int carrier, int[] cells) {}

    private final Landscape landscape;
    private final int[] personOf;

    /** By person and carrier. */
    private final int[][] userOf;

    private Users users;
    private double[] tiltsDeg;

    /** Each user is at home in the cell that it hears best at these tilts. */
    public Handsets(Landscape landscape, List<Cell> cells, double[] startTiltsDeg, IntToDoubleFunction demandKbps) {
        this.landscape = landscape;
        tiltsDeg = startTiltsDeg;
        userOf = new int[landscape.people().size()][landscape.carrierCount()];
        List<Twin> twins = new ArrayList<>();
        for (int person = 0; person < userOf.length; person++) {
            for (int carrier = 0; carrier < landscape.carrierCount(); carrier++) {
                twins.add(twin(person, carrier));
            }
        }
        twins.sort(Comparator.comparingInt(twin -> twin.cells()[0]));
        personOf = twins.stream().mapToInt(Twin::person).toArray();
        Network.Builder network = Network.builder(cells).threads(1);
        for (int user = 0; user < personOf.length; user++) {
            Twin twin = twins.get(user);
            userOf[twin.person()][twin.carrier()] = user;
            network.addSample(demandKbps.applyAsDouble(twin.person()), twin.cells(), new double[twin.cells().length]);
        }
        users = new Users(network.build()).withGains(cell -> true, this::gainDb);
    }

    public Landscape landscape() {
        return landscape;
    }

    /** The same object for as long as no tilt changes. For one thread at a time. */
    public Users at(double[] newTiltsDeg) {
        double[] before = tiltsDeg;
        if (!Arrays.equals(before, newTiltsDeg)) {
            tiltsDeg = newTiltsDeg;
            users = users.withGains(cell -> before[cell] != newTiltsDeg[cell], this::gainDb);
        }
        return users;
    }

    public int personOf(int user) {
        return personOf[user];
    }

    /** A person's users, by carrier. */
    public int[] usersOf(int person) {
        return userOf[person].clone();
    }

    public float[] byUser(float[] byPerson) {
        float[] values = new float[personOf.length];
        for (int user = 0; user < values.length; user++) {
            values[user] = byPerson[personOf[user]];
        }
        return values;
    }

    /** A person takes the highest carrier whose cell it hears above that cell's threshold, or else the loudest. */
    @Override
    public void choose(int[] links, Conditions conditions) {
        Users heard = conditions.users();
        for (int person = 0; person < userOf.length; person++) {
            int[] twins = userOf[person];
            int chosen = twins[0];
            double loudestDbm = Double.NEGATIVE_INFINITY;
            for (int carrier = twins.length - 1; carrier >= 0; carrier--) {
                int link = links[twins[carrier]];
                if (link == Attachment.NONE) {
                    continue;
                }
                double levelDbm = heard.gainDb(link) + conditions.referenceDbm()[heard.cell(link)];
                double biasDb = landscape.people().get(person).biasesDb()[carrier];
                if (!(levelDbm + biasDb < conditions.thresholdsDbm()[heard.cell(link)])) {
                    chosen = twins[carrier];
                    break;
                }
                chosen = levelDbm > loudestDbm ? twins[carrier] : chosen;
                loudestDbm = Math.max(loudestDbm, levelDbm);
            }
            for (int user : twins) {
                links[user] = user == chosen ? links[user] : Attachment.ELSEWHERE;
            }
        }
    }

    private Twin twin(int person, int carrier) {
        int[] cells = IntStream.range(0, tiltsDeg.length)
                .filter(cell -> landscape.equipment().get(cell).carrier() == carrier)
                .toArray();
        Strongest strongest = new Strongest(cells.length);
        for (int cell : cells) {
            strongest.offer(cell, (float) landscape.gainDb(landscape.people().get(person), cell, tiltsDeg[cell]));
        }
        Arrays.setAll(cells, strongest::cell);
        return new Twin(person, carrier, cells);
    }

    private double gainDb(int user, int cell) {
        return landscape.gainDb(landscape.people().get(personOf[user]), cell, tiltsDeg[cell]);
    }
}
