package dev.plateau.adapter.o1.kafka;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.exports.format.VesEvents;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** What a message brings: counters of its own, the locations of files, or nothing for us. */
final class Announcement {
    private static final Set<String> MEASUREMENT_FILES = Set.of("", "performance", "trace");

    private final List<AnnouncedFile> files = new ArrayList<>();
    private boolean hasCounters;

    /** The location is as the node wrote it, password and all. */
    record AnnouncedFile(String sourceName, String location) {
        @Override
        public String toString() {
            return "a file of " + sourceName;
        }
    }

    private record Event(
            @Nullable Header commonEventHeader,
            @Nullable Skipped perf3gppFields,
            @Nullable JsonNode notificationFields,
            @Nullable JsonNode stndDefinedFields) {}

    private record Header(@Nullable String sourceName) {}

    private record Skipped() {}

    private Announcement() {}

    /** O-RAN SC marks a gzipped message with a header, but the bytes say so too. */
    static Announcement of(String name, byte[] message) {
        Announcement announcement = new Announcement();
        boolean gzipped = message.length > 1 && message[0] == 0x1f && message[1] == (byte) 0x8b;
        try (InputStream stored = new ByteArrayInputStream(message);
                InputStream plain = gzipped ? new GZIPInputStream(stored) : stored) {
            VesEvents.read(Path.of(name), plain, Event.class, announcement::add);
        } catch (IOException e) {
            throw new BadInputException(Path.of(name), "the message is damaged or cut short");
        }
        return announcement;
    }

    boolean hasCounters() {
        return hasCounters;
    }

    List<AnnouncedFile> files() {
        return files;
    }

    private void add(Event event) {
        hasCounters |= event.perf3gppFields != null;
        String given = event.commonEventHeader == null ? null : event.commonEventHeader.sourceName;
        String source = given == null ? "" : given;
        JsonNode notice = event.notificationFields;
        if (notice != null && notice.path("changeType").asText().equalsIgnoreCase("fileReady")) {
            for (JsonNode file : notice.path("arrayOfNamedHashMap")) {
                String location = file.at("/hashMap/location").asText();
                // O-RAN SC's example gives the folder here.
                files.add(new AnnouncedFile(
                        source,
                        location.endsWith("/") ? location + file.path("name").asText() : location));
            }
        }
        JsonNode standard = event.stndDefinedFields;
        if (standard != null && standard.at("/data/notificationType").asText().equals("notifyFileReady")) {
            for (JsonNode file : standard.at("/data/fileInfoList")) {
                if (MEASUREMENT_FILES.contains(
                        file.path("fileDataType").asText().toLowerCase(Locale.ROOT))) {
                    files.add(
                            new AnnouncedFile(source, file.path("fileLocation").asText()));
                }
            }
        }
    }
}
