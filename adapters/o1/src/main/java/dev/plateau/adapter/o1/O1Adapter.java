package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.knob.KnobType;
import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.adapter.sdk.SleepSwitch;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.config.ReadableFile;
import dev.plateau.config.YamlSection;
import dev.plateau.exports.Inputs;
import dev.plateau.exports.counter.Formulas;
import dev.plateau.exports.network.CellList;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.proto.CellRules;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.TlsFiles;
import dev.plateau.ran.v1.CellInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running O1 adapter. docs/o1.md describes its settings. */
public final class O1Adapter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(O1Adapter.class);
    private static final Duration USUAL_POLL = Duration.ofSeconds(10);
    private static final int POLLS_PER_MEND = 6;
    private static final Pattern HOST_AND_PORT = Pattern.compile("\\[?(.+?)]?:(\\d{1,5})");

    private final Feed feed;
    private final AdapterServer server;
    private final ScheduledExecutorService poller;

    private record TlsKeys(Optional<ReadableFile> caFile, ReadableFile certFile, ReadableFile keyFile) {}

    private O1Adapter(Path settingsFile, InstantSource networkClock, boolean simulated) throws IOException {
        Inputs inputs = Inputs.read(YamlSection.read(settingsFile));
        Inputs.TopKeys top = inputs.topKeys();
        Duration poll = inputs.keys()
                .poll()
                .orElse(Collections.min(List.of(USUAL_POLL, inputs.period().dividedBy(10))));
        List<ListedCell> cells = CellList.read(
                inputs.cells(),
                inputs.headings(List.of()).sites(),
                LOG::warn,
                mapping -> LOG.info("The cell list has {}", mapping));
        Formulas formulas = new Formulas(top.counters(), Optional.empty());
        KnobType knobType = KnobType.read(top.knob());

        // To replay old exports, the adapter's clock stands at the end of the newest period.
        boolean replay = inputs.keys().clock().equals(Optional.of(Inputs.Timekeeper.FILES));
        AtomicReference<Instant> newestEnd = new AtomicReference<>(Instant.EPOCH);
        InstantSource clock = replay ? () -> Objects.requireNonNull(newestEnd.get()) : networkClock;
        Output output = Output.read(top.output(), knobType, CellPowers.targets(cells), clock);
        if (replay && output.writable()) {
            throw inputs.input()
                    .problem("clock", "is files, which makes old data look fresh; it needs output.mode: read-only");
        }

        Path state = top.stateFolder().orElse(settingsFile.resolveSibling("o1-state"));
        CellPowers knobs = new CellPowers(cells, knobType, output, state, clock);
        ParameterTable parameters = new ParameterTable(inputs.top(), cells, output, state, clock);
        feed = new Feed(inputs, cells, formulas, knobs, parameters, networkClock, newestEnd::set);
        O1Ran ran = new O1Ran(
                O1Ran.capabilities(inputs.period(), formulas, output.writable(), simulated || replay).toBuilder()
                        .mergeFrom(parameters.offered())
                        .build(),
                inventory(inputs.cells(), cells, knobs, output, parameters),
                feed,
                knobs,
                parameters,
                clock);
        server = listen(
                inputs.top(),
                top,
                AdapterServer.builder(ran).epochFile(state.resolve("epochs")).ownerOnly(output.writable()));
        poller = Executors.newScheduledThreadPool(2, O1Adapter::pollerThread);
        poller.scheduleWithFixedDelay(this::poll, 0, poll.toMillis(), TimeUnit.MILLISECONDS);
        if (output.writable()) {
            poller.scheduleWithFixedDelay(
                    () -> mend(parameters), 0, POLLS_PER_MEND * poll.toMillis(), TimeUnit.MILLISECONDS);
        }
        // Apart from the feed, which a download can hold up for minutes.
        output.changeFiles()
                .ifPresent(files -> poller.scheduleWithFixedDelay(
                        files::withdrawOverdue, 0, poll.toMillis(), TimeUnit.MILLISECONDS));
    }

    /**
     * Checks the settings and starts serving. The network need not be reachable yet.
     *
     * @throws BadInputException for a mistake in the settings or the cell list
     * @throws IOException if the address or the state folder cannot be used
     */
    public static O1Adapter start(Path settingsFile) throws IOException {
        return new O1Adapter(settingsFile, InstantSource.system(), false);
    }

    /** As {@link #start(Path)}, for a simulated network that keeps its own time. */
    public static O1Adapter start(Path settingsFile, InstantSource simulatedClock) throws IOException {
        return new O1Adapter(settingsFile, simulatedClock, true);
    }

    /** {@code HOST:PORT}, as a controller names it. */
    public String address() {
        return server.address();
    }

    /** Blocks until the adapter has been closed. */
    public void awaitTermination() throws InterruptedException {
        server.awaitTermination();
    }

    /** Lets writes in progress finish, then stops. */
    @Override
    public void close() {
        poller.shutdownNow();
        server.close();
        feed.close();
    }

    private void poll() {
        try {
            feed.poll();
        } catch (RuntimeException | OutOfMemoryError e) {
            // An executor would cancel all later polls without a word.
            LOG.error("Reading the files failed", e);
        }
    }

    private static void mend(ParameterTable parameters) {
        try {
            parameters.mend();
        } catch (RuntimeException e) {
            LOG.error("Mending a half-done write failed", e);
        }
    }

    private static List<CellInfo> inventory(
            Path list, List<ListedCell> cells, CellPowers knobs, Output output, ParameterTable parameters) {
        Map<String, String> antennas = parameters.sharedObjects(OfferedParameters.TILT);
        Map<String, String> radios = parameters.sharedObjects(SleepSwitch.NAME);
        List<CellInfo> inventory = new ArrayList<>();
        for (ListedCell cell : cells) {
            CellInfo.Builder info = O1Ran.describe(cell);
            // Cells that share an object move together, whatever the list says.
            Optional.ofNullable(antennas.get(cell.name()))
                    .ifPresent(id -> info.getAntennaBuilder().setId(id));
            Optional.ofNullable(radios.get(cell.name())).ifPresent(info::setRadio);
            // With no network attached every cell has a knob, so that shadow mode can plan from files alone.
            if (knobs.isConnected(cell) || output.reader().isEmpty()) {
                info.setKnob(knobs.of(cell)
                        .describe()
                        .orElseThrow(() -> new BadInputException(
                                list,
                                "the knob has no value within the limits of cell " + Spelling.quote(cell.name()))));
            }
            CellRules.fault(info.build()).ifPresent(fault -> {
                throw new BadInputException(list, fault);
            });
            inventory.add(info.build());
        }
        return List.copyOf(inventory);
    }

    private static AdapterServer listen(YamlSection top, Inputs.TopKeys keys, AdapterServer.Builder server)
            throws IOException {
        Matcher address = HOST_AND_PORT.matcher(keys.listen().orElse("127.0.0.1:50061"));
        if (!address.matches() || Integer.parseInt(address.group(2)) > 65_535) {
            throw top.problem("listen", "must be HOST:PORT, such as 127.0.0.1:50061");
        }
        server.host(address.group(1))
                .port(Integer.parseInt(address.group(2)))
                .insecure(keys.insecure().orElse(false));
        keys.tokenFile().ifPresent(server::tokenFile);
        if (top.has("tls")) {
            TlsKeys tls = keys.tls().bind(TlsKeys.class);
            server.tls(new TlsFiles(
                    tls.caFile().map(ReadableFile::path).orElse(null),
                    tls.certFile().path(),
                    tls.keyFile().path()));
        }
        try {
            return server.start();
        } catch (IllegalArgumentException e) {
            throw top.problem("listen", "is refused: " + e.getMessage());
        }
    }

    private static Thread pollerThread(Runnable task) {
        Thread thread = new Thread(task, "o1-files");
        thread.setDaemon(true);
        return thread;
    }
}
