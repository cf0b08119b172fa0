package dev.plateau.exports.format;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.exports.network.DistinguishedName;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads VES {@code perf3gpp} events, which ONAP and O-RAN SC make of performance files. */
final class Perf3gpp {
    /** How such a file begins, when its bytes are read as ISO 8859-1. */
    static final Pattern START = Pattern.compile("(?:\u00ef\u00bb\u00bf)?\\s*(?:\\[\\s*)?\\{\\s*\"");

    /** ONAP writes milliseconds where VES asks for microseconds. This is the year 5138 in one, and 1973 in the other. */
    private static final long LEAST_MICROSECONDS = 100_000_000_000_000L;

    /** O-RAN SC writes this as the granularity, whatever the file said. */
    private static final long ASSUMED_SECONDS = 900;

    private static final long SLOWEST_CLOCK_SECONDS = 30;
    private static final long DAY_SECONDS = 86_400;

    /** The lengths that nodes measure over. Another time between a notice's two stamps is mostly its delay. */
    private static final Set<Long> USUAL_MINUTES = Set.of(1L, 2L, 5L, 10L, 30L, 60L, 720L, 1440L);

    private static final Set<String> MISSING = Set.of("NIL", "NULL");
    private static final Set<String> NOT_SUSPECT = Set.of("", "false", "0");

    private record Event(
            @Nullable Header commonEventHeader, @Nullable Fields perf3gppFields) {}

    /** VES makes the times numbers, not integers, and some senders write {@code 1.5E15}. */
    private record Header(@Nullable String domain, double startEpochMicrosec, double lastEpochMicrosec) {}

    private record Fields(@Nullable Element measDataCollection) {}

    private record Element(
            long granularityPeriod,
            @Nullable String measuredEntityDn,
            @Nullable String measuredEntityUserName,
            @Nullable List<Block> measInfoList) {}

    private record Block(
            @Nullable Names measTypes, @Nullable List<Row> measValuesList) {}

    private record Names(
            @JsonProperty("sMeasTypesList") @JsonAlias("iMeasTypesList") @Nullable
            List<String> all) {}

    private record Row(
            @Nullable String measObjInstId,
            @Nullable String suspectFlag,
            @Nullable List<Result> measResults) {}

    private record Result(
            int p,

            @JsonProperty("sValue") @JsonAlias({"iValue", "rValue"}) @Nullable
            String value) {}

    private final Path file;
    private final Contents contents;

    Perf3gpp(Path file, Contents contents) {
        this.file = file;
        this.contents = contents;
    }

    void read(InputStream in) throws IOException {
        VesEvents.read(file, in, Event.class, this::readEvent);
    }

    private void readEvent(Event event) {
        // The header's domain cannot tell: O-RAN SC leaves it empty.
        Element element = event.perf3gppFields == null ? null : event.perf3gppFields.measDataCollection;
        if (element == null) {
            return;
        }
        Header header = event.commonEventHeader;
        if (header == null || !(header.lastEpochMicrosec >= 1)) {
            throw new BadInputException(file, "the event has no lastEpochMicrosec, so its time is not known");
        }
        Instant end = instant((long) header.lastEpochMicrosec);
        long spanSeconds =
                end.getEpochSecond() - instant((long) header.startEpochMicrosec).getEpochSecond();
        Duration length = length(element.granularityPeriod, spanSeconds, end);
        TimeSpan interval = TimeSpan.ending(
                element.granularityPeriod == ASSUMED_SECONDS ? lastBoundary(end, length, header) : end, length);
        boolean mayHoldSeveral = spanSeconds > element.granularityPeriod * 1.1;

        String name = text(element.measuredEntityDn);
        DistinguishedName parent =
                DistinguishedName.parse(name.isEmpty() ? text(element.measuredEntityUserName) : name);
        Set<List<Object>> seen = new HashSet<>();
        for (Block block : all(element.measInfoList)) {
            List<String> names = all(block.measTypes == null ? null : block.measTypes.all);
            List<Boolean> wanted = names.stream().map(contents::wants).toList();
            for (Row row : all(block.measValuesList)) {
                DistinguishedName object = parent.append(DistinguishedName.parse(text(row.measObjInstId)));
                Map<String, String> values = values(names, wanted, all(row.measResults));
                for (String counter : values.keySet()) {
                    if (mayHoldSeveral && !seen.add(List.of(object, counter))) {
                        throw new BadInputException(
                                file,
                                "the event holds " + Spelling.quote(counter) + " for several intervals, and"
                                        + " perf3gpp gives none its time; have each interval reported by itself");
                    }
                }
                boolean suspect = !NOT_SUSPECT.contains(text(row.suspectFlag).toLowerCase(Locale.ROOT));
                contents.counters(new CounterRow(object, interval, suspect, values));
            }
        }
    }

