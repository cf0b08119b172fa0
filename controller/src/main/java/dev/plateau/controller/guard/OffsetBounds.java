package dev.plateau.controller.guard;

import dev.plateau.controller.domain.DomainOffsets;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.solver.planning.PlanRequest;
import java.util.Optional;
import java.util.function.Predicate;

/** The handover offsets that each modelled cell may take in this cycle. Immutable. */
final class OffsetBounds {
    final int[] lowestDb;
    final int[] highestDb;

    /**
     * A cell's offset moves all of its borders, so it stays unless each of them can be written from both sides.
     *
     * @param held the cells whose offset must stay
     */
    OffsetBounds(DomainSnapshot domain, Predicate<ObservedCell> held, double stepDb) {
        lowestDb = domain.network().cells().stream()
                .mapToInt(cell -> (int) cell.offsetDb())
                .toArray();
        highestDb = lowestDb.clone();
        int mostDb = (int) domain.policy().limits().maxOffsetDb();
        for (ObservedCell cell : domain.modelledMembers()) {
            if ((mostDb == 0 && cell.offsetDb() == 0) || held.test(cell)) {
                continue;
            }
            int reachDb = (int) Math.max(1, Math.min(stepDb, 2 * PlanRequest.MOST_OFFSET_DB));
            int downDb = reachDb;
            int upDb = reachDb;
            boolean related = false;
            for (ObservedCell near : domain.neighbours(cell)) {
                Optional<DomainOffsets.Leeway> out = domain.relation(cell, near);
                Optional<DomainOffsets.Leeway> in = domain.relation(near, cell);
                if (out.isPresent() || in.isPresent()) {
                    related = true;
                    boolean writable = out.isPresent() && in.isPresent() && !near.isHeld();
                    // The neighbour may use the other half of what the pair can take.
                    upDb = writable
                            ? Math.min(
                                    upDb, Math.min(out.get().downDb(), in.get().upDb()) / 2)
                            : 0;
                    downDb = writable
                            ? Math.min(
                                    downDb, Math.min(out.get().upDb(), in.get().downDb()) / 2)
                            : 0;
                }
            }
            // The way back to 0 is always open: it only narrows what relations differ by.
            int presentDb = cell.offsetDb();
            int lowDb = Math.min(presentDb - (related ? downDb : 0), Math.max(0, presentDb - reachDb));
            int highDb = Math.max(presentDb + (related ? upDb : 0), Math.min(0, presentDb + reachDb));
            lowestDb[cell.index()] = Math.min(highDb, Math.max(lowDb, -mostDb));
            highestDb[cell.index()] = Math.max(lowDb, Math.min(highDb, mostDb));
        }
    }
}
