package dev.plateau.cli.order;

import dev.plateau.casefile.RelationTable;
import dev.plateau.casefile.RelationTable.Relation;
import java.util.List;

/**
 * What cells' offsets b ask of one relation: from cell i to k, its offset rises by b_k − b_i. The way back falls by as
 * much, so nobody is handed to and fro. The idle-mode offset has the opposite sign.
 */
public record RelationChange(Relation relation, double changeDb) {
    /** 3GPP's offsets go in steps of 1 dB this far either way, and of 2 dB beyond. */
    private static final int FINE_STEPS_TO_DB = 6;

    /** The relations that change. A barred one carries nobody, and is left alone. */
    public static List<RelationChange> of(RelationTable relations, double[] offsetsDb) {
        return relations.all().stream()
                .map(relation -> under(relation, offsetsDb))
                .filter(RelationChange::isNeeded)
                .toList();
    }

    /** The nearest offsets, on the way to 0, under which every relation takes a value that can be entered. */
    public static double[] enterableOffsetsDb(RelationTable relations, double[] wantedDb) {
        double[] offsetsDb = wantedDb.clone();
        List<Relation> all = relations.all();
        for (boolean moved = true; moved; ) {
            moved = false;
            for (Relation relation : all) {
                RelationChange change = under(relation, offsetsDb);
                if (change.isNeeded() && !change.isEnterable()) {
                    boolean own = Math.abs(offsetsDb[relation.cell()]) >= Math.abs(offsetsDb[relation.neighbour()]);
                    int cell = own ? relation.cell() : relation.neighbour();
                    offsetsDb[cell] -= Math.max(-1, Math.min(1, offsetsDb[cell]));
                    moved = true;
                }
            }
        }
        return offsetsDb;
    }

    public double offsetDb() {
        return relation.offsetDb() + changeDb;
    }

    public double idleOffsetDb() {
        return relation.idleOffsetDb() - changeDb;
    }

    public boolean isEnterable() {
        return isEnterable(offsetDb()) && isEnterable(idleOffsetDb());
    }

    private boolean isNeeded() {
        return changeDb != 0 && !relation.barred();
    }

    private static RelationChange under(Relation relation, double[] offsetsDb) {
        return new RelationChange(relation, offsetsDb[relation.neighbour()] - offsetsDb[relation.cell()]);
    }

    private static boolean isEnterable(double offsetDb) {
        double size = Math.abs(offsetDb);
        return size <= RelationTable.MAX_OFFSET_DB && size % (size <= FINE_STEPS_TO_DB ? 1 : 2) == 0;
    }
}
