package dev.plateau.exports;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.plateau.casefile.table.Times;
import dev.plateau.config.Range;
import dev.plateau.config.YamlSection;
import dev.plateau.exports.heading.Headings;
import dev.plateau.exports.period.Collector;
import dev.plateau.exports.source.ExportTree;
import dev.plateau.exports.source.LocalFolder;
import dev.plateau.exports.source.SftpFolder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The settings that the adapter and the import share: the cells, and where and how their files are read. */
public record Inputs(YamlSection top, TopKeys topKeys, Keys keys, Times times, Duration period, int samplesPerCell) {
    static final List<String> DATE_ORDERS = List.of("day-first", "month-first");

    private static final Duration USUAL_PERIOD = Duration.ofMinutes(15);

    public record TopKeys(
            Optional<String> listen,
            YamlSection tls,
            Optional<Boolean> insecure,
            Optional<Path> tokenFile,
            Optional<Path> stateFolder,
            Optional<Path> cells,
            YamlSection input,
            YamlSection counters,
            YamlSection knob,
            YamlSection offsets,
            YamlSection parameters,
            YamlSection output) {}

    /** The section {@code input}. */
    public record Keys(
            Optional<Path> folder,
            YamlSection sftp,
            YamlSection kafka,
            Optional<Duration> period,
            Optional<ZoneId> timeZone,
            Optional<String> dateOrder,
            Optional<Duration> poll,
            @JsonProperty("wait") Optional<Duration> patience,
            @Range(from = 1, to = 1_000_000) Optional<Integer> samplesPerCell,
            Optional<Timekeeper> clock,
            YamlSection columns) {}

    public enum Timekeeper {
        WALL,
        FILES
    }

    public static Inputs read(YamlSection top) {
        TopKeys topKeys = top.bind(TopKeys.class);
        YamlSection input = topKeys.input();
        Keys keys = input.bind(Keys.class);
        Duration period = keys.period().orElse(USUAL_PERIOD);
        if (!dividesADay(period)) {
            throw input.problem("period", "must be whole seconds that divide a day, such as 5m, 15m or 1h");
        }
        Times.DateOrder order = keys.dateOrder()
                .map(given -> dateOrder(input.choice("date_order", given, DATE_ORDERS)))
                .orElse(Times.DateOrder.UNKNOWN);
        int samplesPerCell = keys.samplesPerCell().orElse(Collector.DEFAULT_SAMPLES_PER_CELL);
        return new Inputs(
                top, topKeys, keys, new Times(keys.timeZone().orElse(ZoneOffset.UTC), order), period, samplesPerCell);
    }

    static boolean dividesADay(Duration period) {
        return !period.isZero()
                && period.toMillisPart() == 0
                && Duration.ofDays(1).toSeconds() % period.toSeconds() == 0;
    }

    static Times.DateOrder dateOrder(String word) {
        return Times.DateOrder.valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public YamlSection input() {
        return topKeys.input();
    }

    /** The synonyms, after these choices and those of {@code input.columns}. */
    public Headings headings(List<Map.Entry<String, String>> first) {
        List<Map.Entry<String, String>> choices = new ArrayList<>(first);
        keys.columns.entries(String.class).forEach((field, heading) -> {
            try {
                choices.add(Map.entry(Headings.fieldNamed(field), heading));
            } catch (IllegalArgumentException e) {
                throw input().problem("columns", String.valueOf(e.getMessage()));
            }
        });
        return new Headings(choices);
    }

    public Path cells() {
        return top.required("cells", topKeys.cells());
    }

    public ExportTree source() {
        if (input().has("folder") == input().has("sftp")) {
            throw input().problem("folder", "give either this or input.sftp");
        }
        return keys.folder().<ExportTree>map(LocalFolder::new).orElseGet(() -> new SftpFolder(keys.sftp()));
    }
}
