package dev.plateau.controller;

import dev.plateau.config.Durations;
import dev.plateau.controller.cycle.Faults;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.event.Events;
import dev.plateau.controller.operate.LiveConfig;
import dev.plateau.controller.operate.ReplicaHealth;
import dev.plateau.controller.store.StoreException;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells of this replica's own trouble: in its health for as long as it lasts, and in an event when it begins. */
final class Troubles {
    private static final Logger LOG = LoggerFactory.getLogger(Troubles.class);

    private final ReplicaHealth health;
    private final Events events;
    private final LiveConfig config;
    private final Clock clock;

    @Inject
    Troubles(ReplicaHealth health, Events events, LiveConfig config, Clock clock) {
        this.health = health;
        this.events = events;
        this.config = config;
        this.clock = clock;
    }

    void failed(String domain, Throwable failure) {
        boolean ofStore = failure instanceof StoreException;
        if (report(domain, new ReplicaHealth.Trouble(Faults.describe(failure), ofStore)) && !ofStore) {
            LOG.error("The failure in full", failure);
        }
    }

    void stuck(String domain, Duration patience) {
        report(
                domain,
                new ReplicaHealth.Trouble(
                        "A step has not ended within " + Durations.describe(patience)
                                + ", so this replica gives the domain up.",
                        false));
    }

    void ended(String domain) {
        if (health.clear(domain)) {
            LOG.info("The trouble with {} has ended", domain.equals(ReplicaHealth.ALL_DOMAINS) ? "the leases" : domain);
        }
    }

    private boolean report(String domain, ReplicaHealth.Trouble trouble) {
        boolean began = health.report(domain, trouble);
        if (began) {
            String named = domain.equals(ReplicaHealth.ALL_DOMAINS)
                    ? config.get().domains().get(0).name()
                    : domain;
            events.publish(new Event(Event.Kind.FAILURE, named, clock.instant(), trouble.reason(), List.of(), null));
        }
        return began;
    }
}
