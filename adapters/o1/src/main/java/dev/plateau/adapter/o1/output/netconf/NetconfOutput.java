package dev.plateau.adapter.o1.output.netconf;

import dev.plateau.adapter.o1.output.Attribute;
import dev.plateau.adapter.o1.output.AttributeChange;
import dev.plateau.adapter.o1.output.AttributeReading;
import dev.plateau.adapter.o1.output.AttributeWriter;
import dev.plateau.adapter.o1.output.ChangeResult;
import dev.plateau.adapter.o1.output.Fanout;
import dev.plateau.adapter.o1.output.ObjectAddress;
import dev.plateau.config.Default;
import dev.plateau.config.Range;
import dev.plateau.config.YamlSection;
import dev.plateau.exports.ssh.SshLogin;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads and sets knobs over NETCONF, with one session for each node concerned. */
public final class NetconfOutput implements AttributeWriter {
    private static final int STANDARD_PORT = 830;

    private final SshLogin login;
    private final YangPath path;
    private final Duration confirmTimeout;
    private final int parallel;
    private final IdleSessions idle;
    private final YamlSection settings;

    private record Keys(
            YamlSection namespaces,
            Optional<Duration> confirmTimeout,
            @Default("16") @Range(from = 1, to = 256) int parallel) {}

    /** Checks that every target can be addressed, but connects to nothing yet. */
    public NetconfOutput(YamlSection settings, Attribute parameter, List<ObjectAddress> targets) {
        this.settings = settings;
        idle = new IdleSessions();
        login = new SshLogin(settings, STANDARD_PORT, Keys.class);
        Keys keys = settings.bind(Keys.class, SshLogin.Keys.class);
        path = new YangPath(parameter, keys.namespaces.entries(String.class));
        confirmTimeout = keys.confirmTimeout.orElse(Duration.ofMinutes(2));
        parallel = keys.parallel;
        check(targets);
    }

    private NetconfOutput(NetconfOutput shared, Attribute parameter) {
        settings = shared.settings;
        idle = shared.idle;
        login = shared.login;
        path = shared.path.of(parameter);
        confirmTimeout = shared.confirmTimeout;
        parallel = shared.parallel;
    }

    @Override
    public NetconfOutput of(Attribute parameter) {
        return new NetconfOutput(this, parameter);
    }

    /** Refuses a target that these settings cannot address. */
    public void check(List<ObjectAddress> targets) {
        for (ObjectAddress target : targets) {
            if (target.node().isEmpty() && !settings.has("host")) {
                throw settings.problem("host", "is missing, and cell \"" + target.cell() + "\" names no node");
            }
            path.flaw(target.object()).ifPresent(flaw -> {
                throw settings.problem("namespaces", "cannot place cell \"" + target.cell() + "\": " + flaw);
            });
        }
    }

    @Override
    public Map<ObjectAddress, AttributeReading> read(List<ObjectAddress> targets) {
        return onEachNode(targets, target -> target, Transaction::read, AttributeReading::failed);
    }

    @Override
    public Map<ObjectAddress, ChangeResult> write(List<AttributeChange> changes) {
        return onEachNode(changes, AttributeChange::target, Transaction::write, ChangeResult::unavailable);
    }

    private <T, V> Map<ObjectAddress, V> onEachNode(
            List<T> items, Function<T, ObjectAddress> targetOf, NodeWork<T, V> work, Function<String, V> failure) {
        Map<String, List<T>> byNode = items.stream()
                .collect(Collectors.groupingBy(item -> targetOf.apply(item).node()));
        return Fanout.run(byNode.entrySet(), parallel, node -> {
            try {
                return inSession(node.getKey(), work, node.getValue());
            } catch (IOException e) {
                V failed = failure.apply(String.valueOf(e.getMessage()));
                return node.getValue().stream().collect(Collectors.toMap(targetOf, item -> failed));
            }
        });
    }

    private <T, V> Map<ObjectAddress, V> inSession(String node, NodeWork<T, V> work, List<T> share) throws IOException {
        Optional<NetconfSession> rested = idle.take(node);
        NetconfSession session =
                rested.isPresent() && rested.get().answers() ? rested.get() : NetconfSession.open(login, node);
        try {
            return work.run(new Transaction(session, path, confirmTimeout), share);
        } finally {
            // After any fault the session ends, which frees its locks and undoes a commit that was not confirmed.
            if (session.isUntroubled()) {
                idle.putBy(node, session);
            } else {
                session.close();
            }
        }
    }

    private interface NodeWork<T, V> {
        Map<ObjectAddress, V> run(Transaction transaction, List<T> share) throws IOException;
    }
}
