package dev.plateau.sim.radio;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import java.util.Arrays;
import java.util.Map;

/**
 * Decides which link serves each user. A user stays at home until another cell's reference signal, with the offset of
 * the relation from home to it, is stronger by more than the hysteresis, and by more than any cell's was at the start.
 * The choice has no memory, so restoring the settings restores the borders.
 */
final class Attachment {
    /** In place of a link, for a user who has no service. */
    static final int NONE = -1;

    /** In place of a link, for a user who is served on another carrier. */
    static final int ELSEWHERE = -2;

    /** One user in this many stays with a collapsed cell. */
    private static final int COLLAPSE_SURVIVOR_SPACING = 5;

    /** Handovers start to fail for a user held this far under its best cell, and all do at {@link #HOPELESS_DB}. */
    private static final float SAFE_DB = 3;

    private static final float HOPELESS_DB = 12;

    private final Network network;
    private final CarrierChoice carriers;
    private final double minLevelDbm;
    private final float[] homeBiasesDb;
    private final double hysteresisDb;
    private Users users;
    private float[] lastReferenceDbm;
    private HandoverOffsets lastOffsets = HandoverOffsets.NONE;
    private final int[] preferredLinks;

    Attachment(Network network, Conditions start, Physics physics, CarrierChoice carriers) {
        this.network = network;
        this.carriers = carriers;
        users = start.users();
        minLevelDbm = physics.minLevelDbm();
        hysteresisDb = physics.hysteresisDb();
        lastReferenceDbm = start.referenceDbm();
        homeBiasesDb = new float[users.count()];
        preferredLinks = new int[users.count()];
        for (int user = 0; user < users.count(); user++) {
            preferredLinks[user] = users.firstLink(user);
            homeBiasesDb[user] = leadDb(strongestLink(user, lastReferenceDbm, Map.of()), user, lastReferenceDbm);
        }
    }

    int[] servingLinks(Conditions conditions) {
        if (!Arrays.equals(lastReferenceDbm, conditions.referenceDbm())
                || lastOffsets != conditions.offsets()
                || users != conditions.users()) {
            users = conditions.users();
            lastOffsets = conditions.offsets();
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
            links[user] = covered ? link : NONE;
        }
        carriers.choose(links, conditions);
        for (int user = 0; user < links.length; user++) {
            if (links[user] >= 0
                    && conditions.collapsed()[users.cell(links[user])]
                    && user % COLLAPSE_SURVIVOR_SPACING != 0) {
                links[user] = NONE;
            }
        }
        return links;
    }

    /** The share of a served user's handovers that fail because offsets keep it from its best cell. */
    double failureShare(int user, int link) {
        if (lastOffsets.isEmpty()) {
            return 0;
        }
        float deficitDb = rsrpDbm(strongestLink(user, lastReferenceDbm, Map.of()), lastReferenceDbm)
                - rsrpDbm(link, lastReferenceDbm)
                - homeBiasesDb[user];
        return Math.max(0, Math.min(1, (deficitDb - SAFE_DB) / (HOPELESS_DB - SAFE_DB)));
    }

    /** Whether the user's cell and another would each hand it to the other. */
    boolean pingPongs(int user, int link) {
        if (lastOffsets.isEmpty()) {
            return false;
        }
        int cell = users.cell(link);
        for (int other = users.firstLink(user), end = users.firstLink(user + 1); other < end; other++) {
            float leadDb = rsrpDbm(other, lastReferenceDbm) - rsrpDbm(link, lastReferenceDbm);
            if (leadDb + lastOffsets.between(cell, users.cell(other)) > hysteresisDb
                    && lastOffsets.between(users.cell(other), cell) - leadDb > hysteresisDb) {
                return true;
            }
        }
        return false;
    }

    private int preferredLink(int user) {
        int home = users.firstLink(user);
        // Users whose cell is off air search afresh, so its relations play no part.
        boolean stranded = rsrpDbm(home, lastReferenceDbm) == Float.NEGATIVE_INFINITY;
        Map<Integer, Float> offsetsDb = stranded ? Map.of() : lastOffsets.of(users.cell(home));
        int best = strongestLink(user, lastReferenceDbm, offsetsDb);
        float leadDb = leadDb(best, user, lastReferenceDbm) + offsetsDb.getOrDefault(users.cell(best), 0f);
        return leadDb > Math.max(hysteresisDb, homeBiasesDb[user]) ? best : home;
    }

    private float leadDb(int link, int user, float[] referenceDbm) {
        return rsrpDbm(link, referenceDbm) - rsrpDbm(users.firstLink(user), referenceDbm);
    }

    private int strongestLink(int user, float[] referenceDbm, Map<Integer, Float> offsetsDb) {
        int strongest = users.firstLink(user);
        float highestDbm = Float.NEGATIVE_INFINITY;
        for (int link = strongest, end = users.firstLink(user + 1); link < end; link++) {
            float rsrpDbm = rsrpDbm(link, referenceDbm)
                    + (offsetsDb.isEmpty() ? 0 : offsetsDb.getOrDefault(users.cell(link), 0f));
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
