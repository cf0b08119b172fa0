package dev.plateau.adapter.o1.output;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.TableWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes changes as a file for people to carry out, beside a file that undoes them. It touches nothing itself. */
public final class ChangeFiles implements KnobWriter {
    private static final List<String> HEADER = List.of("cell", "knob_dn", "attribute", "old_value", "new_value");
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'").withZone(ZoneOffset.UTC);

    private final Path folder;
    private final String attribute;
    private final KnobReader readBack;
    private final InstantSource clock;

    public ChangeFiles(Path folder, String attribute, KnobReader readBack, InstantSource clock) {
        this.folder = folder;
        this.attribute = attribute;
        this.readBack = readBack;
        this.clock = clock;
    }

    @Override
    public Map<Target, Reading> read(List<Target> targets) {
        return readBack.read(targets);
    }

    @Override
    public synchronized Map<Target, Outcome> write(List<Change> changes) {
        Outcome outcome;
        try {
            Files.createDirectories(folder);
            String stem = freeStem();
            // The way back exists before the way forward does.
            write(
                    stem + "-backout.csv",
                    changes.stream()
                            .map(change -> new Change(change.target(), change.to(), change.from()))
                            .toList());
            write(stem + "-change.csv", changes);
            outcome = new Outcome(Outcome.Kind.PENDING, "waiting for " + stem + "-change.csv to be carried out");
        } catch (IOException e) {
            outcome = Outcome.unavailable(folder + ": " + BadInputException.reason(e));
        } catch (BadInputException e) {
            outcome = Outcome.unavailable(String.valueOf(e.getMessage()));
        }
        Map<Target, Outcome> outcomes = new HashMap<>();
        for (Change change : changes) {
            outcomes.put(change.target(), outcome);
        }
        return outcomes;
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

    private void write(String name, List<Change> changes) {
        try (TableWriter table = TableWriter.create(folder.resolve(name), HEADER)) {
            for (Change change : changes) {
                table.text(change.target().cell())
                        .text(change.target().object().toString())
                        .text(attribute);
                for (KnobValue value : List.of(change.from(), change.to())) {
                    value.number()
                            .ifPresentOrElse(
                                    number -> table.number(number.doubleValue()), () -> table.text(value.text()));
                }
                table.endRow();
            }
            table.commit();
        }
    }
}
