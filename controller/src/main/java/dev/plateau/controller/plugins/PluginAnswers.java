package dev.plateau.controller.plugins;

import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.store.Cbor;
import dev.plateau.plugin.Extension;
import dev.plateau.plugin.PluginException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a domain's plug-ins answered in one cycle. It is stored with the cycle, so that replay needs none of them. */
public final class PluginAnswers implements PluginCalls {
    /** An answer in its stored form, or the plug-in's problem. */
    public record Answer(byte[] content, @Nullable String problem) {}

    private final Map<String, Answer> byQuestion;

    private final @Nullable PluginHost host;

    /** With no host, only the questions that have answers can be asked. */
    public PluginAnswers(@Nullable PluginHost host, Map<String, Answer> byQuestion) {
        this.host = host;
        this.byQuestion = new ConcurrentSkipListMap<>(byQuestion);
    }

    public Map<String, Answer> byQuestion() {
        return new TreeMap<>(byQuestion);
    }

    @Override
    public List<String> names(Class<? extends Extension> kind) {
        Answer names = byQuestion.computeIfAbsent(
                kind.getSimpleName(),
                key -> new Answer(Cbor.encode(host == null ? List.of() : host.names(kind)), null));
        return List.of(Cbor.decode(names.content(), String[].class));
    }

    @Override
    public <E extends Extension, T> T ask(
            String name, Class<E> kind, String question, Class<T> type, Function<E, T> call) {
        Answer answer = byQuestion.computeIfAbsent(name + ": " + question, key -> {
            try {
                return host == null
                        ? new Answer(new byte[0], "was not asked for its " + question + " when the cycle ran")
                        : new Answer(Cbor.encode(host.call(name, kind, question, call)), null);
            } catch (PluginException e) {
                return new Answer(new byte[0], e.problem());
            }
        });
        if (answer.problem() != null) {
            throw new PluginException(name, answer.problem());
        }
        return Cbor.decode(answer.content(), type);
    }
}
