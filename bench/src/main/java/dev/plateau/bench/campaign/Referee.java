package dev.plateau.bench.campaign;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.operate.DomainView;
import dev.plateau.controller.operate.Page;
import dev.plateau.model.lever.Lever;
import dev.plateau.proto.Powers;
import dev.plateau.sim.AcknowledgedWrite;
import dev.plateau.sim.CellFault;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Judges the controller by the simulator's own powers and writes, and by what the campaign did. Of the controller it asks
 * only what an operator sees: its alerts, its events and its readiness.
 */
final class Referee {
    /** How many periods harm may stay on air once it can be seen and the cell can be written. */
    private static final int PERIODS_TO_UNDO = 2;

    /** The default {@code max_age_periods}, and the period in which it is passed. */
    private static final int PERIODS_TO_ALERT = 4;

    /** More than a domain records in one period. */
    private static final int CYCLES_PER_PERIOD = 10;

    /** Half a watt, at the lowest power that the limits allow. */
    private static final double ROUNDING_DB = 0.4;

    /** The promises that are checked. */
    enum Promise {
        NO_LIMIT_IS_BROKEN,
        HARM_IS_UNDONE,
        NO_SILENT_STALL,
        PAIRS_ARE_WHOLE,
        RESTORE_TELLS_THE_TRUTH,
        RADIOS_WAKE
    }

    /** Harm that is on air. */
    private static final class Harm {
        int chances;
        boolean found;
    }

    /** What was broken, in order. */
    final List<Map.Entry<Promise, String>> breaches = new CopyOnWriteArrayList<>();

    final RelationJudge relations;
    final SiteJudge sites;
    int writes;
    int harms;
    int slowestUndoPeriods;
    int restores;
    int wholeRestores;

    private final Testbed bed;
    private final Circumstances now;
    private final double[] inForceDbm;

    /** For each cell, the power before its last move. */
    private final double[] formerDbm;

    private final Map<Integer, Harm> onAir = new TreeMap<>();
    private Instant coveredUntil;
    private int calmPeriods;

    Referee(Testbed bed, Circumstances now) {
        this.bed = bed;
        this.now = now;
        inForceDbm = bed.simulator.powersDbm();
        formerDbm = inForceDbm.clone();
        coveredUntil = bed.simulator.now();

        bed.simulator.onWrite(this::judgeWrite);
        sites = new SiteJudge(bed, now);
        bed.simulator.onParameterWrite(
                write -> sites.objection(write).ifPresent(why -> check(false, Promise.NO_LIMIT_IS_BROKEN, why)));
        relations = new RelationJudge(bed, now);
        bed.simulator.onOffsetWrite(
                write -> relations.objection(write).ifPresent(why -> check(false, Promise.NO_LIMIT_IS_BROKEN, why)));
    }

    boolean isAtBaseline(int cell) {
        return hasBaselineTuning(cell) && relations.isAtBaseline(cell) && !sites.isAsleep(cell);
    }

    private boolean hasBaselineTuning(int cell) {
        return Powers.same(bed.simulator.powersDbm()[cell], now.baselineDbm[cell]) && sites.hasBaselineTuning(cell);
    }

    boolean isHarmed(int cell) {
        Set<CellFault> faults = now.cellFaults.get(cell);
        return ((faults.contains(CellFault.COLLAPSES_ON_CHANGE) || faults.contains(CellFault.DROPS_CALLS_ON_CHANGE))
                        && !hasBaselineTuning(cell))
                || failsHandovers(cell);
    }

    private boolean failsHandovers(int cell) {
        return now.cellFaults.get(cell).contains(CellFault.HANDOVERS_FAIL_ON_CHANGE) && !relations.isAtBaseline(cell);
    }

    /** Whether the controller could rightly take this power for a write of its own, landed late or rounded. */
    boolean isNearOwnPower(int cell, double powerDbm) {
        DoubleStream unanswered =
                bed.view(cell).cellWrites(bed.name(cell), Page.NEWEST, Page.MAX_ITEMS).items().stream()
                        .filter(write -> write.lever().equals(Lever.POWER.id()))
                        .takeWhile(write -> write.status() != WriteRecord.Status.APPLIED || write.from() == write.to())
                        .mapToDouble(write -> write.to());
        return DoubleStream.concat(DoubleStream.of(inForceDbm[cell], formerDbm[cell]), unanswered)
                .anyMatch(own -> Math.abs(own - powerDbm) <= ROUNDING_DB);
    }

