package dev.plateau.controller.plugins;

import com.google.common.base.Suppliers;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.LeverName;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.lever.Levers;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.CellCost;
import dev.plateau.plugin.Extension;
import dev.plateau.plugin.LoopEvent;
import dev.plateau.plugin.LoopListener;
import dev.plateau.plugin.Plugin;
import dev.plateau.plugin.PluginException;
import dev.plateau.plugin.Plugins;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Runs one domain's plug-ins, and reports those that fail. */
public final class PluginHost {
    /** A listener that falls this far behind has failed. */
    private static final int QUEUED_EVENTS = 1000;

    private final Config config;
    private final DomainConfig domain;
    private final Consumer<String> alert;
    private final Map<String, HostedPlugin> hosted = new LinkedHashMap<>();
    private final Map<String, String> problems = new ConcurrentHashMap<>();
    private final ExecutorService listening;

    /** It waits for none of them. One that cannot be made fails whenever it is called, so that rollbacks and restores go on. */
    public PluginHost(Config config, DomainConfig domain, Set<Plugin> embedded, Consumer<String> alert) {
        this.config = config;
        this.domain = domain;
        this.alert = alert;
        listening = new ThreadPoolExecutor(
                0,
                1,
                1,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(QUEUED_EVENTS),
                task -> HostedPlugin.daemon(domain.name(), "listeners", task));
        Policy policy = domain.policy();
        Supplier<Plugins> installed =
                Suppliers.memoize(() -> Plugins.load(config.plugins().folder()).and(embedded));
        policy.plugins()
                .forEach((name, options) -> hosted.put(
                        name,
                        new HostedPlugin(domain.name(), name, config.plugins().timeout(), () -> {
                            Extension extension = installed.get().create(name, options);
                            if (name.equals(policy.goal().objective()) && !(extension instanceof CellCost)) {
                                throw new PluginException(name, "is not a cost");
                            }
                            if (policy.levers().contains(name)) {
                                Plugins.leverOf(name, extension);
                            }
                            return extension;
                        })));
    }

    /**
     * Throws {@link ConfigException} if the policy names a plug-in that is not installed, or gives one a wrong option.
     *
     * @param failuresToo also if one hangs or throws as it starts. A reload must not be refused for that: it may be the
     *     edit that stops the domain
     */
    public void check(boolean failuresToo) {
        for (HostedPlugin plugin : hosted.values()) {
            plugin.failure()
                    .filter(failure -> failuresToo || (!plugin.isStarting() && failure.getCause() == null))
                    .ifPresent(failure -> {
                        throw config.policyError(
                                domain.name(), "plugins." + plugin.name, String.valueOf(failure.getMessage()));
                    });
        }
    }

    public PluginAnswers newAnswers() {
        return new PluginAnswers(this, Map.of());
    }

    /** The levers to read: power, whose baseline every cell has, and those that the policy lets move and that work. */
    public List<LeverName> levers(boolean waits) {
        return Stream.concat(
                        Levers.names(domain.policy()),
                        hosted.values().stream()
                                .filter(plugin -> waits || !plugin.isStarting())
                                .flatMap(plugin -> plugin.lever().stream()))
                .filter(lever -> lever.id().equals(Lever.POWER.id())
                        || domain.policy().reachOf(lever.id()).fromBaseline() > 0)
                .toList();
    }

    /** The message of each failure that has not passed yet. */
    public List<String> problems() {
        return problems.values().stream().sorted().distinct().toList();
    }

    /** Hands an event to the listeners, without waiting for them. */
    public void tell(Event event) {
        LoopEvent told = new LoopEvent(
                event.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                event.domain(),
                event.at(),
                event.message(),
                event.cells());
        for (HostedPlugin plugin : hosted.values()) {
            // A listener's own failure is an event too, which would fail it again.
            boolean ownFailure = event.kind() == Event.Kind.PLUGIN && problems.containsKey(plugin.name + "event");
            try {
                if (!ownFailure && (plugin.isStarting() || plugin.is(LoopListener.class))) {
                    listening.execute(new FutureTask<>(() -> plugin.is(LoopListener.class)
                            && call(plugin.name, LoopListener.class, "event", listener -> {
                                listener.on(told);
                                return true;
                            })));
                }
            } catch (RejectedExecutionException e) {
                fail(plugin.name + "event", new PluginException(plugin.name, "is " + QUEUED_EVENTS + " events behind"));
            }
        }
    }

    List<String> names(Class<? extends Extension> kind) {
        return hosted.values().stream()
                .filter(plugin -> plugin.is(kind))
                .map(plugin -> plugin.name)
                .toList();
    }

    /** Alerts once, until the plug-in has answered this question again. A number at its end only tells its instances apart. */
    <E extends Extension, T> T call(String name, Class<E> kind, String question, Function<E, T> call) {
        String subject = name + question.replaceAll("-?\\d+$", "");
        try {
            T answer = Objects.requireNonNull(hosted.get(name))
                    .run(extension -> Objects.requireNonNull(call.apply(kind.cast(extension)), "it answered null"));
            problems.remove(subject);
            return answer;
        } catch (PluginException e) {
            PluginException failure =
                    e.plugin().equals(name) ? e : new PluginException(name, "cannot be loaded: " + e.getMessage());
            fail(subject, failure);
            throw failure;
        }
    }

    private void fail(String subject, PluginException failure) {
        String message = String.valueOf(failure.getMessage());
        if (problems.put(subject, message) == null) {
            LoggerFactory.getLogger(PluginHost.class).debug("{}: {}", domain.name(), message, failure);
            alert.accept(message);
        }
    }
}
