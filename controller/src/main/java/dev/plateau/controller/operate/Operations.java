package dev.plateau.controller.operate;

import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.store.AuditEntry;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoreException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The way in for the API and the commands. Everything goes through the store, so it works on any replica, and in a
 * process that runs no domain at all. Thread-safe. Any method may throw {@link StoreException}.
 */
public final class Operations {
    private final LiveConfig config;
    private final Store store;
    private final ReplicaHealth health;
    private final Clock clock;

    /** For a process that runs no domain. */
    public Operations(Config config, Store store, Clock clock) {
        this(new LiveConfig(config), store, new ReplicaHealth(), clock);
    }

    public Operations(LiveConfig config, Store store, ReplicaHealth health, Clock clock) {
        this.config = config;
        this.store = store;
        this.health = health;
        this.clock = clock;
    }

    /** Every configured domain, in the order configured. */
    public List<DomainStatus> domains() {
        return config.get().domains().stream()
                .map(domain -> view(domain.name()).status())
                .toList();
    }

    /** What there is to see of a domain. */
    public DomainView view(String domain) {
        return new DomainView(domain(domain), store, config, health, clock);
    }

    /** What can be done to a domain, on the record of this actor. */
    public DomainActions act(String domain, String actor) {
        return new DomainActions(domain(domain), actor, store, clock);
    }

    /** Who did what, in one domain or in all. */
    public Page<AuditEntry> audit(@Nullable String domain, long before, int limit) {
        String known = domain == null ? null : domain(domain).name();
        return Page.of(limit, size -> store.read(tables -> tables.audit().before(known, before, size)), AuditEntry::id);
    }

    /** Why this replica is not doing its work; empty if it is. It is told to anyone, so it names nothing. Adapters play no part. */
    public Optional<String> whyNotReady() {
        return health.all().stream()
                .findFirst()
                .map(trouble -> trouble.ofStore()
                        ? "the store does not answer, or takes no writes"
                        : "a domain makes no progress; \"plateau status\" says why")
                .or(() -> answers() ? Optional.empty() : Optional.of("the store does not answer"));
    }

    /** Whether the store has failed this replica's latest work. One that is full still answers reads. */
    public boolean isStoreFailing() {
        return health.all().stream().anyMatch(ReplicaHealth.Trouble::ofStore);
    }

    private boolean answers() {
        try {
            store.read(tables -> tables.leases().current());
            return true;
        } catch (StoreException e) {
            return false;
        }
    }

    public DomainConfig domain(String name) {
        return config.get()
                .domain(name)
                .orElseThrow(() -> OperationException.notFound("domain \"" + name + "\"; the domains are "
                        + config.get().domains().stream()
                                .map(DomainConfig::name)
                                .collect(Collectors.joining(", "))));
    }
}
