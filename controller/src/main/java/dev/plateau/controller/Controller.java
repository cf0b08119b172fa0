package dev.plateau.controller;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.util.Modules;
import dev.plateau.config.ConfigException;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.cycle.DomainLoop;
import dev.plateau.controller.cycle.DomainModule;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.event.EventOutbox;
import dev.plateau.controller.event.Events;
import dev.plateau.controller.operate.ConfigChanges;
import dev.plateau.controller.operate.LiveConfig;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.ran.Channels;
import dev.plateau.controller.store.ControllerLock;
import dev.plateau.controller.store.Leases;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoreException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One replica of the controller. Either {@link #start} it, or {@link #step} it, as in virtual time:
 *
 * <pre>{@code
 * try (Controller controller = Controller.open(Config.read(file), Clock.systemUTC())) {
 *     controller.step("city").ifPresent(cycle -> System.out.println(cycle.reason()));
 * }
 * }</pre>
 */
public final class Controller implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Controller.class);

    /** How long closing waits for a step under way. What is cut short is on record, and the next start finishes it. */
    private static final Duration GRACE = Duration.ofSeconds(20);

    private static final int LONGEST_AUDIT_DETAIL = 1000;

    private final LiveConfig config;
    private final Optional<ControllerLock> lock;
    private final Injector injector;
    private final Store store;
    private final Channels channels;
    private final LeaseKeeper keeper;
    private final Scheduler scheduler;
    private volatile List<DomainLoop> loops = List.of();
    private boolean started;
    private boolean closed;

    private Controller(Config first, Clock clock, Optional<ControllerLock> lock, Module... more) {
        this.lock = lock;
        config = new LiveConfig(first);
        injector = Guice.createInjector(new ControllerModule(config, clock), Modules.combine(more));
        store = injector.getInstance(Store.class);
        channels = injector.getInstance(Channels.class);
        keeper = injector.getInstance(LeaseKeeper.class);
        scheduler = injector.getInstance(Scheduler.class);
        config.add(next -> prepare(next, loop -> loop.checkPlugins(false)));
        config.onReload(this::audit);
    }

    /**
     * Wires a controller. Neither its adapters nor a PostgreSQL store need be up yet.
     *
     * @throws StoreException if a SQLite store cannot be used, or another controller has it
     */
    public static Controller open(Config config, Clock clock, Module... more) {
        Controller controller = new Controller(config, clock, ControllerLock.take(config.store()), more);
        try {
            // A restore must work without the plug-ins, so only starting insists on them.
            controller.prepare(config, loop -> {}).run();
            if (controller.lock.isPresent()) {
                controller.store.lease(Leases::current);
            }
            return controller;
        } catch (RuntimeException e) {
            controller.close();
            throw e;
        }
    }

    /**
     * Checks all that opening a controller would, short of its store and its adapters, which it does not touch.
     *
     * @throws ConfigException for the first mistake
     */
    public static void check(Config config) {
        try (Controller unopened = new Controller(config, Clock.systemUTC(), Optional.empty())) {
            unopened.prepare(config, loop -> loop.checkPlugins(true));
        }
    }

    /** The configuration in force now. */
    public Config config() {
        return config.get();
    }

    /** The way to change the configuration, and to follow it. A domain takes a new one between two steps. */
    public LiveConfig liveConfig() {
        return config;
    }

    public EventOutbox outbox() {
        return injector.getInstance(EventOutbox.class);
    }

    public Operations operations() {
        return injector.getInstance(Operations.class);
    }

    /** Calls the listener for each event of the domains that this replica runs, on the domain's thread: it must not block. */
    public void listen(Consumer<Event> listener) {
        injector.getInstance(Events.class).listen(listener);
    }

    /** Runs this replica's share of the domains in the background, until it is closed. */
    public synchronized void start() {
        requireIdle();
        loops.forEach(loop -> loop.checkPlugins(true));
        started = true;
        scheduler.start();
    }

    /**
     * Does on the caller's thread what one poll of the domain does, usually one cycle.
     *
     * @return the cycle; empty if there was nothing new, or another replica has the domain
     */
    public synchronized Optional<CycleRecord> step(String domain) {
        requireIdle();
        if (config().domain(domain).isEmpty()) {
            throw new IllegalArgumentException("there is no domain \"" + domain + "\"");
        }
        return scheduler.stepNow(domain);
    }

    /** Finishes the steps under way and frees the leases. Settings stay as they are. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        scheduler.stop(GRACE);
        channels.close();
        try {
            keeper.leave();
        } catch (StoreException e) {
            LOG.warn("The leases are left to expire: {}", e.getMessage());
        } finally {
            store.close();
            lock.ifPresent(ControllerLock::close);
        }
    }

    private Runnable prepare(Config next, Consumer<DomainLoop> check) {
        if (!store.accepts(next.store())) {
            throw next.error("store", "its file, url, user and lease can change only with a restart");
        }
        Object membership = ConfigChanges.membershipOf(next);
        Runnable reconnect = channels.prepare(next);
        List<DomainRunner.Assignment> assignments = next.domains().stream()
                .map(domain -> new DomainRunner.Assignment(domain, loopOf(next, domain), membership))
                .toList();
        List<DomainLoop> nextLoops =
                assignments.stream().map(DomainRunner.Assignment::loop).toList();
        nextLoops.forEach(check);
        return () -> {
            loops = nextLoops;
            reconnect.run();
            store.reconfigure(next.store());
            scheduler.assign(assignments);
        };
    }

    private DomainLoop loopOf(Config next, DomainConfig domain) {
        try {
            return injector.createChildInjector(new DomainModule(next, domain)).getInstance(DomainLoop.class);
        } catch (ProvisionException | CreationException e) {
            throw e.getCause() instanceof ConfigException mistake ? mistake : e;
        }
    }

    private void audit(String actor, List<String> changes) {
        String all = "version " + config().version() + ": "
                + (changes.isEmpty() ? "tokens and certificates read again" : String.join("; ", changes));
        String detail = all.length() > LONGEST_AUDIT_DETAIL ? all.substring(0, LONGEST_AUDIT_DETAIL) + "..." : all;
        Clock clock = injector.getInstance(Clock.class);
        try {
            store.transact(tables -> {
                config().domains()
                        .forEach(domain -> tables.audit()
                                .add(
                                        tables.documents(domain.name()).now(clock),
                                        actor,
                                        domain.name(),
                                        "reload",
                                        null,
                                        detail));
                return detail;
            });
        } catch (StoreException e) {
            LOG.warn("The reload is not in the audit record: {}", e.getMessage());
        }
    }

    private void requireIdle() {
        if (started || closed) {
            throw new IllegalStateException("the controller is " + (closed ? "closed" : "already running"));
        }
    }
}
