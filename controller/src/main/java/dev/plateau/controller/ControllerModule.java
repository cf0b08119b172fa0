package dev.plateau.controller;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.cycle.Events;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.ran.Channels;
import dev.plateau.controller.store.Store;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Wires what all domains share. */
final class ControllerModule extends AbstractModule {
    private final Config config;
    private final Clock clock;
    private final Channels channels;

    ControllerModule(Config config, Clock clock, Channels channels) {
        this.config = config;
        this.clock = clock;
        this.channels = channels;
    }

    @Override
    protected void configure() {
        binder().requireExplicitBindings();
        binder().disableCircularProxies();
        bind(Config.class).toInstance(config);
        bind(Clock.class).toInstance(clock);
        bind(Channels.class).toInstance(channels);
        bind(Events.class).in(Singleton.class);
        bind(LeaseKeeper.class).in(Singleton.class);
        bind(Operations.class).in(Singleton.class);
    }

    @Provides
    @Singleton
    Store store() {
        return new Store(config.store());
    }
}
