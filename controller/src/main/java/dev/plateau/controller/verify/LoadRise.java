package dev.plateau.controller.verify;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.HarmCheck;
import dev.plateau.plugin.Snapshot;
import java.util.Locale;
import java.util.Optional;

/** A cell ended well above the load predicted for it, by more than the growth of traffic around it explains. */
record LoadRise(double limit) implements HarmCheck {
    /** Under this load users feel little, so a missed prediction is not worth a rollback and a quarantine. */
    private static final double BUSY_LOAD = 0.7;

    /** How many users cross a border is hard to foresee, so under this load a miss must be twice the limit. */
    private static final double ROOMY_LOAD = 0.95;

    @Override
    public Optional<String> harm(CellSnapshot cell, Snapshot domain) {
        double load = cell.measurement().load();
        // Relief that fails to come is no harm, so the load before the move is allowed too.
        double foreseen = Math.max(cell.expectedLoad(), cell.previous().load());
        boolean shifted = Moves.shiftedUsers(cell, domain);
        boolean roomy = shifted && load < ROOMY_LOAD;
        // To undo a move that took more users than foreseen off a busier cell would only bring the higher load back.
        if (roomy
                && domain.neighbours(cell).stream()
                        .anyMatch(near -> near.previous().load() > load)) {
            return Optional.empty();
        }
        double allowed = roomy ? 2 * limit : limit;
        // The users of a neighbour that has gone off air are not the move's doing, and outage cover answers them.
        if (!(load > Math.max(BUSY_LOAD, foreseen + allowed))
                || domain.neighbours(cell).stream().anyMatch(CellSnapshot::isOffAir)) {
            return Optional.empty();
        }
        // Traffic that the move itself handed over excuses nothing.
        double handedOverKbps = shifted
                ? domain.neighbours(cell).stream()
                        .mapToDouble(near -> -Moves.gainKbps(near, 1))
                        .filter(loss -> loss > 0)
                        .sum()
                : 0;
        double growth = atLeastOne((cell.measurement().trafficKbps() - handedOverKbps)
                        / cell.previous().trafficKbps())
                * atLeastOne(DomainSnapshot.trafficGrowth(domain.neighbours(cell)));
        return load > foreseen * growth + limit
                ? Optional.of(String.format(
                        Locale.ROOT, "its load rose to %.2f where at most %.2f was foreseen", load, foreseen))
                : Optional.empty();
    }

    private static double atLeastOne(double growth) {
        return growth > 1 ? growth : 1;
    }
}
