package dev.plateau.controller.event;

import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The time by which a domain's cycles, calendar and audit record go: the controller's, unless its adapters simulate
 * another. Then it is theirs as last seen, so that a dated entry can be rehearsed. Others read it from {@link LoopProgress}.
 */
public final class DomainClock {
    /** A simulator that is this close keeps the controller's time, which does not wait for a poll. */
    private static final Duration SAME_TIME = Duration.ofSeconds(10);

    private final Clock controller;
    private volatile @Nullable Instant simulated;

    @Inject
    public DomainClock(Clock controller) {
        this.controller = controller;
    }

    public Instant instant() {
        return Objects.requireNonNullElseGet(simulated, controller::instant);
    }

    /** For how long a person or the controller has waited. */
    public Instant realInstant() {
        return controller.instant();
    }

    /** Null while it is the controller's. */
    public @Nullable Instant simulated() {
        return simulated;
    }

    /** Null stands for adapters on a real clock. */
    public void follow(@Nullable Instant time) {
        simulated = time != null && Duration.between(time, realInstant()).abs().compareTo(SAME_TIME) > 0 ? time : null;
    }
}
