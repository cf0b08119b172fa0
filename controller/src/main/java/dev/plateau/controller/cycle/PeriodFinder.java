package dev.plateau.controller.cycle;

import dev.plateau.config.Durations;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Policy;
import dev.plateau.controller.event.DomainClock;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.ListPeriodsResponse;
import dev.plateau.ran.v1.Period;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the period to act on: the newest that all of the domain's adapters have, and that no cycle has used. */
final class PeriodFinder {
    /** Assumed until an adapter has answered. */
    private static final Duration USUAL_LENGTH = Duration.ofMinutes(15);

    /** Daily counters are the coarsest that exports have. */
    private static final Duration LONGEST = Duration.ofDays(1);

    private final Adapters adapters;
    private final Policy.Data rules;
    private final DomainClock clock;
    private Duration length = USUAL_LENGTH;
    private @Nullable Instant firstAsked;
    private Instant latestTime = Instant.EPOCH;

    @Inject
    PeriodFinder(DomainConfig domain, Adapters adapters, DomainClock clock) {
        this.adapters = adapters;
        this.clock = clock;
        rules = domain.policy().data();
    }

    /** How long a feed may be silent before it has stalled. */
    Duration patience() {
        return rules.maxAge(length);
    }

    /** The latest of the adapters' clocks, when they were last asked. */
    Instant adapterTime() {
        return latestTime;
    }

    /** Empty while the next period is not yet overdue; an {@link Obstacle} once it is, or if times make no sense. */
    Optional<Period> next(Instant lastEnd) {
        List<Period> common = new ArrayList<>();
        List<String> lagging = new ArrayList<>();
        Instant now = Instant.EPOCH;
        boolean simulated = true;
        for (AdapterClient adapter : adapters.all()) {
            Capabilities capabilities = adapter.capabilities();
            Duration stated = WireTime.duration(capabilities.getPeriodLength());
            length = isPlausible(stated) ? stated : length;
            ListPeriodsResponse listed = adapter.periodsEndingAfter(lastEnd);
            Instant adapterTime = WireTime.instant(listed.getAdapterTime());
            checkClock(adapter, capabilities, adapterTime, lastEnd);
            now = adapterTime.isAfter(now) ? adapterTime : now;
            latestTime = now;
            simulated &= capabilities.getSimulatedClock();
            List<Period> periods = usable(adapter, listed, adapterTime, lastEnd);
            if (adapter == adapters.all().get(0)) {
                common.addAll(periods);
            }
            common.retainAll(new HashSet<>(periods));
            if (periods.isEmpty()) {
                lagging.add(adapter.name());
            }
        }
        clock.follow(simulated ? now : null);
        firstAsked = firstAsked == null ? now : firstAsked;
        Instant since = lastEnd.equals(Instant.EPOCH) ? firstAsked : lastEnd;
        if (common.isEmpty() && Duration.between(since, now).compareTo(patience()) > 0) {
            throw Obstacle.overdue(
                    lagging.isEmpty()
                            ? "The adapters' periods do not start and end together."
                            : "No new period from " + String.join(", ", lagging) + " since " + since + ".");
        }
        return common.stream().max(Comparator.comparing(period -> WireTime.instant(period.getEnd())));
    }

    private void checkClock(AdapterClient adapter, Capabilities capabilities, Instant adapterTime, Instant lastEnd) {
        Duration skew = Duration.between(clock.realInstant(), adapterTime).abs();
        if (!capabilities.getSimulatedClock() && skew.compareTo(rules.maxClockSkew()) > 0) {
            throw Obstacle.implausible("The clock of adapter " + adapter.name() + " is more than "
                    + Durations.describe(rules.maxClockSkew()) + " from this machine's.");
        }
        if (capabilities.getSimulatedClock() && lastEnd.isAfter(adapterTime)) {
            throw Obstacle.overdue("The simulated clock of adapter " + adapter.name() + " has gone back to before "
                    + lastEnd + ", where the last period ended. A simulator that starts again needs a new store.");
        }
        if (lastEnd.isAfter(adapterTime.plus(rules.maxClockSkew()))) {
            throw Obstacle.implausible("The clock of adapter " + adapter.name() + " has gone back to before " + lastEnd
                    + ", where the last period ended.");
        }
    }

    private List<Period> usable(
            AdapterClient adapter, ListPeriodsResponse listed, Instant adapterTime, Instant lastEnd) {
        List<Period> usable = new ArrayList<>();
        boolean nonsense = false;
        for (Period period : listed.getPeriodsList()) {
            Instant start = WireTime.instant(period.getStart());
            Instant end = WireTime.instant(period.getEnd());
            if (!isPlausible(Duration.between(start, end)) || end.isAfter(adapterTime.plus(rules.maxClockSkew()))) {
                nonsense = true;
            } else if (!start.isBefore(lastEnd) && !end.isAfter(adapterTime)) {
                usable.add(period);
            }
        }
        if (nonsense && usable.isEmpty()) {
            throw Obstacle.implausible("Adapter " + adapter.name()
                    + " lists a period that ends in the future or has an implausible length.");
        }
        return usable;
    }

    private static boolean isPlausible(Duration length) {
        return length.compareTo(Duration.ZERO) > 0 && length.compareTo(LONGEST) <= 0;
    }
}
