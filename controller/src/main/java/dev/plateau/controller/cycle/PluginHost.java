package dev.plateau.controller.cycle;

import com.google.common.base.Suppliers;
import dev.plateau.config.ConfigException;
import dev.plateau.config.Durations;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Policy;
import dev.plateau.model.Cell;
import dev.plateau.model.LoadCost;
import dev.plateau.plugin.CellCost;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Extension;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.LoopEvent;
import dev.plateau.plugin.LoopListener;
import dev.plateau.plugin.Plugin;
import dev.plateau.plugin.PluginException;
import dev.plateau.plugin.Plugins;
import dev.plateau.plugin.PowerBound;
import dev.plateau.plugin.Snapshot;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs one domain's plug-ins, each call on a thread of its own and with a time limit, and reports those that fail. */
final class PluginHost {
    /** A listener that falls this far behind has failed. */
    private static final int QUEUED_EVENTS = 1000;

    private final String domain;
    private final Duration timeout;
    private final Consumer<String> alert;
    private final Map<String, Hosted> hosted = new LinkedHashMap<>();
    private final Map<String, String> problems = new ConcurrentHashMap<>();
    private final ExecutorService listening = new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.SECONDS, new ArrayBlockingQueue<>(QUEUED_EVENTS), task -> daemon("listeners", task));
    private @Nullable ConfigException mistake;

    /** A plug-in that cannot be made fails whenever it is called, so that rollbacks and restores go on without it. */
    PluginHost(Config config, DomainConfig domain, Set<Plugin> embedded, Consumer<String> alert) {
        this.domain = domain.name();
        this.alert = alert;
        timeout = config.plugins().timeout();
        Policy policy = domain.policy();

        Supplier<Plugins> installed =
                Suppliers.memoize(() -> Plugins.load(config.plugins().folder()).and(embedded));
        policy.plugins().forEach((name, options) -> {
            try {
                hosted.put(name, new Hosted(name, installed.get().create(name, options)));
                if (name.equals(policy.goal().objective())
                        && !names(CellCost.class).contains(name)) {
                    throw new PluginException(name, "is not a cost");
                }
            } catch (PluginException e) {
                mistake = config.policyError(domain.name(), "plugins." + name, String.valueOf(e.getMessage()));
                hosted.put(
                        name,
                        new Hosted(
                                name,
                                new Unusable(new PluginException(
                                        name,
                                        e.plugin().equals(name)
                                                ? e.problem()
                                                : "cannot be loaded: " + e.getMessage()))));
            }
        });
    }

    /** Throws {@link ConfigException} if a plug-in that the policy names could not be made. */
    void check() {
        if (mistake != null) {
            throw mistake;
        }
    }

    PluginAnswers newAnswers() {
        return new PluginAnswers(this, Map.of());
    }

    List<String> names(Class<? extends Extension> kind) {
        return hosted.values().stream()
                .filter(plugin -> kind.isInstance(plugin.extension))
                .map(plugin -> plugin.name)
                .toList();
    }

    /** The message of each failure that has not passed yet. */
    List<String> problems() {
        return problems.values().stream().sorted().distinct().toList();
    }

    /** Alerts once, until the plug-in has answered this question again. */
    <E extends Extension, T> T call(String name, Class<E> kind, String question, Function<E, T> call) {
        try {
            Hosted plugin = Objects.requireNonNull(hosted.get(name));
            T answer = plugin.run(
                    () -> Objects.requireNonNull(call.apply(kind.cast(plugin.extension)), "it answered null"));
            problems.remove(name + question);
            return answer;
        } catch (PluginException failure) {
            fail(name, question, failure);
            throw failure;
        }
    }

    /** Hands an event to the listeners, without waiting for them. */
    void tell(Event event) {
        LoopEvent told = new LoopEvent(
                event.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                event.domain(),
                event.at(),
                event.message(),
                event.cells());
        for (String name : names(LoopListener.class)) {
            try {
                // A listener's own failure is an event too, which would fail it again.
                if (event.kind() != Event.Kind.PLUGIN || !problems.containsKey(name + "event")) {
                    listening.execute(new FutureTask<>(() -> call(name, LoopListener.class, "event", listener -> {
                        listener.on(told);
                        return true;
                    })));
                }
            } catch (RejectedExecutionException e) {
                fail(name, "event", new PluginException(name, "is " + QUEUED_EVENTS + " events behind"));
            }
        }
    }

    private void fail(String name, String question, PluginException failure) {
        String message = String.valueOf(failure.getMessage());
        if (problems.put(name + question, message) == null) {
            LoggerFactory.getLogger(PluginHost.class).debug("{}: {}", domain, message, failure);
            alert.accept(message);
        }
    }

    private Thread daemon(String name, Runnable task) {
        Thread thread = new Thread(task, "plateau-plugin-" + domain + "-" + name);
        thread.setDaemon(true);
        return thread;
    }

    private final class Hosted {
        private final String name;
        private final Extension extension;
        private Thread latest = new Thread(() -> {});

        Hosted(String name, Extension extension) {
            this.name = name;
            this.extension = extension;
        }

        /** A thread cannot be stopped, so one that hangs is left to itself, and no second one is started. */
        synchronized <T> T run(Callable<T> call) {
            if (latest.isAlive()) {
                throw new PluginException(name, "has still not answered an earlier call");
            }
            FutureTask<T> task = new FutureTask<>(call);
            latest = daemon(name, task);
            latest.setContextClassLoader(extension.getClass().getClassLoader());
            latest.start();
            try {
                TimeUnit.NANOSECONDS.timedJoin(latest, timeout.toNanos());
                if (task.cancel(true)) {
                    throw new PluginException(
                            name, "gave no answer within " + Durations.describe(timeout) + " (plugins.timeout)");
                }
                return task.get();
            } catch (ExecutionException e) {
                throw PluginException.of(name, Objects.requireNonNullElse(e.getCause(), e));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new PluginException(name, "was interrupted");
            }
        }
    }

    private record Unusable(PluginException failure) implements Guard, CellCost {
        @Override
        public PowerBound bound(CellSnapshot cell, Snapshot domain) {
            throw failure;
        }

        @Override
        public LoadCost over(List<Cell> cells) {
            throw failure;
        }
    }
}