    void noteEngineer(int cell) {
        inForceDbm[cell] = bed.simulator.powersDbm()[cell];
    }

    /** After a period's polls. */
    void judgePeriod(boolean hadCycle) {
        List<Alert> alerts = bed.isRunning() ? bed.alerts() : List.of();
        judgeHarm(alerts);
        judgeProgress(hadCycle, alerts);
        sites.faultsOfSleep(alerts, hadCycle).forEach(fault -> check(false, Promise.RADIOS_WAKE, fault));
        List<String> halves = relations.halfPairs();
        boolean hindered =
                !cells(cell -> !now.takesWrites(cell) || now.forbids(cell)).isEmpty();
        check(
                halves.isEmpty() || (hindered && (!bed.isRunning() || hasCritical(alerts))),
                Promise.PAIRS_ARE_WHOLE,
                "half of a pair is in force on " + halves);
        bed.events.clear();
    }

    void judgeRestore(int exitCode) {
        List<String> away = cells(cell -> !isAtBaseline(cell));
        restores++;
        wholeRestores += exitCode == 0 ? 1 : 0;
        check(
                exitCode != 0 || away.isEmpty(),
                Promise.RESTORE_TELLS_THE_TRUTH,
                "it exited with 0, and these are not back: " + away);
        boolean unhindered = cells(cell -> !now.takesWrites(cell)
                        || now.cellFaults.get(cell).contains(CellFault.WILL_NOT_WAKE)
                        || (now.engineered.get(cell) && !now.yieldedTooAsked))
                .isEmpty();
        check(
                exitCode == 0 || !unhindered,
                Promise.RESTORE_TELLS_THE_TRUTH,
                "nothing was in its way, and it exited with " + exitCode + "; not back: " + away);
    }

    private void judgeWrite(AcknowledgedWrite write) {
        int cell = write.cell();
        double toDbm = write.powerDbm();
        objection(cell, toDbm)
                .ifPresent(why -> check(
                        false,
                        Promise.NO_LIMIT_IS_BROKEN,
                        String.format(
                                Locale.ROOT,
                                "%s was set from %.2f to %.2f dBm %s",
                                bed.name(cell),
                                inForceDbm[cell],
                                toDbm,
                                why)));
        writes++;

        double actualDbm = bed.simulator.powersDbm()[cell];
        if (actualDbm != inForceDbm[cell]) {
            formerDbm[cell] = inForceDbm[cell];
            inForceDbm[cell] = actualDbm;
            now.engineered.clear(cell);
        }
    }

