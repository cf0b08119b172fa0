package dev.plateau.controller;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.multibindings.Multibinder;
import dev.plateau.controller.event.EventOutbox;
import dev.plateau.controller.event.Events;
import dev.plateau.controller.operate.LiveConfig;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.operate.ReplicaHealth;
import dev.plateau.controller.ran.Channels;
import dev.plateau.controller.store.Store;
import dev.plateau.plugin.Plugin;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Wires what all domains share, and what outlives a change of configuration. */
final class ControllerModule extends AbstractModule {
    private final LiveConfig config;
    private final Clock clock;

    ControllerModule(LiveConfig config, Clock clock) {
        this.config = config;
        this.clock = clock;
    }

    @Override
    protected void configure() {
        binder().requireExplicitBindings();
        binder().disableCircularProxies();
        Multibinder.newSetBinder(binder(), Plugin.class);
        bind(LiveConfig.class).toInstance(config);
        bind(Clock.class).toInstance(clock);
        bind(Channels.class).in(Singleton.class);
        bind(ReplicaHealth.class).in(Singleton.class);
        bind(LeaseKeeper.class).in(Singleton.class);
        bind(Troubles.class).in(Singleton.class);
        bind(Scheduler.class).in(Singleton.class);
    }

    @Provides
    @Singleton
    Store store() {
        return new Store(config.get().store());
    }

    @Provides
    @Singleton
    EventOutbox outbox(Store store) {
        return new EventOutbox(store);
    }

    @Provides
    @Singleton
    Events events(EventOutbox outbox) {
        return new Events(outbox);
    }

    @Provides
    @Singleton
    Operations operations(Store store, ReplicaHealth health) {
        return new Operations(config, store, health, clock);
    }
}
