package dev.plateau.controller;

import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.StoreConfig;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Leases;
import dev.plateau.controller.store.Store;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds this replica's share of the domains: renews its leases, takes free ones, and hands surplus ones back. */
final class LeaseKeeper {
    private static final Logger LOG = LoggerFactory.getLogger(LeaseKeeper.class);

    private static final int BEATS_PER_LEASE = 6;

    /** On SQLite the file's lock already proves that no other controller is alive. */
    private static final Duration FOR_GOOD = Duration.ofDays(36_500);

    private final List<DomainConfig> domains;
    private final Store store;
    private final boolean shared;
    private final Duration length;
    private final Map<String, Lease> held = new ConcurrentHashMap<>();
    private final Set<String> surplus = ConcurrentHashMap.newKeySet();
    private boolean begun;

    @Inject
    LeaseKeeper(Config config, Store store) {
        this.store = store;
        domains = config.domains();
        shared = config.store().location() instanceof StoreConfig.Postgres;
        length = shared ? config.store().lease() : FOR_GOOD;
    }

    Duration interval() {
        return store.config().lease().dividedBy(BEATS_PER_LEASE);
    }

    synchronized void beat() {
        if (!shared && held.size() == domains.size()) {
            return;
        }
        renew();
        int replicas = store.lease(leases -> leases.announce(store.holder(), length));
        int share = (domains.size() + replicas - 1) / replicas;
        Set<String> taken = store.lease(Leases::current).keySet();
        for (DomainConfig domain : domains) {
            if (!taken.contains(domain.name()) && !held.containsKey(domain.name())) {
                // A domain that stays free is taken even past our share: the replica whose turn it is may be stuck.
                take(domain, held.size() < share ? Duration.ZERO : length.dividedBy(2));
            }
        }
        surplus.clear();
        held.keySet().stream().sorted().skip(share).forEach(surplus::add);
    }

    /** The lease to work under next. Its domain's thread asks between steps, which is when a surplus one can go. */
    Optional<Lease> forNextStep(DomainConfig domain) {
        if (surplus.contains(domain.name())) {
            handBack(domain);
        }
        return Optional.ofNullable(held.get(domain.name()));
    }

    /** The domain's lease, taken now if it is free, whatever our share. */
    synchronized Optional<Lease> claim(DomainConfig domain) {
        if (shared || !begun) {
            renew();
        }
        if (!held.containsKey(domain.name())) {
            take(domain, Duration.ZERO);
        }
        return Optional.ofNullable(held.get(domain.name()));
    }

    /** Frees our domains at once, rather than when their leases expire. */
    synchronized void leave() {
        held.clear();
        if (begun) {
            store.lease(leases -> {
                leases.leave(store.holder());
                return true;
            });
        }
    }

    private void renew() {
        List<Lease> renewed = store.lease(leases -> {
            if (!shared && !begun) {
                leases.clear();
            }
            return leases.renew(store.holder(), length);
        });
        begun = true;
        renewed.forEach(lease -> held.put(lease.domain(), lease));
        for (Lease lease : List.copyOf(held.values())) {
            if (!renewed.contains(lease)) {
                held.remove(lease.domain());
                LOG.warn("Another replica has taken {}", lease.domain());
            }
        }
    }

    private void take(DomainConfig domain, Duration freeFor) {
        store.lease(leases -> leases.take(domain.name(), store.holder(), length, freeFor))
                .ifPresent(lease -> {
                    store.read(tables -> {
                        tables.controls(domain).register();
                        return true;
                    });
                    held.put(domain.name(), lease);
                    LOG.info("Running {} with epoch {}", domain.name(), lease.epoch());
                });
    }

    private synchronized void handBack(DomainConfig domain) {
        Lease lease = surplus.remove(domain.name()) ? held.remove(domain.name()) : null;
        if (lease != null) {
            store.lease(leases -> leases.release(lease));
            LOG.info("Handed {} to another replica", domain.name());
        }
    }
}
