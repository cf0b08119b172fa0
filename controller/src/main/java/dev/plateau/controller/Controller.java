package dev.plateau.controller;

import com.google.inject.Guice;
import com.google.inject.Injector;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.cycle.DomainLoop;
import dev.plateau.controller.cycle.DomainModule;
import dev.plateau.controller.cycle.Event;
import dev.plateau.controller.cycle.Events;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.ran.Channels;
import dev.plateau.controller.store.ControllerLock;
import dev.plateau.controller.store.Leases;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoreException;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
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

    private final Config config;
    private final Optional<ControllerLock> lock;
    private final Injector injector;
    private final LeaseKeeper keeper;
    private final Scheduler scheduler;
    private final Map<DomainConfig, DomainLoop> loops = new LinkedHashMap<>();
    private boolean started;
    private boolean closed;

    private Controller(Config config, Clock clock, Channels channels, Optional<ControllerLock> lock) {
        this.config = config;
        this.lock = lock;
        injector = Guice.createInjector(new ControllerModule(config, clock, channels));
        keeper = injector.getInstance(LeaseKeeper.class);
        scheduler = new Scheduler(keeper);
        for (DomainConfig domain : config.domains()) {
            loops.put(
                    domain,
                    injector.createChildInjector(new DomainModule(domain)).getInstance(DomainLoop.class));
        }
    }

    /**
     * Wires a controller. Neither its adapters nor a PostgreSQL store need be up yet.
     *
     * @throws StoreException if a SQLite store cannot be used, or another controller has it
     */
    public static Controller open(Config config, Clock clock) {
        Channels channels = new Channels(config);
        Controller controller = null;
        try {
            controller = new Controller(config, clock, channels, ControllerLock.take(config.store()));
            if (controller.lock.isPresent()) {
                controller.injector.getInstance(Store.class).lease(Leases::current);
            }
            return controller;
        } catch (RuntimeException e) {
            channels.close();
            if (controller != null) {
                controller.close();
            }
            throw e;
        }
    }

    public Config config() {
        return config;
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
        started = true;
        scheduler.start(loops);
    }

    /**
     * Does on the caller's thread what one poll of the domain does, usually one cycle.
     *
     * @return the cycle; empty if there was nothing new, or another replica has the domain
     */
    public synchronized Optional<CycleRecord> step(String domain) {
        requireIdle();
        DomainConfig known = config.domain(domain)
                .orElseThrow(() -> new IllegalArgumentException("there is no domain \"" + domain + "\""));
        return keeper.claim(known).flatMap(Objects.requireNonNull(loops.get(known))::step);
    }

    /** Finishes the steps under way and frees the leases. Powers stay as they are. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        scheduler.stop(GRACE);
        injector.getInstance(Channels.class).close();
        try {
            keeper.leave();
        } catch (StoreException e) {
            LOG.warn("The leases are left to expire: {}", e.getMessage());
        } finally {
            injector.getInstance(Store.class).close();
            lock.ifPresent(ControllerLock::close);
        }
    }

    private void requireIdle() {
        if (started || closed) {
            throw new IllegalStateException("the controller is " + (closed ? "closed" : "already running"));
        }
    }
}
