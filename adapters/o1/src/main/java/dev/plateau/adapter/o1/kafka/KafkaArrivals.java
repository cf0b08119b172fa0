package dev.plateau.adapter.o1.kafka;

import dev.plateau.adapter.o1.kafka.KafkaMetrics.Fate;
import dev.plateau.adapter.o1.source.Arrivals;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.config.YamlSection;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.period.FindingCounts;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns Kafka messages into files: an event with counters is one, and a notice says where to fetch some. */
public final class KafkaArrivals implements Arrivals {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaArrivals.class);
    private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(20);

    /** A broken producer sends thousands of bad messages, and the counts say how many. */
    private static final int WARNINGS_PER_MINUTE = 10;

    private record Keys(List<String> topics, YamlSection files, Optional<Duration> timeout, Optional<String> metrics) {}

    private final KafkaMetrics metrics = new KafkaMetrics();
    private final Topics topics;
    private final FileServers servers;
    private final Downloads downloads;
    private boolean settled;
    private long warningsSinceNanos = System.nanoTime();
    private long warnings;

    /** Reads the section {@code input.kafka}. Messages older than {@code backlog} are history, and are never read. */
    public KafkaArrivals(YamlSection settings, Duration backlog) {
        Keys keys = settings.bind(Keys.class, ClientSettings.Keys.class);
        ClientSettings client = new ClientSettings(settings, settings.bind(ClientSettings.Keys.class, Keys.class));
        if (keys.topics.isEmpty() || !keys.topics.stream().allMatch(topic -> topic.matches("[\\w.-]{1,249}"))) {
            throw settings.problem("topics", "must be a list of topics' names, such as [pmreports, file-ready]");
        }
        Duration timeout = keys.timeout.orElse(USUAL_TIMEOUT);
        topics = new Topics(client, keys.topics.stream().distinct().toList(), timeout, backlog, metrics);
        servers = new FileServers(keys.files, timeout);
        downloads = new Downloads(servers, backlog);
        keys.metrics.ifPresent(address -> serveMetrics(settings, address));
    }

    @Override
    public void deliver(Reader reader, FindingCounts findings) throws IOException {
        Delivery delivery = new Delivery(reader, findings);
        settled = false;
        topics.catchUp(delivery::handle);
        metrics.waitingFiles(downloads.waiting());
        downloads.fetch(delivery);
        metrics.waitingFiles(downloads.waiting());
        // Only what is used counts: a topic that several regions share is never silent.
        settled = !delivery.usedAny;
    }

    @Override
    public boolean isSettled() {
        return settled;
    }

    @Override
    public void close() {
        topics.close();
        downloads.close();
        metrics.close();
    }

    private void serveMetrics(YamlSection settings, String address) {
        try {
            URI parts = URI.create("http://" + address);
            metrics.serve(new InetSocketAddress(parts.getHost(), parts.getPort()));
        } catch (IllegalArgumentException e) {
            throw settings.problem("metrics", "must be HOST:PORT, such as 127.0.0.1:9464");
        } catch (IOException e) {
            throw settings.problem("metrics", "cannot be listened on: " + e.getMessage());
        }
    }

    private void warn(String text) {
        if (System.nanoTime() - warningsSinceNanos > Duration.ofMinutes(1).toNanos()) {
            warningsSinceNanos = System.nanoTime();
            warnings = 0;
        }
        if (++warnings <= WARNINGS_PER_MINUTE) {
            LOG.warn("{}", Spelling.printable(text));
        }
    }

    private final class Delivery implements Downloads.Receiver {
        private final Reader reader;
        private final FindingCounts findings;
        private boolean usedAny;

        Delivery(Reader reader, FindingCounts findings) {
            this.reader = reader;
            this.findings = findings;
        }

        void handle(String name, byte[] message) throws IOException {
            Announcement announcement;
            try {
                announcement = Announcement.of(name, message);
            } catch (BadInputException e) {
                metrics.message(passOver(String.valueOf(e.getMessage())));
                return;
            }
            announcement.files().forEach(file -> announce(name, file));
            if (!announcement.hasCounters()) {
                metrics.message(announcement.files().isEmpty() ? Fate.UNUSED : Fate.NOTICE);
                return;
            }
            Path copy = Files.createTempFile("plateau-message", "");
            try {
                metrics.message(read(Files.write(copy, message), name));
            } finally {
                Files.deleteIfExists(copy);
            }
        }

        @Override
        public void fetched(Location location, Path copy) {
            metrics.file(read(copy, location.toString()));
        }

        @Override
        public void lost(String why) {
            metrics.file(passOver(why));
        }

        private void announce(String message, Announcement.AnnouncedFile file) {
            Optional<Location> location = servers.locate(file);
            if (location.isEmpty()) {
                lost(message + ": a file's location is not an address; one that is only a path needs files.base");
            } else if (servers.lists(location.get())) {
                downloads.add(location.get(), this);
            } else {
                findings.note(InputFinding.UNLISTED_HOST, location.get());
                metrics.file(Fate.REFUSED);
                warn(location.get() + " is not fetched, because input.kafka.files.hosts does not list its server");
            }
        }

        private Fate read(Path copy, String name) {
            FindingCounts found;
            try {
                found = reader.add(copy, name);
            } catch (BadInputException e) {
                return passOver(String.valueOf(e.getMessage()).replace(copy.toString(), name));
            }
            findings.addAll(found);
            if (found.count(InputFinding.FILE) > 0) {
                usedAny = true;
                return Fate.USED;
            }
            if (found.count(InputFinding.REPEATED_FILE) > 0) {
                return Fate.REPEATED;
            }
            found.examples(InputFinding.EMPTY_FILE).forEach(why -> warn("Nothing was used from " + why));
            return Fate.UNUSED;
        }

        private Fate passOver(String why) {
            findings.note(InputFinding.BAD_FILE, why);
            warn(why + "; it is passed over");
            return Fate.BAD;
        }
    }
}
