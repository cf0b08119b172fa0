package dev.plateau.controller.operate;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.OnOffDays;
import dev.plateau.controller.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** A domain's on and off days, as the store had them when the view was made. */
public final class OnOffView {
    private final String name;
    private final OnOffDays days;
    private final Store store;
    private final Instant measuredUntil;

    OnOffView(DomainConfig domain, Store store) {
        this.store = store;
        name = domain.name();
        days = domain.policy().onOffDays();
        measuredUntil = store.read(tables -> tables.documents(name).progress()).lastPeriodEnd();
    }

    public OnOffDays days() {
        return days;
    }

    /** By the adapters' clock, which the draw follows; empty before the first period. */
    public Optional<LocalDate> today() {
        return measuredUntil.equals(Instant.EPOCH) ? Optional.empty() : Optional.of(days.dayOf(measuredUntil));
    }

    /** Cheap, and equal for two views with the same {@link #gain}. */
    public Object version() {
        LocalDate today = days.dayOf(measuredUntil);
        return List.of(
                days,
                today,
                store.<Long>read(tables -> tables.measuredHours(name, days).periodsBefore(today)));
    }

    /** From the days that are over. */
    public MeasuredGain gain() {
        return MeasuredGain.of(
                store.read(tables -> tables.measuredHours(name, days).before(days.dayOf(measuredUntil))));
    }
}
