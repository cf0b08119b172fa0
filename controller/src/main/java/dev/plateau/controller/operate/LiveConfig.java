package dev.plateau.controller.operate;

import dev.plateau.config.ConfigException;
import dev.plateau.controller.config.Config;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The configuration in force on one replica. A new one is taken whole or not at all: every part checks it first, and only
 * then does any apply it. Thread-safe.
 */
public final class LiveConfig {
    private static final Logger LOG = LoggerFactory.getLogger(LiveConfig.class);

    /** Something that follows the configuration. */
    public interface Part {
        /**
         * Checks a new configuration without changing anything, and returns the action that applies it.
         *
         * @throws ConfigException to refuse it
         */
        Runnable prepare(Config next);
    }

    private final List<Part> parts = new CopyOnWriteArrayList<>();
    private final List<BiConsumer<String, List<String>>> observers = new CopyOnWriteArrayList<>();
    private volatile Config config;
    private volatile @Nullable String refusal;
    private String fingerprintTried;
    private String fingerprintSeen = "";
    private Config watched;

    public LiveConfig(Config config) {
        this.config = config;
        watched = config;
        fingerprintTried = ConfigChanges.fingerprintOf(watched);
    }

    public Config get() {
        return config;
    }

    /** Why the file as it is now is not in force; empty if it is. */
    public Optional<String> refusal() {
        return Optional.ofNullable(refusal);
    }

    public void add(Part part) {
        parts.add(part);
    }

    public void remove(Part part) {
        parts.remove(part);
    }

    /** Calls the observer after each reload, with who asked and what changed. */
    public void onReload(BiConsumer<String, List<String>> observer) {
        observers.add(observer);
    }

    /**
     * Reads the file again, with the tokens and certificates that it names.
     *
     * @return a line for each setting that changed
     * @throws ConfigException with nothing changed
     */
    public synchronized List<String> reload(String actor) {
        Path file = config.file().orElseThrow(() -> new ConfigException("this controller was not started from a file"));
        fingerprintTried = ConfigChanges.fingerprintOf(watched);
        try {
            Config next = Config.read(file);
            if (!next.files().equals(watched.files())) {
                // Even if it is refused: mending a file that only the new one names must count as a change.
                watched = next;
                fingerprintTried = ConfigChanges.fingerprintOf(watched);
            }
            return apply(next, actor);
        } catch (ConfigException e) {
            refusal = e.getMessage();
            LOG.warn("Version {} of the configuration stays in force: {}", config.version(), refusal);
            throw e;
        }
    }

    /** As {@link #reload}, for a configuration that a program built. */
    public synchronized List<String> apply(Config next, String actor) {
        List<Runnable> actions = parts.stream().map(part -> part.prepare(next)).toList();
        List<String> changes = ConfigChanges.between(ConfigChanges.settingsOf(config), ConfigChanges.settingsOf(next));
        actions.forEach(Runnable::run);
        config = next;
        refusal = null;
        LOG.info(
                "Version {} of the configuration is in force: {}",
                next.version(),
                changes.isEmpty() ? "no setting changed" : String.join("; ", changes));
        observers.forEach(observer -> observer.accept(actor, changes));
        return changes;
    }

    /** Reloads if a file has changed and then stayed the same since the last call, so that one half written is not read. */
    public synchronized void reloadIfChanged() {
        String fingerprint = ConfigChanges.fingerprintOf(watched);
        boolean settled = fingerprint.equals(fingerprintSeen);
        fingerprintSeen = fingerprint;
        if (settled && !fingerprint.equals(fingerprintTried) && config.file().isPresent()) {
            try {
                reload("changed file");
            } catch (ConfigException e) {
                LOG.debug("The changed file is refused", e);
            }
        }
    }
}
