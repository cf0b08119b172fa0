package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.knob.KnobType;
import dev.plateau.adapter.o1.output.Attribute;
import dev.plateau.adapter.o1.output.AttributeChange;
import dev.plateau.adapter.o1.output.AttributeReader;
import dev.plateau.adapter.o1.output.AttributeReading;
import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.adapter.o1.output.AttributeWriter;
import dev.plateau.adapter.o1.output.ChangeFiles;
import dev.plateau.adapter.o1.output.ChangeResult;
import dev.plateau.adapter.o1.output.ExportedValues;
import dev.plateau.adapter.o1.output.ObjectAddress;
import dev.plateau.adapter.o1.output.netconf.NetconfOutput;
import dev.plateau.adapter.o1.output.provmns.ProvMnsOutput;
import dev.plateau.adapter.sdk.Results;
import dev.plateau.config.YamlSection;
import dev.plateau.ran.v1.SetpointResult;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The configured way to one parameter.
 *
 * @param reader empty if the list's values are all that is known
 * @param changeFiles present if people carry changes out
 * @param writable false if the adapter is read-only
 * @param deadline how long a change may stay pending
 */
record Output(
        String attribute,
        Optional<AttributeReader> reader,
        Optional<ChangeFiles> changeFiles,
        boolean writable,
        Duration deadline) {
    private static final Logger LOG = LoggerFactory.getLogger(Output.class);
    private static final List<String> INTERFACES = List.of("netconf", "provmns", "export_file");

    private enum Mode {
        READ_ONLY,
        DIRECT,
        CHANGE_FILE
    }

    private record Keys(
            Optional<Mode> mode,
            YamlSection netconf,
            YamlSection provmns,
            Optional<String> exportFile,
            Optional<Path> changeFolder,
            Optional<Duration> deadline) {}

    static Output read(YamlSection output, KnobType knob, List<ObjectAddress> targets, InstantSource clock) {
        Keys keys = output.bind(Keys.class);
        Mode mode = keys.mode().orElse(Mode.READ_ONLY);
        List<String> given = INTERFACES.stream().filter(output::has).toList();
        if (given.size() > 1) {
            throw output.problem(given.get(1), "give either this or " + given.get(0) + ", not both");
        }
        Optional<AttributeReader> reader = given.stream().findFirst().map(key -> switch (key) {
            case "netconf" -> new NetconfOutput(keys.netconf(), Attribute.at(knob.path()), targets);
            case "provmns" -> new ProvMnsOutput(keys.provmns(), Attribute.at(knob.path()));
            default -> new ExportedValues(output.resolve("export_file"), knob.attribute());
        });
        if (reader.isPresent() && targets.isEmpty()) {
            throw output.problem(given.get(0), "is given, but no cell in the list has a knob_dn");
        }
        if (mode == Mode.DIRECT && !(reader.orElse(null) instanceof AttributeWriter)) {
            throw output.problem("mode", "is direct, which needs a netconf or a provmns section");
        }
        if (mode == Mode.CHANGE_FILE && reader.isEmpty()) {
            throw output.problem(
                    "mode", "is change-file, which needs netconf, provmns or export_file to read back from");
        }
        Duration deadline =
                keys.deadline().orElse(mode == Mode.CHANGE_FILE ? Duration.ofDays(1) : Duration.ofMinutes(5));
        Optional<ChangeFiles> files = mode == Mode.CHANGE_FILE
                ? Optional.of(new ChangeFiles(output.required("change_folder", keys.changeFolder()), deadline, clock))
                : Optional.empty();
        return new Output(knob.attribute(), reader, files, mode != Mode.READ_ONLY, deadline);
    }

    /** The same way to another parameter. Without a server, its values come from {@code export}. */
    Output of(Attribute parameter, AttributeReader export) {
        AttributeReader other = reader.orElse(null) instanceof AttributeWriter server ? server.of(parameter) : export;
        return new Output(parameter.name(), Optional.of(other), changeFiles, writable, deadline);
    }

    boolean hasServer() {
        return reader.orElse(null) instanceof AttributeWriter;
    }

    /** Refuses targets that the server's settings cannot address. */
    void check(List<ObjectAddress> targets) {
        if (reader.orElse(null) instanceof NetconfOutput server) {
            server.check(targets);
        }
    }

    /** A reading for every target. Those without a usable value are logged. */
    Map<ObjectAddress, AttributeReading> read(
            List<ObjectAddress> targets, BiPredicate<ObjectAddress, AttributeValue> usable) {
        // First, so that a change that is no longer shown as pending has left the folder.
        changeFiles.ifPresent(ChangeFiles::withdrawOverdue);
        Map<ObjectAddress, AttributeReading> readings = new HashMap<>(
                targets.isEmpty() ? Map.of() : reader.orElseThrow().read(targets));
        readings.replaceAll((target, reading) ->
                reading.value().filter(value -> !usable.test(target, value)).isPresent()
                        ? AttributeReading.failed("\"" + reading + "\" is not a value that it takes")
                                .with(reading.permission())
                        : reading);
        List<ObjectAddress> failed = targets.stream()
                .filter(target ->
                        Objects.requireNonNull(readings.get(target)).value().isEmpty())
                .toList();
        if (!failed.isEmpty()) {
            LOG.warn(
                    "Cannot read {} values of {}, such as that of {}: {}",
                    failed.size(),
                    attribute,
                    failed.get(0).name(),
                    Objects.requireNonNull(readings.get(failed.get(0))).problem());
        }
        return readings;
    }

    /** Carries changes out, logs them, and gives their results in order. */
    List<SetpointResult> write(List<AttributeChange> changes, InstantSource clock) {
        if (changes.isEmpty()) {
            return List.of();
        }
        Map<ObjectAddress, ChangeResult> results = changeFiles.isPresent()
                ? changeFiles.get().write(attribute, changes)
                : ((AttributeWriter) reader.orElseThrow()).write(changes);
        Instant until = clock.instant().plus(deadline);
        return changes.stream()
                .map(change -> report(change, Objects.requireNonNull(results.get(change.target())), until))
                .toList();
    }

    private SetpointResult report(AttributeChange change, ChangeResult result, Instant until) {
        String cell = change.target().cell();
        LOG.info(
                "{}: {} from {} to {}: {} {}",
                change.target().name(),
                attribute,
                change.from(),
                change.to(),
                result.kind(),
                result.detail());
        return Results.towards(
                change.target().neighbour(),
                switch (result.kind()) {
                    case DONE -> Results.applied(cell);
                    case PENDING -> Results.pending(cell, until, result.detail());
                    case REFUSED -> Results.rejected(cell, result.detail());
                    case UNAVAILABLE -> Results.failed(cell, result.detail());
                });
    }
}
