package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Outlook;
import dev.plateau.controller.decision.Decision;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.event.Notices;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.LikeHours;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.Tables;
import dev.plateau.controller.verify.LikeHour;
import dev.plateau.controller.verify.SlowMoves;
import dev.plateau.controller.write.Actuator;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Once an hour, puts the slow levers' moves before {@link SlowMoves}, and rolls back those that do harm. */
final class HourlyCheck {
    private static final Duration HOUR = Duration.ofHours(1);

    /** A weekend's like hour is six days old. Against an older one, too much else has changed. */
    private static final Duration OLDEST = Duration.ofDays(7);

    private final DomainConfig domain;
    private final Store store;
    private final Recorder recorder;
    private final Actuator actuator;
    private final Notices notices;

    @Inject
    HourlyCheck(DomainConfig domain, Store store, Recorder recorder, Actuator actuator, Notices notices) {
        this.domain = domain;
        this.store = store;
        this.recorder = recorder;
        this.actuator = actuator;
        this.notices = notices;
    }

    /** Takes a period whose cycle wrote nothing, so that its settings are still those in force. */
    void run(Lease lease, DomainSnapshot snapshot) {
        DomainState state = snapshot.state();
        Instant start = state.periodStart();
        Instant hourBegan = start.atZone(state.policy().outlook().zone())
                .truncatedTo(ChronoUnit.HOURS)
                .toInstant();
        if (state.periodPredatesWrite()
                || SlowMoves.settings(state).findAny().isEmpty()
                || store.read(tables -> tables.likeHours(domain.name()).hasSince(hourOf(start), hourBegan))) {
            return;
        }
        SlowMoves moves = store.read(tables -> {
            LikeHours hours = tables.likeHours(domain.name());
            Instant before = hourBegan.minus(HOUR);
            return new SlowMoves(
                    snapshot,
                    hours.find(hourOf(start), start.minus(OLDEST)).orElse(null),
                    hours.find(hourOf(before), before)
                            .map(LikeHour::harmedHours)
                            .orElse(Map.of()));
        });
        Optional<CycleRecord> rollback = store.transact(lease, tables -> {
            tables.likeHours(domain.name()).save(hourOf(start), moves.toKeep());
            return moves.harm()
                    .filter(why -> tables.controls(domain).get().allows(Purpose.ROLLBACK))
                    .map(why -> rollBack(tables, lease, why, moves.wayBack(), state.now()));
        });
        rollback.ifPresent(cycle -> {
            actuator.apply(lease, cycle.number());
            notices.publish(Event.Kind.CYCLE, cycle.reason(), List.of(), cycle);
        });
    }

    private CycleRecord rollBack(Tables tables, Lease lease, String why, List<Intent> intents, Instant now) {
        notices.place(
                tables,
                Change.cellsOf(Intent.changesOf(intents)).stream()
                        .map(cell -> notices.quarantine(cell, "its move was rolled back. " + why, now))
                        .toList());
        return recorder.record(
                tables,
                lease,
                Decision.plain(CycleRecord.Result.ROLLED_BACK, Purpose.ROLLBACK, why, intents),
                null,
                0,
                now);
    }

    private int hourOf(Instant time) {
        Outlook outlook = domain.policy().outlook();
        return time.atZone(outlook.zone()).getHour() + (outlook.isWeekend(time) ? 24 : 0);
    }
}
