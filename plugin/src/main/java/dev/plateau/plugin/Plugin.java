package dev.plateau.plugin;

/**
 * Makes an {@link Extension} under a name. A jar lists its plug-ins in {@code META-INF/services/dev.plateau.plugin.Plugin},
 * and each needs a public constructor without arguments.
 */
public interface Plugin {
    /** Its name in the policy, in history and in metrics: lower-case letters, digits and hyphens. */
    String name();

    /**
     * Makes the extension for one domain, which calls it on one thread at a time.
     *
     * @throws IllegalArgumentException if an option is wrong
     */
    Extension create(PluginOptions options);
}
