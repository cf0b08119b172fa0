package dev.plateau.plugin;

/** Hears what a domain does, in order, on a thread of its own. */
@FunctionalInterface
public interface LoopListener extends Extension {
    void on(LoopEvent event);
}
