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

    static Output read(Settings output, KnobType knob, List<Target> targets, InstantSource clock) {
        output.allowOnly("mode", "netconf", "provmns", "export_file", "change_folder", "deadline");
        String mode = output.choice("mode", List.of("read-only", "direct", "change-file"));
        List<String> given = INTERFACES.stream().filter(output::has).toList();
        if (given.size() > 1) {
            throw output.problem(given.get(1), "and " + given.get(0) + " are both given; keep one");
        }
        Optional<KnobReader> reader = given.stream().findFirst().map(key -> switch (key) {
            case "netconf" -> new NetconfOutput(output.section(key), knob.path(), targets);
            case "provmns" -> new ProvMnsOutput(output.section(key), knob.path());
            default -> new ExportedValues(output.path(key), knob.attribute());
        });
        if (reader.isPresent() && targets.isEmpty()) {
            throw output.problem(given.get(0), "is given, but no cell in the list has a knob_dn");
        }
        if (mode.equals("read-only")) {
            return new Output(reader, Optional.empty(), Duration.ZERO);
        }
        if (mode.equals("direct")) {
            if (!(reader.orElse(null) instanceof KnobWriter writer)) {
                throw output.problem("mode", "is direct, which needs a netconf or a provmns section");
            }
            return new Output(reader, Optional.of(writer), output.duration("deadline", Duration.ofMinutes(5)));
        }
        KnobReader readBack = reader.orElseThrow(() -> output.problem(
                "mode", "is change-file, which needs netconf, provmns or export_file to read back from"));
        return new Output(
                reader,
                Optional.of(new ChangeFiles(output.path("change_folder"), knob.attribute(), readBack, clock)),
                output.duration("deadline", Duration.ofDays(1)));
    }
}