    /**
     * O-RAN SC's time is that of the file's notice, which follows the interval's end, so only a slow clock puts it a
     * little before. ONAP's is the file's own, which a node may have closed early.
     */
    private static Instant lastBoundary(Instant time, Duration length, Header header) {
        boolean fromOnap = "perf3gpp".equals(header.domain) && header.lastEpochMicrosec < LEAST_MICROSECONDS;
        long unit = Math.min(length.toSeconds(), ASSUMED_SECONDS);
        long earlySeconds = fromOnap ? unit / 10 : Math.min(unit / 10, SLOWEST_CLOCK_SECONDS);
        return Instant.ofEpochSecond((time.getEpochSecond() + earlySeconds) / unit * unit);
    }

    /** The granularity, unless it is no length, or only assumed and the header's two times span another length. */
    private Duration length(long granularitySeconds, long spanSeconds, Instant end) {
        long minutes = Math.round(spanSeconds / 60.0);
        if (granularitySeconds == ASSUMED_SECONDS
                && USUAL_MINUTES.contains(minutes)
                && Math.abs(spanSeconds - 60 * minutes) <= Math.min(6 * minutes, SLOWEST_CLOCK_SECONDS)) {
            return Duration.ofMinutes(minutes);
        }
        // A lab's own length shows by times that lie exactly on its grid. From 15 to 60 minutes is a late notice.
        boolean labsOwn = granularitySeconds == ASSUMED_SECONDS
                && ((spanSeconds >= 10 && spanSeconds < ASSUMED_SECONDS) || spanSeconds > 4 * ASSUMED_SECONDS)
                && end.getEpochSecond() % spanSeconds == 0;
        if (isLength(spanSeconds) && (labsOwn || !isLength(granularitySeconds))) {
            return Duration.ofSeconds(spanSeconds);
        }
        if (!isLength(granularitySeconds)) {
            throw new BadInputException(file, "granularityPeriod is " + granularitySeconds + "; expected seconds");
        }
        return Duration.ofSeconds(granularitySeconds);
    }

    private Map<String, String> values(List<String> names, List<Boolean> wanted, List<Result> results) {
        // The names lose their positions on the way from XML, so where those have gaps only the order is left.
        boolean byOrder = results.size() == names.size()
                && IntStream.range(1, results.size()).allMatch(n -> results.get(n - 1).p < results.get(n).p);
        Map<String, String> values = new LinkedHashMap<>();
        for (int n = 0; n < results.size(); n++) {
            Result result = results.get(n);
            int index = byOrder ? n : result.p - 1;
            if (index < 0 || index >= names.size()) {
                throw new BadInputException(file, "a result has the position p=" + result.p + ", which no counter has");
            }
            if (wanted.get(index)) {
                String value = text(result.value);
                values.put(names.get(index), MISSING.contains(value.toUpperCase(Locale.ROOT)) ? "" : value);
            }
        }
        return values;
    }

    private <T> List<T> all(@Nullable List<T> list) {
        if (list != null && list.contains(null)) {
            throw new BadInputException(file, "a list in the event holds null");
        }
        return list == null ? List.of() : list;
    }

    private static boolean isLength(long seconds) {
        return seconds >= 1 && seconds <= DAY_SECONDS;
    }

    /** To the nearest second. */
    private static Instant instant(long epoch) {
        return Instant.ofEpochSecond(Math.round(epoch / (epoch < LEAST_MICROSECONDS ? 1e3 : 1e6)));
    }

    private static String text(@Nullable String text) {
        return Objects.requireNonNullElse(text, "").strip();
    }
}
