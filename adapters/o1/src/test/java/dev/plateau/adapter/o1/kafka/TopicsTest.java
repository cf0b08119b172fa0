package dev.plateau.adapter.o1.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.config.YamlSection;
import dev.plateau.exports.testing.Exports;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class TopicsTest {
    private static final Duration BACKLOG = Duration.ofSeconds(4);

    @Test
    void aPartitionThatStartsAnewIsReadOnlyAsFarBackAsTheBacklog(@TempDir Path folder) throws Exception {
        Broker broker = new Broker(folder);
        YamlSection settings = Exports.settings(folder, "brokers: ['127.0.0.1:" + broker.port + "']");
        List<String> read = new ArrayList<>();
        Topics.Handler reader = (name, message) -> read.add(new String(message, StandardCharsets.UTF_8));
        try (Topics topics = new Topics(
                new ClientSettings(settings, settings.bind(ClientSettings.Keys.class)),
                List.of("pm"),
                Duration.ofMinutes(1),
                BACKLOG,
                new KafkaMetrics())) {
            broker.createTopic("pm");
            topics.catchUp(reader);
            broker.send("pm", Collections.nCopies(9, "first"));
            topics.catchUp(reader);
            broker.remake("pm");
            broker.send("pm", Collections.nCopies(3, "history"));
            Thread.sleep(BACKLOG.toMillis());
            broker.send("pm", Collections.nCopies(3, "recent"));
            topics.catchUp(reader);
        } finally {
            broker.kill();
        }
        assertThat(read).hasSize(12).containsOnly("first", "recent");
    }
}
