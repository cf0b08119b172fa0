package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.config.Settings;
import dev.plateau.adapter.o1.knob.KnobType;
import dev.plateau.adapter.o1.output.ChangeFiles;
import dev.plateau.adapter.o1.output.ExportedValues;
import dev.plateau.adapter.o1.output.KnobReader;
import dev.plateau.adapter.o1.output.KnobWriter;
import dev.plateau.adapter.o1.output.Target;
import dev.plateau.adapter.o1.output.netconf.NetconfOutput;
import dev.plateau.adapter.o1.output.provmns.ProvMnsOutput;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;

/**
 * The configured way to the knobs.
 *
 * @param reader empty if the cell list's powers are all that is known
 * @param writer empty if the adapter is read-only
 * @param deadline how long a change may stay pending
 */
record Output(Optional<KnobReader> reader, Optional<KnobWriter> writer, Duration deadline) {
    private static final List<String> INTERFACES = List.of("netconf", "provmns", "export_file");

    private enum Mode {
        READ_ONLY,
        DIRECT,
        CHANGE_FILE
    }

    private record Keys(
            Optional<Mode> mode,
            Settings netconf,
            Settings provmns,
            Optional<Path> exportFile,
            Optional<Path> changeFolder,
            Optional<Duration> deadline) {}

    static Output read(Settings output, KnobType knob, List<Target> targets, InstantSource clock) {
        Keys keys = output.bind(Keys.class);
        Mode mode = keys.mode().orElse(Mode.READ_ONLY);
        List<String> given = INTERFACES.stream().filter(output::has).toList();
        if (given.size() > 1) {
            throw output.problem(given.get(1), "and " + given.get(0) + " are both given; keep one");
        }
        Optional<KnobReader> reader = given.stream().findFirst().map(key -> switch (key) {
            case "netconf" -> new NetconfOutput(keys.netconf(), knob.path(), targets);
            case "provmns" -> new ProvMnsOutput(keys.provmns(), knob.path());
            default -> new ExportedValues(keys.exportFile().orElseThrow(), knob.attribute());
        });
        if (reader.isPresent() && targets.isEmpty()) {
            throw output.problem(given.get(0), "is given, but no cell in the list has a knob_dn");
        }
        if (mode == Mode.READ_ONLY) {
            return new Output(reader, Optional.empty(), Duration.ZERO);
        }
        if (mode == Mode.DIRECT) {
            if (!(reader.orElse(null) instanceof KnobWriter writer)) {
                throw output.problem("mode", "is direct, which needs a netconf or a provmns section");
            }
            return new Output(reader, Optional.of(writer), keys.deadline().orElse(Duration.ofMinutes(5)));
        }
        KnobReader readBack = reader.orElseThrow(() -> output.problem(
                "mode", "is change-file, which needs netconf, provmns or export_file to read back from"));
        return new Output(
                reader,
                Optional.of(new ChangeFiles(
                        output.required("change_folder", keys.changeFolder()), knob.attribute(), readBack, clock)),
                keys.deadline().orElse(Duration.ofDays(1)));
    }
}
