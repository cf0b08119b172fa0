package dev.plateau.controller.cycle;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.event.DomainClock;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.event.Notices;
import dev.plateau.controller.plugins.PluginHost;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.ran.Channels;
import dev.plateau.controller.write.Actuator;
import dev.plateau.controller.write.Ledger;
import dev.plateau.controller.write.Sender;
import dev.plateau.plugin.Plugin;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Set;

/** Wires one domain's loop, in a child of the controller's injector. */
public final class DomainModule extends AbstractModule {
    private final Config config;
    private final DomainConfig domain;

    public DomainModule(Config config, DomainConfig domain) {
        this.config = config;
        this.domain = domain;
    }

    @Override
    protected void configure() {
        bind(Config.class).toInstance(config);
        bind(DomainConfig.class).toInstance(domain);
        bind(DomainLoop.class).in(Singleton.class);
        bind(Cycle.class).in(Singleton.class);
        bind(PeriodFinder.class).in(Singleton.class);
        bind(Observer.class).in(Singleton.class);
        bind(DomainCells.class).in(Singleton.class);
        bind(Recorder.class).in(Singleton.class);
        bind(Actuator.class).in(Singleton.class);
        bind(Ledger.class).in(Singleton.class);
        bind(Sender.class).in(Singleton.class);
        bind(Approvals.class).in(Singleton.class);
        bind(Restorer.class).in(Singleton.class);
        bind(Waker.class).in(Singleton.class);
        bind(EnergyLog.class).in(Singleton.class);
        bind(HourlyCheck.class).in(Singleton.class);
        bind(Archive.class).in(Singleton.class);
        bind(DayLog.class).in(Singleton.class);
        bind(DomainClock.class).in(Singleton.class);
        bind(Notices.class).in(Singleton.class);
    }

    @Provides
    @Singleton
    Adapters adapters(Channels channels, Clock clock) {
        return channels.clientsFor(config, domain, clock);
    }

    @Provides
    @Singleton
    PluginHost plugins(Set<Plugin> embedded, Notices notices) {
        return new PluginHost(
                config, domain, embedded, problem -> notices.publish(Event.Kind.PLUGIN, problem, List.of(), null));
    }
}
