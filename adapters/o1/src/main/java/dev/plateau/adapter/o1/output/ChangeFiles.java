package dev.plateau.adapter.o1.output;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.TableWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes changes as a file for people to carry out, beside a file that undoes them. It touches nothing itself. */
public final class ChangeFiles {
    private static final Logger LOG = LoggerFactory.getLogger(ChangeFiles.class);
    private static final Pattern NAME = Pattern.compile("(\\d{8}T\\d{6}Z)-\\d+-(change|backout)\\.csv");
    private static final List<String> HEADER = List.of("cell", "knob_dn", "attribute", "old_value", "new_value");
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'").withZone(ZoneOffset.UTC);

    private final Path folder;
    private final Duration deadline;
    private final InstantSource clock;

    public ChangeFiles(Path folder, Duration deadline, InstantSource clock) {
        this.deadline = deadline;
        this.folder = folder;
        this.clock = clock;
    }

    /** A result for every change. They are all of one parameter. */
    public synchronized Map<ObjectAddress, ChangeResult> write(String attribute, List<AttributeChange> changes) {
        ChangeResult outcome;
        try {
            Files.createDirectories(folder);
            String stem = freeStem();
            // The way back exists before the way forward does.
            write(
                    stem + "-backout.csv",
                    attribute,
                    changes.stream()
                            .map(change -> new AttributeChange(change.target(), change.to(), change.from()))
                            .toList());
            write(stem + "-change.csv", attribute, changes);
            outcome = new ChangeResult(
                    ChangeResult.Kind.PENDING, "waiting for " + stem + "-change.csv to be carried out");
        } catch (IOException e) {
            outcome = ChangeResult.unavailable(folder + ": " + BadInputException.reason(e));
        } catch (BadInputException e) {
            outcome = ChangeResult.unavailable(String.valueOf(e.getMessage()));
        }
        Map<ObjectAddress, ChangeResult> outcomes = new HashMap<>();
        for (AttributeChange change : changes) {
            outcomes.put(change.target(), outcome);
        }
        return outcomes;
    }

    /** Takes away the files whose time is up. Nobody expects or watches their changes any more. */
    public synchronized void withdrawOverdue() {
        String newestOverdue = STAMP.format(clock.instant().minus(deadline));
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
                if (name.matches() && name.group(1).compareTo(newestOverdue) <= 0) {
                    Path archive = Files.createDirectories(folder.resolve("withdrawn"));
                    Files.move(file, archive.resolve(name.group() + ".txt"), StandardCopyOption.REPLACE_EXISTING);
                    LOG.info("Withdrew {}, as its deadline has passed", file);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            LOG.error(
                    "Change files past their deadline are still in {}, and must not be carried out: {}",
                    folder,
                    e.toString());
        }
    }

    /** Names sort in the order in which the files must be carried out. */
    private String freeStem() {
        String time = STAMP.format(clock.instant());
        for (int serial = 1; ; serial++) {
            String stem = String.format(Locale.ROOT, "%s-%03d", time, serial);
            if (!Files.exists(folder.resolve(stem + "-backout.csv"))) {
                return stem;
            }
        }
    }

    private void write(String name, String attribute, List<AttributeChange> changes) {
        boolean ofRelations =
                changes.stream().anyMatch(change -> !change.target().neighbour().isEmpty());
        List<String> header = new ArrayList<>(HEADER);
        if (ofRelations) {
            header.add("neighbour");
        }
        try (TableWriter table = TableWriter.create(folder.resolve(name), header)) {
            for (AttributeChange change : changes) {
                table.text(change.target().cell())
                        .text(change.target().object().toString())
                        .text(attribute);
                for (AttributeValue value : List.of(change.from(), change.to())) {
                    value.number()
                            .ifPresentOrElse(
                                    number -> table.number(number.doubleValue()), () -> table.text(value.text()));
                }
                if (ofRelations) {
                    table.text(change.target().neighbour());
                }
                table.endRow();
            }
            table.commit();
        }
    }
}
