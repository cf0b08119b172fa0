package dev.plateau.controller.plugins;

import dev.plateau.config.Durations;
import dev.plateau.controller.domain.LeverName;
import dev.plateau.plugin.CellCost;
import dev.plateau.plugin.CellLever;
import dev.plateau.plugin.Extension;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.PluginException;
import dev.plateau.plugin.Plugins;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One plug-in of one domain. None of its code, from loading its jar on, runs on the caller's thread or without a time limit. */
final class HostedPlugin {
    /** @param lever null unless the extension is one */
    private record Made(Extension extension, @Nullable LeverName lever) {}

    final String name;
    private final String domain;
    private final Duration timeout;
    private final FutureTask<Made> making;
    private final long dueNanos;
    private Thread latest = new Thread(() -> {});

    /** Starts to make it, and does not wait. */
    HostedPlugin(String domain, String name, Duration timeout, Supplier<Extension> maker) {
        this.domain = domain;
        this.name = name;
        this.timeout = timeout;
        making = new FutureTask<>(() -> {
            Extension extension = maker.get();
            return new Made(
                    extension, extension instanceof CellLever ? LeverName.of(Plugins.leverOf(name, extension)) : null);
        });
        dueNanos = System.nanoTime() + timeout.toNanos();
        daemon(domain, name, making).start();
    }

    /** Why it cannot be used. The first call may wait out the time limit; one that starts late works from then on. */
    Optional<PluginException> failure() {
        try {
            made();
            return Optional.empty();
        } catch (PluginException e) {
            return Optional.of(e);
        }
    }

    /** One that could not be made counts as a guard and a cost, so that no plan is written without it. */
    boolean is(Class<? extends Extension> kind) {
        return failure().isPresent()
                ? kind == Guard.class || kind == CellCost.class
                : kind.isInstance(made().extension);
    }

    boolean isStarting() {
        return !making.isDone();
    }

    Optional<LeverName> lever() {
        return failure().isPresent() ? Optional.empty() : Optional.ofNullable(made().lever);
    }

    /** A thread cannot be stopped, so one that hangs is left to itself, and no second one is started. */
    synchronized <T> T run(Function<Extension, T> call) {
        Extension extension = made().extension;
        if (latest.isAlive()) {
            throw new PluginException(name, "has still not answered an earlier call");
        }
        FutureTask<T> task = new FutureTask<>(() -> call.apply(extension));
        latest = daemon(domain, name, task);
        latest.setContextClassLoader(extension.getClass().getClassLoader());
        latest.start();
        try {
            TimeUnit.NANOSECONDS.timedJoin(latest, timeout.toNanos());
            if (task.cancel(true)) {
                throw overdue("gave no answer");
            }
            return task.get();
        } catch (ExecutionException e) {
            throw PluginException.of(name, Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    static Thread daemon(String domain, String name, Runnable task) {
        Thread thread = new Thread(task, "plateau-plugin-" + domain + "-" + name);
        thread.setDaemon(true);
        return thread;
    }

    private Made made() {
        try {
            return making.get(dueNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            throw overdue("has not started");
        } catch (ExecutionException e) {
            throw PluginException.of(name, Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private PluginException overdue(String what) {
        return new PluginException(name, what + " within " + Durations.describe(timeout) + " (plugins.timeout)");
    }

    private PluginException interrupted() {
        Thread.currentThread().interrupt();
        return new PluginException(name, "was interrupted");
    }
}
