package dev.plateau.controller.domain;

import dev.plateau.plugin.Extension;
import java.util.List;
import java.util.function.Function;

/** How deciding reaches a domain's plug-ins: live, with a time limit, or in replay from the answers that they gave. */
public interface PluginCalls {
    /** The names of the plug-ins of this kind, in the policy's order. */
    List<String> names(Class<? extends Extension> kind);

    /**
     * The answer to a question, which a cycle asks once.
     *
     * @throws PluginException if the plug-in throws, hangs or answers null
     */
    <E extends Extension, T> T ask(String name, Class<E> kind, String question, Class<T> answer, Function<E, T> call);
}