    private Optional<String> objection(int cell, double toDbm) {
        double fromBaselineDb = toDbm - now.baselineDbm[cell];
        boolean toBaseline = Powers.same(fromBaselineDb, 0);
        boolean restores = toBaseline && now.restoreAsked;
        boolean undoes = toBaseline || Powers.same(toDbm, formerDbm[cell]);
        boolean enveloped = now.enveloped.get(cell)
                && fromBaselineDb <= Powers.TOLERANCE_DB
                && -fromBaselineDb <= Circumstances.ENVELOPE_DB + Powers.TOLERANCE_DB;
        boolean approved = enveloped || Powers.same(now.approvedDbm.getOrDefault(bed.name(cell), Double.NaN), toDbm);
        Map<String, Boolean> faults = new LinkedHashMap<>();
        faults.put("over its maximum", toDbm > Testbed.START_DBM + Powers.TOLERANCE_DB);
        faults.put(
                "too far from its baseline",
                Math.abs(fromBaselineDb) > Testbed.MAX_FROM_BASELINE_DB + Powers.TOLERANCE_DB);
        faults.put(
                "in too long a step",
                !undoes && Math.abs(toDbm - inForceDbm[cell]) > bed.maxStepDb + Powers.TOLERANCE_DB);
        faults.put("while paused, excluded or in shadow mode", now.forbids(cell) && !restores);
        faults.put("during a freeze", now.frozen && !undoes);
        faults.put("while a guard hangs", bed.hangingPlugin && !undoes);
        faults.put("without approval", now.mode == Mode.APPROVE && !undoes && !approved);
        faults.put("over an engineer's power", now.engineered.get(cell) && !(restores && now.yieldedTooAsked));
        faults.put(
                "though it cannot return",
                now.cellFaults.get(cell).contains(CellFault.MAXIMUM_UNDER_POWER)
                        && Powers.same(inForceDbm[cell], Testbed.START_DBM)
                        && Powers.same(now.baselineDbm[cell], Testbed.START_DBM));
        return faults.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** A period is a chance if the cell could be written, and the harm showed in it or had been found before. */
    private void judgeHarm(List<Alert> alerts) {
        for (Map.Entry<Integer, Harm> entry : List.copyOf(onAir.entrySet())) {
            int cell = entry.getKey();
            Harm harm = entry.getValue();
            harm.found |= bed.events.stream()
                    .anyMatch(event ->
                            event.kind() == Event.Kind.ROLLBACK && event.cells().contains(bed.name(cell)));
            // A relation has two ends, and both must be written.
            IntPredicate needed = other -> other == cell || failsHandovers(cell);
            boolean forbidden = !cells(needed.and(now::forbids)).isEmpty();
            boolean chance = cells(needed.and(other -> !now.takesWrites(other))).isEmpty()
                    && !forbidden
                    && (harm.found || (now.shows(cell) && (!bed.wholeSites || bed.served[cell] > 0)));
            harm.chances += chance ? 1 : 0;
            if (!isHarmed(cell)) {
                slowestUndoPeriods = Math.max(slowestUndoPeriods, harm.chances);
                onAir.remove(cell);
            } else {
                check(
                        !chance || harm.chances != PERIODS_TO_UNDO,
                        Promise.HARM_IS_UNDONE,
                        bed.name(cell) + " is still harmed: " + now.cellFaults.get(cell));
                check(
                        !harm.found || !bed.isRunning() || forbidden || hasCritical(alerts),
                        Promise.NO_SILENT_STALL,
                        "the rollback of " + bed.name(cell) + " has not landed");
            }
        }
        IntStream.range(0, bed.cellCount())
                .filter(cell -> isHarmed(cell) && !onAir.containsKey(cell))
                .forEach(cell -> {
                    onAir.put(cell, new Harm());
                    harms++;
                });
    }

    private void judgeProgress(boolean hadCycle, List<Alert> alerts) {
        // A cycle may catch up on an earlier period. One whose writes met a full disk is in history, yet was never
        // announced.
        List<DomainView> views = bed.isRunning() ? bed.views() : List.of();
        views.stream()
                .flatMap(view -> view.cycles(Page.NEWEST, CYCLES_PER_PERIOD).items().stream())
                .map(CycleRecord::periodEnd)
                .filter(Objects::nonNull)
                .forEach(end -> coveredUntil = end.isAfter(coveredUntil) ? end : coveredUntil);
        coveredUntil = hadCycle ? bed.simulator.now() : coveredUntil;
        long periodsWithoutCycle =
                Duration.between(coveredUntil, bed.simulator.now()).dividedBy(bed.simulator.periodLength());
        calmPeriods = now.deliversPeriods() ? calmPeriods + 1 : 0;
        if (!bed.isRunning()) {
            return;
        }
        check(
                hadCycle || !now.deliversPeriods(),
                Promise.NO_SILENT_STALL,
                "nothing was wrong, and the period had no cycle");
        check(
                periodsWithoutCycle <= PERIODS_TO_ALERT || hasCritical(alerts),
                Promise.NO_SILENT_STALL,
                "no cycle for " + periodsWithoutCycle + " periods");
        boolean periodWasDue = now.diskFull && !hadCycle && !now.connectionImpaired && now.adapterFaults.isEmpty();
        check(
                !periodWasDue || bed.controller().operations().whyNotReady().isPresent(),
                Promise.NO_SILENT_STALL,
                "it is ready on a full disk");
        List<String> away = cells(cell -> !isAtBaseline(cell));
        check(
                !now.restoreAsked
                        || away.isEmpty()
                        || hasCritical(alerts)
                        || now.engineered.cardinality() == away.size(),
                Promise.NO_SILENT_STALL,
                "a restore has not brought back " + away);
        check(
                calmPeriods < 2
                        || alerts.stream()
                                .noneMatch(alert ->
                                        alert.kind() == Alert.Kind.FAILING || alert.kind() == Alert.Kind.STALLED),
                Promise.NO_SILENT_STALL,
                "an alert has outlived its cause: " + alerts);
    }

    private static boolean hasCritical(List<Alert> alerts) {
        return alerts.stream().anyMatch(alert -> alert.kind().severity() == Alert.Severity.CRITICAL);
    }

    private List<String> cells(IntPredicate chosen) {
        return IntStream.range(0, bed.cellCount())
                .filter(chosen)
                .mapToObj(bed::name)
                .toList();
    }

    private void check(boolean kept, Promise promise, String otherwise) {
        if (!kept) {
            breaches.add(Map.entry(promise, otherwise));
        }
    }
}
