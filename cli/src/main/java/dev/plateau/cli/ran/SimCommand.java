package dev.plateau.cli.ran;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.cli.CaseArgument;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.cli.OrderlyExit;
import dev.plateau.cli.o1.Rehearsal;
import dev.plateau.sim.Realism;
import dev.plateau.sim.SimulatedAdapter;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.Truth;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code plateau sim}. */
@Command(name = "sim", description = "Serve a scenario or a case as a RAN adapter, until stopped.", sortOptions = false)
public final class SimCommand implements Callable<Integer> {
    private static final int HIGHEST_PORT = 65_535;

    @Mixin
    private CaseArgument caseArgument = new CaseArgument();

    @Option(names = "--host", paramLabel = "HOST", description = "The address to listen on. Default: 127.0.0.1.")
    private String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "PORT", description = "The first port; 0 for any free. Default: 50051.")
    private int port = 50_051;

    @Option(names = "--adapters", paramLabel = "N", description = "Share the cells among N adapters, port after port.")
    private int adapterCount = 1;

    @Option(names = "--speed", paramLabel = "X", description = "Run X times faster than real time. Default: 1.")
    private double speed = 1;

    @Option(
            names = "--period",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "The length of a measurement period. Default: 15m.")
    private Duration periodLength = Duration.ofMinutes(15);

    @Option(
            names = "--start",
            paramLabel = "HH:MM",
            converter = TimeOfDay.class,
            description = "The time of day, UTC, to start at. Default: now.")
    private @Nullable LocalTime startTime;

    @Option(names = "--periods", paramLabel = "N", description = "Stop after N periods.")
    private long lastPeriod = Long.MAX_VALUE;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the scenario's users and all noise. Default: 1.")
    private long seed = 1;

    @Option(names = "--traffic-scale", paramLabel = "X", description = "Multiply all demand by X.")
    private double trafficScale = 1;

    @Option(
            names = "--fault",
            paramLabel = "NAME[:CELL][@FIRST[-LAST]]",
            description = "Make something go wrong in these periods, such as outage:C7@3-6 or stalled-feed@10.")
    private List<String> faultTexts = new ArrayList<>();

    @Option(
            names = "--export",
            paramLabel = "FOLDER",
            description = "Also write each period as 3GPP files, to rehearse with the O1 adapter.")
    private @Nullable Path exportFolder;

    @Mixin
    private RealismOptions realismOptions = new RealismOptions();

    @Mixin
    private TlsOptions tls = new TlsOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    private final AtomicInteger writesInPeriod = new AtomicInteger();
    private final CountDownLatch finished = new CountDownLatch(1);
    private long period = 1;

    public SimCommand() {}

    @Override
    public Integer call() throws IOException {
        checkFlags();
        List<AdapterServer> servers = new ArrayList<>();
        Simulator simulator = simulator();
        OrderlyExit exit = new OrderlyExit();
        try (simulator) {
            List<SimulatedAdapter> adapters = simulator.adapters(adapterCount);
            List<ScheduledFault> faults = faultTexts.stream()
                    .map(text -> new ScheduledFault(text, simulator, adapters))
                    .toList();
            for (SimulatedAdapter adapter : adapters) {
                servers.add(serve(adapter, port == 0 ? 0 : port + servers.size()));
            }
            faults.forEach(fault -> fault.startPeriod(1));
            if (exportFolder != null) {
                Rehearsal.start(simulator, exportFolder);
            }
            // The first period is measured before anyone is told to connect, so that they find something.
            Truth first = simulator.advance();
            for (int n = 0; n < servers.size(); n++) {
                print("Serving " + adapters.get(n).cellCount() + " cells on "
                        + servers.get(n).address());
            }
            finishPeriod(simulator.now(), first, faults);
            simulator.onWrite(write -> writesInPeriod.incrementAndGet());
            simulator.onOffsetWrite(write -> writesInPeriod.incrementAndGet());
            simulator.onParameterWrite(write -> writesInPeriod.incrementAndGet());
            simulator.onPeriod(truth -> finishPeriod(simulator.now(), truth, faults));
            simulator.run(speed);
            exit.stopIfRequested();
            finished.await();
        } catch (InterruptedException e) {
            spec.commandLine().getErr().println("Stopping.");
        } finally {
            servers.forEach(AdapterServer::close);
            exit.done();
        }
        return ExitCode.OK;
    }

    private void checkFlags() {
        require(speed > 0 && Double.isFinite(speed), "--speed must be above 0");
        require(
                exportFolder == null || (speed == 1 && startTime == null),
                "--export runs in real time, as the O1 adapter does; use a short --period, not --speed or --start");
        require(lastPeriod >= 1, "--periods must be 1 or more");
        require(trafficScale >= 0 && trafficScale <= 1e6, "--traffic-scale must be from 0 to 1e6");
        require(
                port >= 0 && (long) port + adapterCount - 1 <= HIGHEST_PORT,
                "--port must be from 0 to 65535, for every adapter");
    }

    private Simulator simulator() {
        Realism realism = realismOptions.realism();
        Simulator.Builder builder = caseArgument
                .simulator(caseArgument
                        .seed(seed)
                        .load(spec.commandLine().getErr())
                        .withDemandScale(trafficScale))
                .realism(realism)
                .seed(seed)
                .periodLength(periodLength);
        if (startTime != null) {
            return builder.start(LocalDate.now(ZoneOffset.UTC).atTime(startTime).toInstant(ZoneOffset.UTC))
                    .build();
        }
        long lengthMs = periodLength.toMillis();
        Instant aligned = Instant.ofEpochMilli(System.currentTimeMillis() / lengthMs * lengthMs);
        return (speed == 1 ? builder.wallClock() : builder.start(aligned)).build();
    }

    private AdapterServer serve(SimulatedAdapter adapter, int adapterPort) throws IOException {
        AdapterServer.Builder server = AdapterServer.builder(adapter)
                .host(host)
                .port(adapterPort)
                .insecure(tls.insecure())
                .epochsInMemory();
        tls.files().ifPresent(server::tls);
        return server.start();
    }

    private void finishPeriod(Instant end, Truth truth, List<ScheduledFault> faults) {
        if (period > lastPeriod) {
            return;
        }
        print(String.format(
                Locale.ROOT,
                "%s  period %d: true peak load %.3f, %d cells overloaded, %d writes",
                end,
                period,
                truth.peak(),
                truth.overloadedCells(),
                writesInPeriod.getAndSet(0)));
        if (period++ == lastPeriod) {
            finished.countDown();
        }
        faults.forEach(fault -> fault.startPeriod(period));
    }

    private void print(String line) {
        PrintWriter out = spec.commandLine().getOut();
        out.println(line);
        out.flush();
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new CommandException(otherwise);
        }
    }

    static final class TimeOfDay implements ITypeConverter<LocalTime> {
        @Override
        public LocalTime convert(String text) {
            try {
                return LocalTime.parse(text, DateTimeFormatter.ofPattern("H:mm", Locale.ROOT));
            } catch (DateTimeParseException e) {
                throw new TypeConversionException(Spelling.quote(text) + " is not a time of day; write HH:MM");
            }
        }
    }
}
