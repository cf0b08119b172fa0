package dev.plateau.controller.operate;

import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.store.AuditEntry;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoreException;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The way in for the API and the commands. Everything goes through the store, so it works on any replica, and in a
 * process that runs no domain at all. Thread-safe. Any method may throw {@link StoreException}.
 */
public final class Operations {
    private final Config config;
    private final Store store;
    private final Clock clock;

    @Inject
    public Operations(Config config, Store store, Clock clock) {
        this.config = config;
        this.store = store;
        this.clock = clock;
    }

    /** Every configured domain, in the order configured. */
    public List<DomainStatus> domains() {
        return config.domains().stream()
                .map(domain -> view(domain.name()).status())
                .toList();
    }

    /** What there is to see of a domain. */
    public DomainView view(String domain) {
        return new DomainView(domain(domain), store);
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

    /** Whether the store answers. */
    public boolean isReady() {
        try {
            store.read(tables -> tables.leases().current());
            return true;
        } catch (StoreException e) {
            return false;
        }
    }

    private DomainConfig domain(String name) {
        return config.domain(name)
                .orElseThrow(() -> OperationException.notFound("domain \"" + name + "\"; the domains are "
                        + config.domains().stream().map(DomainConfig::name).collect(Collectors.joining(", "))));
    }
}
