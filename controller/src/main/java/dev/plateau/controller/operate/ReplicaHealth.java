package dev.plateau.controller.operate;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What keeps this replica from working. It lives in memory, because the store may be what is wrong. Thread-safe. */
public final class ReplicaHealth {
    /** The name under which trouble with the leases is reported: it concerns every domain. */
    public static final String ALL_DOMAINS = "";

    private final Map<String, Trouble> troubles = new ConcurrentHashMap<>();

    /** Why a domain makes no progress, and whether the store is the cause. */
    public record Trouble(String reason, boolean ofStore) {}

    /** Says whether the domain was well until now. */
    public boolean report(String domain, Trouble trouble) {
        return troubles.put(domain, trouble) == null;
    }

    /** Says whether the domain was in trouble until now. */
    public boolean clear(String domain) {
        return troubles.remove(domain) != null;
    }

    Optional<Trouble> of(String domain) {
        return Optional.ofNullable(troubles.getOrDefault(domain, troubles.get(ALL_DOMAINS)));
    }

    Collection<Trouble> all() {
        return troubles.values();
    }
}
