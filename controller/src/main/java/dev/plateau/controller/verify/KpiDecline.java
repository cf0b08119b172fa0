package dev.plateau.controller.verify;

import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.HarmCheck;
import dev.plateau.plugin.Measurement;
import dev.plateau.plugin.Snapshot;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A service KPI got worse by more than its limit, on enough events to be sure. */
record KpiDecline(Map<String, Double> limits, int leastEvents) implements HarmCheck {
    /** A counter this high may be that of a full cell, given its noise. */
    private static final double FULL_LOAD = 0.97;

    /** These count users who leave the cell, so they follow where its borders lie, however full it is. */
    private static final Set<String> OF_BORDERS = Set.of("handover_success_rate", "ping_pong_rate");

    @Override
    public Optional<String> harm(CellSnapshot cell, Snapshot domain) {
        return limits.entrySet().stream()
                .filter(limit -> OF_BORDERS.contains(limit.getKey()) || !isFullOfItsOwnDemand(cell, domain))
                .flatMap(limit -> decline(cell, domain, limit.getKey(), limit.getValue()).stream())
                .findFirst();
    }

    private Optional<String> decline(CellSnapshot cell, Snapshot domain, String kpi, double limit) {
        Measurement.Rate before = cell.previous().kpis().get(kpi);
        Measurement.Rate now = cell.measurement().kpis().get(kpi);
        if (before == null || now == null || Math.min(before.events(), now.events()) < leastEvents) {
            return Optional.empty();
        }
        boolean isShare = Math.min(before.value(), now.value()) >= 0 && Math.max(before.value(), now.value()) <= 1;
        return domain.higherIsBetter(kpi)
                .filter(higher -> (higher ? -1 : 1) * (now.value() - before.value()) > limit)
                .filter(higher -> !isShare || Chance.differ(before.value(), before.events(), now.value(), now.events()))
                .filter(higher -> !isShare
                        || new OtherCarriers(cell, domain)
                                        .riseAmongAll(
                                                each -> each.previous().kpis().get(kpi),
                                                each -> each.measurement()
                                                        .kpis()
                                                        .get(kpi))
                                        .stream()
                                        .allMatch(rise -> (higher ? -rise : rise) > limit))
                .map(higher ->
                        String.format(Locale.ROOT, "its %s went from %.3f to %.3f", kpi, before.value(), now.value()));
    }

    /**
     * A full cell's other KPIs follow the demand that it turns away, which no counter shows. So the move is blamed only if it
     * cut the cell, or may have filled it: by moving a border, or by raising a neighbour past its baseline.
     */
    private static boolean isFullOfItsOwnDemand(CellSnapshot cell, Snapshot domain) {
        if (!(cell.measurement().load() >= FULL_LOAD) || Moves.db(cell) < 0) {
            return false;
        }
        return cell.previous().load() >= FULL_LOAD
                || !(Moves.shiftedUsers(cell, domain)
                        || domain.neighbours(cell).stream()
                                .anyMatch(near -> Moves.db(near) > 0 && near.powerDbm() > near.baselineDbm()));
    }
}
