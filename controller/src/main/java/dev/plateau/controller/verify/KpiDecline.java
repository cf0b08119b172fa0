package dev.plateau.controller.verify;

import dev.plateau.controller.observe.Facts;
import dev.plateau.controller.observe.Vitals;
import dev.plateau.proto.Powers;
import java.util.Locale;
import java.util.Optional;

/** A service KPI got worse by more than its limit, on enough events to be sure. */
record KpiDecline(Facts facts, String kpi, double limit, boolean higherIsBetter) implements Symptom {
    /** A counter this high may be that of a full cell, given its noise. */
    private static final double FULL_LOAD = 0.97;

    @Override
    public Optional<String> on(int cell) {
        if (isFullOfItsOwnDemand(cell)) {
            return Optional.empty();
        }
        Vitals.KpiColumn earlier = facts.before().kpis().get(kpi);
        Vitals.KpiColumn later = facts.now().kpis().get(kpi);
        if (earlier == null
                || later == null
                || Math.min(earlier.events()[cell], later.events()[cell])
                        < facts.policy().verify().minKpiEvents()) {
            return Optional.empty();
        }
        double before = earlier.value()[cell];
        double now = later.value()[cell];
        boolean isShare = Math.min(before, now) >= 0 && Math.max(before, now) <= 1;
        boolean sure = !isShare || Symptom.differ(before, earlier.events()[cell], now, later.events()[cell]);
        return sure && (higherIsBetter ? before - now : now - before) > limit
                ? Optional.of(String.format(Locale.ROOT, "its %s went from %.3f to %.3f", kpi, before, now))
                : Optional.empty();
    }

    /**
     * A full cell's KPIs follow the demand that it turns away, which no counter shows. So the move is blamed only if it
     * cut the cell, or may have filled it.
     */
    private boolean isFullOfItsOwnDemand(int cell) {
        if (!(facts.now().load()[cell] >= FULL_LOAD) || moveDb(cell) < -Powers.TOLERANCE_DB) {
            return false;
        }
        boolean filledByTheMove = !(facts.before().load()[cell] >= FULL_LOAD)
                && (shiftedUsers(cell)
                        || facts.borders(cell).anyMatch(near -> shiftedUsers(near) || rosePastBaseline(near)));
        return !filledByTheMove;
    }

    private boolean shiftedUsers(int cell) {
        return facts.cell(cell).movesBorders() && Math.abs(moveDb(cell)) > Powers.TOLERANCE_DB;
    }

    private boolean rosePastBaseline(int cell) {
        return facts.isOurs(cell)
                && moveDb(cell) > Powers.TOLERANCE_DB
                && facts.now().powerDbm()[cell] > facts.managed(cell).baselineDbm() + Powers.TOLERANCE_DB;
    }

    private double moveDb(int cell) {
        return facts.now().powerDbm()[cell] - facts.before().powerDbm()[cell];
    }
}
