package dev.plateau.sim.radio;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import java.util.Arrays;

/**
 * Decides which link serves each user. A user stays at home until another cell's reference signal is stronger, by more
 * than any cell's was at the start. The choice has no memory, so restoring the powers restores the borders.
 */
final class Attachment {
    /** In place of a link, for a user who has no service. */
    static final int NONE = -1;

    /** One user in this many stays with a collapsed cell. */
    private static final int COLLAPSE_SURVIVOR_SPACING = 5;

    private final Network network;
    private final Users users;
    private final double minLevelDbm;
    private final float[] homeBiasesDb;
    private float[] lastReferenceDbm;
    private final int[] preferredLinks;

    Attachment(Network network, Users users, float[] startReferenceDbm, double minLevelDbm) {
        this.network = network;
        this.users = users;
        this.minLevelDbm = minLevelDbm;
        lastReferenceDbm = startReferenceDbm;
        homeBiasesDb = new float[users.count()];
        preferredLinks = new int[users.count()];
        for (int user = 0; user < users.count(); user++) {
            preferredLinks[user] = users.firstLink(user);
            homeBiasesDb[user] = leadDb(strongestLink(user, startReferenceDbm), user, startReferenceDbm);
        }
    }

    int[] servingLinks(Conditions conditions) {
        if (!Arrays.equals(lastReferenceDbm, conditions.referenceDbm())) {
            lastReferenceDbm = conditions.referenceDbm();
            Arrays.setAll(preferredLinks, this::preferredLink);
        }
        double[] minGainsDb = new double[users.cellCount()];
        Arrays.setAll(
                minGainsDb,
                cell -> minLevelDbm
                        - Decibels.referenceSignalDbm(
                                conditions.powersDbm()[cell], network.cell(cell).prbs()));
        int[] links = new int[users.count()];
        for (int user = 0; user < links.length; user++) {
            int link = preferredLinks[user];
            int cell = users.cell(link);
            boolean covered = conditions.isOnAir(cell) && users.gainDb(link) >= minGainsDb[cell];
            boolean driven = conditions.collapsed()[cell] && user % COLLAPSE_SURVIVOR_SPACING != 0;
            links[user] = covered && !driven ? link : NONE;
        }
        return links;
    }

    private int preferredLink(int user) {
        int strongest = strongestLink(user, lastReferenceDbm);
        return leadDb(strongest, user, lastReferenceDbm) > homeBiasesDb[user] ? strongest : users.firstLink(user);
    }

    private float leadDb(int link, int user, float[] referenceDbm) {
        return rsrpDbm(link, referenceDbm) - rsrpDbm(users.firstLink(user), referenceDbm);
    }

    private int strongestLink(int user, float[] referenceDbm) {
        int strongest = users.firstLink(user);
        float highestDbm = Float.NEGATIVE_INFINITY;
        for (int link = strongest, end = users.firstLink(user + 1); link < end; link++) {
            float rsrpDbm = rsrpDbm(link, referenceDbm);
            if (rsrpDbm > highestDbm) {
                highestDbm = rsrpDbm;
                strongest = link;
            }
        }
        return strongest;
    }

    private float rsrpDbm(int link, float[] referenceDbm) {
        return users.gainDb(link) + referenceDbm[users.cell(link)];
    }
}
