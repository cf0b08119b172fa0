package dev.plateau.controller.verify;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.HarmCheck;
import dev.plateau.plugin.Measurement;
import dev.plateau.plugin.Snapshot;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A cell lost much of its traffic, beyond the trend of the cells that the move did not touch, and its neighbours, on any carrier, did not
 * pick it up. Users who vanish lower the load, but they are harm and not relief.
 */
record TrafficLoss(double limit) implements HarmCheck {
    /** Under this load a cell has too little traffic to judge. */
    private static final double QUIET_LOAD = 0.05;

    /** Over a period, the traffic of n users at a time wanders by about this share of itself, over sqrt(n). */
    private static final double WANDER = 0.5;

    /** Traffic can fall by this share from before a sleep to after it. */
    private static final double EBB = 0.25;

    @Override
    public Optional<String> harm(CellSnapshot cell, Snapshot domain) {
        double trend = Math.min(1, domain.trafficTrend());
        // Neighbours also gain from the rest of a move. That is no excuse for a fall far beyond what the model foresaw.
        // A neighbour that has woken takes its users back, which no prediction allows for.
        boolean woken = domain.neighbours(cell).stream()
                .anyMatch(near ->
                        near.previous().trafficKbps() == 0 && near.measurement().trafficKbps() > 0);
        boolean unforeseen = !woken && cell.measurement().load() < (1 - limit) * trend * cell.expectedLoad();
        double handedOverKbps = !unforeseen && (woken || cell.movesBorders() || Moves.shiftedUsers(cell, domain))
                ? domain.neighbours(cell).stream()
                        .mapToDouble(near -> Moves.gainKbps(near, trend))
                        .filter(gain -> gain > 0)
                        .sum()
                : new OtherCarriers(cell, domain).unforeseenGainKbps(trend);
        double lost = (-Moves.gainKbps(cell, trend) - handedOverKbps)
                / (trend * cell.previous().trafficKbps());
        if (Moves.isAsleep(cell)) {
            // Radios go to sleep as traffic ebbs all around, which hides the gain of those that take their users.
            // With its neighbours asleep too, those lie a cell further away.
            double aroundKbps = domain.neighbours(cell).stream()
                    .flatMap(near -> Stream.concat(
                            Stream.of(near), Moves.isAsleep(near) ? domain.neighbours(near).stream() : Stream.empty()))
                    .filter(near -> !near.name().equals(cell.name()))
                    .collect(Collectors.toMap(
                            CellSnapshot::name, near -> near.previous().trafficKbps(), (one, same) -> one))
                    .values()
                    .stream()
                    .mapToDouble(kbps -> kbps)
                    .filter(kbps -> kbps > 0)
                    .sum();
            lost *= cell.previous().trafficKbps() / (cell.previous().trafficKbps() + EBB * aroundKbps);
        }
        // A cell that went silent needs no statistics, unless it was put to sleep.
        boolean chance = (cell.measurement().trafficKbps() > 0 || Moves.isAsleep(cell))
                && lost
                        < Chance.SIGNIFICANT
                                * WANDER
                                / Math.sqrt(cell.previous().users());
        return lost > limit && !chance && !(cell.previous().load() < QUIET_LOAD)
                ? Optional.of(String.format(Locale.ROOT, "it lost %.0f%% of its traffic", 100 * lost))
                : vanished(cell, domain);
    }

    /**
     * Where many users change cells at once, some neighbour always gains, and a cell that was to gain can fail without a fall.
     * But users who only change cells leave the neighbourhood's sum as it was, beside that of all other cells.
     */
    private Optional<String> vanished(CellSnapshot cell, Snapshot domain) {
        Measurement now = cell.measurement();
        boolean emptied = now.trafficKbps() < (1 - limit) * cell.previous().trafficKbps()
                || now.load() < (1 - limit) * cell.expectedLoad();
        if (!emptied
                || Moves.isAsleep(cell)
                || !(cell.previous().load() >= QUIET_LOAD || cell.expectedLoad() >= QUIET_LOAD)) {
            return Optional.empty();
        }
        List<CellSnapshot> around = Stream.<CellSnapshot>concat(Stream.of(cell), domain.neighbours(cell).stream())
                .toList();
        Set<String> names = around.stream().map(CellSnapshot::name).collect(Collectors.toSet());
        double trend = DomainSnapshot.trafficGrowth(domain.cells().stream()
                .filter(other -> !names.contains(other.name()))
                .toList());
        double usualKbps = (Double.isNaN(trend) ? 1 : Math.min(1, trend))
                * around.stream()
                        .mapToDouble(near -> near.previous().trafficKbps())
                        .sum();
        double missingKbps = usualKbps
                - around.stream()
                        .mapToDouble(near -> near.measurement().trafficKbps())
                        .sum();
        double users =
                around.stream().mapToDouble(near -> near.previous().users()).sum();
        double lost = missingKbps / (missingKbps + now.trafficKbps());
        return lost > limit && missingKbps > usualKbps * Chance.SIGNIFICANT * WANDER / Math.sqrt(users)
                ? Optional.of(String.format(
                        Locale.ROOT, "%.0f%% of the traffic that it should have is on no cell near it", 100 * lost))
                : Optional.empty();
    }
}
