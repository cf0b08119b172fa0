package dev.plateau.adapter.o1.output.netconf;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a few sessions open for a few seconds, because one cycle reads, writes and reads again, and a login is slow. */
final class IdleSessions {
    private static final int MAX_SESSIONS = 64;
    private static final long IDLE_SECONDS = 10;

    /** A new one each time a session is put by, so that an old timer cannot close a session in its next rest. */
    private static final class Rest {
        private final NetconfSession session;

        Rest(NetconfSession session) {
            this.session = session;
        }
    }

    private final Map<String, Rest> byNode = new ConcurrentHashMap<>();

    /** The caller then has the session to itself. */
    Optional<NetconfSession> take(String node) {
        return Optional.ofNullable(byNode.remove(node)).map(rest -> rest.session);
    }

    /** Keeps the session, or closes it if there is no room. */
    void putBy(String node, NetconfSession session) {
        Rest rest = new Rest(session);
        if (byNode.size() >= MAX_SESSIONS || byNode.putIfAbsent(node, rest) != null) {
            session.close();
            return;
        }
        Timers.after(Duration.ofSeconds(IDLE_SECONDS), () -> {
            if (byNode.remove(node, rest)) {
                session.close();
            }
        });
    }
}
