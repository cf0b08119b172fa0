package dev.plateau.controller;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.StoreConfig;
import dev.plateau.controller.operate.LiveConfig;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Leases;
import dev.plateau.controller.store.Store;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds this replica's share of the domains: renews its leases, takes free ones, and hands surplus ones back. */
final class LeaseKeeper {
    private static final Logger LOG = LoggerFactory.getLogger(LeaseKeeper.class);

    private static final int BEATS_PER_LEASE = 6;
    private static final int LEASES_BEFORE_OFFERING_AGAIN = 10;

    /** On SQLite the file's lock already proves that no other controller is alive. */
    private static final Duration FOR_GOOD = Duration.ofDays(36_500);

    private final LiveConfig config;
    private final Store store;
    private final boolean shared;
    private final Duration length;
    private final Map<String, Lease> held = new ConcurrentHashMap<>();
    private final Set<String> surplus = ConcurrentHashMap.newKeySet();
    /** Domains that got stuck here, each with the time until which it is left to the other replicas. */
    private final Map<String, Long> restingUntilNanos = new ConcurrentHashMap<>();

    /** Domains taken past our share, each with the time until which it is kept. */
    private final Map<String, Long> unwantedUntilNanos = new HashMap<>();

    private volatile Set<String> elsewhere = Set.of();
    private boolean begun;

    @Inject
    LeaseKeeper(LiveConfig config, Store store) {
        this.config = config;
        this.store = store;
        shared = store.config().location() instanceof StoreConfig.Postgres;
        length = shared ? store.config().lease() : FOR_GOOD;
    }

    Duration interval() {
        return store.config().lease().dividedBy(BEATS_PER_LEASE);
    }

    synchronized void beat() {
        restingUntilNanos.values().removeIf(until -> System.nanoTime() - until > 0);
        restingUntilNanos.keySet().forEach(this::handBack);
        List<String> domains =
                config.get().domains().stream().map(DomainConfig::name).toList();
        if (!shared && held.keySet().containsAll(domains)) {
            return;
        }
        renew();
        int replicas = store.lease(leases -> leases.announce(store.holder(), length));
        int share = (domains.size() + replicas - 1) / replicas;
        Set<String> taken = store.lease(Leases::current).keySet();
        elsewhere = taken.stream().filter(domain -> !held.containsKey(domain)).collect(Collectors.toSet());
        for (String domain : domains) {
            if (!taken.contains(domain) && !held.containsKey(domain) && !restingUntilNanos.containsKey(domain)) {
                // A domain that stays free is taken even past our share: the replica whose turn it is may be stuck.
                take(domain, held.size() < share || !shared ? Duration.ZERO : length.dividedBy(2));
            }
        }
        surplus.clear();
        // One that nobody took when it was free would only come back, after a gap.
        held.keySet().stream()
                .sorted()
                .skip(share)
                .filter(domain -> !isUnwanted(domain))
                .forEach(surplus::add);
    }

    /** The lease to work under next. Its domain's thread asks between steps, which is when one that is not needed can go. */
    Optional<Lease> forNextStep(String domain, boolean configured) {
        if (surplus.contains(domain) || (!configured && held.containsKey(domain))) {
            handBack(domain);
        }
        return restingUntilNanos.containsKey(domain) ? Optional.empty() : Optional.ofNullable(held.get(domain));
    }

    /** Whether another replica had the domain at the last beat. */
    boolean isElsewhere(String domain) {
        return elsewhere.contains(domain);
    }

    /** Frees the domain at the next beat, and leaves it to the other replicas for the length of a lease. It never waits. */
    void rest(String domain) {
        restingUntilNanos.put(domain, System.nanoTime() + store.config().lease().toNanos());
    }

    /** The domain's lease, taken now if it is free, whatever our share. */
    synchronized Optional<Lease> claim(String domain) {
        if (shared || !begun) {
            renew();
        }
        if (!held.containsKey(domain)) {
            take(domain, Duration.ZERO);
        }
        return Optional.ofNullable(held.get(domain));
    }

    /** A new lease in place of the one held, unless another replica is quicker. */
    synchronized Optional<Lease> takeAnew(String domain) {
        handBack(domain);
        return claim(domain);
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

    private void take(String domain, Duration freeFor) {
        store.lease(leases -> leases.take(domain, store.holder(), length, freeFor))
                .ifPresent(lease -> {
                    held.put(domain, lease);
                    if (!freeFor.isZero()) {
                        unwantedUntilNanos.put(
                                domain,
                                System.nanoTime()
                                        + length.multipliedBy(LEASES_BEFORE_OFFERING_AGAIN)
                                                .toNanos());
                    }
                    LOG.info("Running {} with epoch {}", domain, lease.epoch());
                });
    }

    private boolean isUnwanted(String domain) {
        Long until = unwantedUntilNanos.get(domain);
        return until != null && System.nanoTime() - until < 0;
    }

    private synchronized void handBack(String domain) {
        surplus.remove(domain);
        Lease lease = held.remove(domain);
        if (lease != null) {
            store.lease(leases -> leases.release(lease));
            LOG.info("Gave up the lease on {}", domain);
        }
    }
}
