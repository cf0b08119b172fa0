package dev.plateau.cli;

import dev.plateau.casefile.Case;
import dev.plateau.casefile.CaseReader;
import dev.plateau.casefile.table.AtomicFile;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.model.Network;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Scenario;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A picocli mixin for the network that a command works on: a case's folder, or else a scenario's name. */
public final class CaseArgument {
    @Parameters(
            index = "0",
            paramLabel = "CASE",
            description = "A folder with cells.csv and samples.csv, or a scenario: stadium, macro or sites.")
    private String name = "";

    @Option(names = "--noise-figure-db", paramLabel = "DB", description = "The receivers' noise figure. Default: 9.")
    private @Nullable Double noiseFigureDb;

    private final CaseReader reader = new CaseReader();
    private final List<String> notes = new ArrayList<>();
    private long seed = 1;
    private @Nullable Case read;
    private @Nullable Scenario<?> built;

    /** The argument as it was given. */
    public String name() {
        return name;
    }

    /** Sets the seed of a scenario. A case has none. */
    public CaseArgument seed(long value) {
        seed = value;
        return this;
    }

    /** Numbers a case's cells by their names. */
    public CaseArgument cellsByName() {
        reader.cellsByName();
        return this;
    }

    /** Limits the threads that read a case. */
    public CaseArgument threads(int count) {
        reader.threads(count);
        return this;
    }

    /** Sets the zone of a case whose times have no offset from UTC. */
    public CaseArgument zone(ZoneId zone) {
        reader.zone(zone);
        return this;
    }

    /** Takes a case's periods from another file, or keeps only the one at this time. Either may be null. */
    public CaseArgument periods(@Nullable Path file, @Nullable String only) {
        if ((file != null || only != null) && !Files.isDirectory(Path.of(name)) && Scenario.NAMES.contains(name)) {
            throw new CommandException(
                    "periods need a case; write one with \"plateau scenario " + name + " --out DIR\"");
        }
        if (file != null) {
            reader.periodsFrom(file);
        }
        if (only != null) {
            reader.onlyPeriod(only);
        }
        return this;
    }

    public boolean hasPeriods() {
        return Files.isDirectory(Path.of(name)) && CaseReader.hasPeriods(Path.of(name));
    }

    /** Reads the case or builds the scenario. Notes and progress go to {@code err}. */
    public Network load(PrintWriter err) {
        Path folder = Path.of(name);
        if (!Files.isDirectory(folder)) {
            Optional<Scenario<?>> scenario = Scenario.named(name);
            if (scenario.isPresent()) {
                return build(scenario.get());
            } else if (!Files.exists(folder)) {
                throw new CommandException(Spelling.printable(name) + ": no such folder or scenario"
                        + Spelling.didYouMean(name, Scenario.NAMES));
            }
        }
        ProgressLines progress = new ProgressLines(err);
        read = reader.noiseFigureDb(noiseFigureDb == null ? Network.DEFAULT_NOISE_FIGURE_DB : noiseFigureDb)
                .onProgress(line -> progress.offer(() -> "reading samples: line " + line))
                .onNote(note -> {
                    notes.add(note);
                    err.println("note: " + note);
                })
                .read(folder);
        return read.network();
    }

    /** A simulator of the network that {@link #load} gave, whose limits and demand may have been changed since. */
    public Simulator.Builder simulator(Network network) {
        return built == null ? Simulator.builder(network) : Simulator.builder(built, network);
    }

    /** What {@link #load} read from files; empty for a scenario. */
    public Optional<Case> files() {
        return Optional.ofNullable(read);
    }

    /** The notes that {@link #load} printed. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Fails, before any long work, if an output could not be written or would replace one of the case's files. */
    public void checkOutput(@Nullable Path output) throws IOException {
        if (output == null) {
            return;
        }
        AtomicFile.checkWritable(output);
        if (Files.isDirectory(Path.of(name))) {
            requireOutside(Path.of(name), output);
        }
    }

    /** Fails if writing the output would replace one of the case's files, or would be read as one. */
    public static void requireOutside(Path folder, Path output) throws IOException {
        if (CaseReader.isPartOfCase(folder, output)) {
            throw new CommandException(output + " is part of the case; write the result somewhere else");
        }
    }

    private Network build(Scenario<?> scenario) {
        if (noiseFigureDb != null && noiseFigureDb != Network.DEFAULT_NOISE_FIGURE_DB) {
            throw new CommandException(
                    "--noise-figure-db needs a case; write one with \"plateau scenario " + name + " --out DIR\"");
        }
        built = scenario.seed(seed);
        return built.build();
    }
}
