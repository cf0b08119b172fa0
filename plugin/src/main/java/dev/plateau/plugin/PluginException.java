package dev.plateau.plugin;

/** A plug-in could not be loaded, or failed. The message is a sentence that names it. */
public final class PluginException extends RuntimeException {
    private final String plugin;
    private final String problem;

    /** The problem completes "Plug-in NAME ...". */
    public PluginException(String plugin, String problem) {
        super("Plug-in " + plugin + " " + problem + ".");
        this.plugin = plugin;
        this.problem = problem;
    }

    /** For whatever a plug-in's code threw. */
    public static PluginException of(String plugin, Throwable thrown) {
        if (thrown instanceof PluginException worded) {
            return worded;
        }
        PluginException failure = new PluginException(plugin, "failed: " + thrown);
        failure.initCause(thrown);
        return failure;
    }

    public String plugin() {
        return plugin;
    }

    public String problem() {
        return problem;
    }
}
