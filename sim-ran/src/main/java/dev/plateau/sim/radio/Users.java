package dev.plateau.sim.radio;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import java.util.function.IntPredicate;

/**
 * Who hears whom. Each sample of the network is a user, numbered so that those at home in one cell are together. A
 * user's first link is to its home: the cell that serves it at the start. Immutable.
 */
public final class Users {
    private static final int MAX_LINKS = Integer.MAX_VALUE - 8;

    private final int[] firstUsers;
    private final int[] firstLinks;
    private final float[] demandsKbps;
    private final int[] cells;
    private final float[] gainsDb;
    private int added;
    private int mostLinks;

    public Users(Network network) {
        if (network.linkCount() > MAX_LINKS) {
            throw new IllegalArgumentException("the simulator holds at most " + MAX_LINKS + " links");
        }
        firstUsers = new int[network.cellCount() + 1];
        firstLinks = new int[(int) network.sampleCount() + 1];
        demandsKbps = new float[(int) network.sampleCount()];
        cells = new int[(int) network.linkCount()];
        gainsDb = new float[cells.length];
        double[] offsetsDb = network.cells().stream()
                .mapToDouble(cell -> cell.dataOffsetDb())
                .toArray();
        for (int home = 0; home < network.cellCount(); home++) {
            network.forEachSample(
                    home, (demandKbps, heard, gains, count) -> add(demandKbps, heard, gains, count, offsetsDb));
            firstUsers[home + 1] = added;
        }
    }

    private Users(Users other) {
        firstUsers = other.firstUsers;
        firstLinks = other.firstLinks;
        demandsKbps = other.demandsKbps;
        cells = other.cells;
        gainsDb = other.gainsDb.clone();
        mostLinks = other.mostLinks;
    }

    interface Gains {
        double gainDb(int user, int cell);
    }

    /** The same links, with new gains for those to some cells. */
    Users withGains(IntPredicate changedCells, Gains gains) {
        Users changed = new Users(this);
        for (int user = 0; user < count(); user++) {
            for (int link = firstLinks[user]; link < firstLinks[user + 1]; link++) {
                if (changedCells.test(cells[link])) {
                    changed.gainsDb[link] = (float) gains.gainDb(user, cells[link]);
                }
            }
        }
        return changed;
    }

    public int cellCount() {
        return firstUsers.length - 1;
    }

    public int count() {
        return demandsKbps.length;
    }

    /** The first user at home in this cell; for {@code cellCount()}, the number of users. */
    public int firstUser(int home) {
        return firstUsers[home];
    }

    /** The user's link to its home; for {@code count()}, the number of links. */
    public int firstLink(int user) {
        return firstLinks[user];
    }

    /** The number of links of the user who has most. */
    public int mostLinks() {
        return mostLinks;
    }

    public float demandKbps(int user) {
        return demandsKbps[user];
    }

    public int cell(int link) {
        return cells[link];
    }

    /** The gain that data sees: the path's, plus the cell's data offset. */
    public float gainDb(int link) {
        return gainsDb[link];
    }

    private void add(double demandKbps, int[] heard, float[] gains, int count, double[] offsetsDb) {
        int link = firstLinks[added];
        for (int n = 0; n < count; n++) {
            if (gains[n] > 0) {
                cells[link] = heard[n];
                gainsDb[link++] = (float) (Decibels.fromLinear(gains[n]) + offsetsDb[heard[n]]);
            }
        }
        mostLinks = Math.max(mostLinks, count);
        demandsKbps[added] = (float) demandKbps;
        firstLinks[++added] = link;
    }
}
