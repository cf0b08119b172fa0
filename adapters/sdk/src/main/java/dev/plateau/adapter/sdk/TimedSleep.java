package dev.plateau.adapter.sdk;

import dev.plateau.proto.Sleep;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetpointResult;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves {@code asleep_until} over a {@link SleepSwitch}, and wakes each cell at its end. An end is stored before its cell
 * sleeps, and is forgotten only once the cell has been read awake.
 */
final class TimedSleep implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(TimedSleep.class);
    private static final CellNumbersFile.Kind FILE =
            new CellNumbersFile.Kind("ends of sleep", "wake its cells by hand");
    private static final long TICK_MS = 200;
    private static final Duration RETRY = Duration.ofSeconds(10);

    private final Ran ran;
    private final CellLocks locks;
    private final CellNumbers ends;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(AdapterServer::worker);

    /** Cells that may be awake before their end. A later sleep of theirs would be someone else's. */
    private final Set<String> endedEarly = ConcurrentHashMap.newKeySet();

    private final Map<String, Instant> nextLooks = new ConcurrentHashMap<>();

    TimedSleep(Ran ran, CellLocks locks, @Nullable Path file) throws IOException {
        this.ran = ran;
        this.locks = locks;
        ends = new CellNumbers(file, FILE);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task logs its own failures.
    void start() {
        timer.scheduleWithFixedDelay(this::tick, 0, TICK_MS, TimeUnit.MILLISECONDS);
    }

    Map<SetpointAddress, ParameterReading> read(CheckedCells cells, List<String> cellIds) throws IOException {
        // An end that is forgotten during the read must not make our sleep look like someone else's.
        Map<String, Long> known = new HashMap<>(ends.all());
        Map<SetpointAddress, ParameterReading> readings = cells.read(SleepSwitch.DEFINITION, cellIds);
        known.putAll(ends.all());
        Map<SetpointAddress, ParameterReading> timed = new HashMap<>();
        readings.forEach((address, reading) ->
                timed.put(address, withEnd(reading, known.getOrDefault(address.cellId(), 0L))));
        return timed;
    }

    /** The caller holds the cells' locks. */
    List<SetpointResult> write(CheckedCells cells, SetParameterRequest request) throws IOException {
        List<ParameterSetpoint> setpoints = request.getSetpointsList();
        Map<SetpointAddress, ParameterReading> switches = cells.read(
                SleepSwitch.DEFINITION,
                setpoints.stream().map(ParameterSetpoint::getCellId).toList());
        ends.change(stored -> setpoints.forEach(setpoint -> Sleep.end(setpoint.getValue())
                .ifPresent(end -> stored.put(setpoint.getCellId(), end.getEpochSecond()))));
        List<SetpointResult> results = new ArrayList<>();
        SetParameterRequest.Builder switching = request.toBuilder().clearSetpoints();
        for (ParameterSetpoint setpoint : setpoints) {
            String cellId = setpoint.getCellId();
            boolean sleeps = Sleep.end(setpoint.getValue()).isPresent();
            ParameterReading now =
                    switches.getOrDefault(SetpointAddress.of(setpoint), ParameterReading.getDefaultInstance());
            nextLooks.remove(cellId);
            if (sleeps) {
                endedEarly.remove(cellId);
            } else {
                endedEarly.add(cellId);
            }
            if (sleeps && now.getValue() == SleepSwitch.ASLEEP && !now.hasPendingValue()) {
                results.add(Results.applied(cellId));
            } else {
                switching.addSetpoints(switched(cellId, sleeps ? SleepSwitch.ASLEEP : SleepSwitch.AWAKE, now));
            }
        }
        results.addAll(send(switching));
        results.stream()
                .filter(result -> result.getOutcome() == Outcome.OUTCOME_REJECTED)
                .forEach(result -> endedEarly.add(result.getCellId()));
        return results;
    }

    @Override
    public void close() throws IOException {
        timer.shutdownNow();
        try {
            timer.awaitTermination(RETRY.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (!ends.all().isEmpty()) {
            LOG.warn(
                    "{} cells may stay asleep until this adapter runs again",
                    ends.all().size());
        }
        ends.close();
    }

    private static ParameterReading withEnd(ParameterReading reading, long end) {
        ParameterReading.Builder timed = reading.toBuilder().clearAllowed();
        if (reading.hasValue()) {
            timed.setValue(reading.getValue() == SleepSwitch.ASLEEP ? (double) end : Sleep.AWAKE);
        }
        if (reading.hasPendingValue()) {
            timed.setPendingValue(reading.getPendingValue() == SleepSwitch.ASLEEP ? (double) end : Sleep.AWAKE);
        }
        boolean sleeps = reading.getValue() == SleepSwitch.ASLEEP || reading.getPendingValue() == SleepSwitch.ASLEEP;
        return timed.setFixed(reading.getFixed() || (end == 0 && sleeps)).build();
    }

    private void tick() {
        try {
            Instant now = ran.now();
            List<String> due = ends.all().keySet().stream()
                    .filter(cellId -> hasEnded(cellId, now) || endedEarly.contains(cellId))
                    .filter(cellId -> !now.isBefore(nextLooks.getOrDefault(cellId, now)))
                    .toList();
            if (due.isEmpty()) {
                return;
            }
            locks.acquire(due);
            try {
                due.forEach(cellId -> nextLooks.put(cellId, now.plus(RETRY)));
                wake(due, now);
            } finally {
                locks.release(due);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException e) {
            LOG.error("Cells whose sleep has ended cannot be woken yet: {}", e.toString());
        }
    }

    private void wake(List<String> due, Instant now) throws IOException {
        CheckedCells cells = new CheckedCells(ran);
        SetParameterRequest.Builder waking =
                SetParameterRequest.newBuilder().setRequestId("end-of-sleep-" + UUID.randomUUID());
        for (ParameterReading reading : forgetThoseAwake(cells, cells.known(due), now)) {
            boolean onItsWay = reading.hasPendingValue() && reading.getPendingValue() == SleepSwitch.AWAKE;
            if (hasEnded(reading.getCellId(), now) && !onItsWay) {
                waking.addSetpoints(switched(reading.getCellId(), SleepSwitch.AWAKE, reading));
            }
        }
        for (SetpointResult result : send(waking)) {
            LOG.info("The sleep of {} has ended: {} {}", result.getCellId(), result.getOutcome(), result.getDetail());
        }
        forgetThoseAwake(
                cells,
                waking.getSetpointsList().stream()
                        .map(ParameterSetpoint::getCellId)
                        .toList(),
                now);
    }

    /** Returns the readings of the others. */
    private List<ParameterReading> forgetThoseAwake(CheckedCells cells, List<String> cellIds, Instant now)
            throws IOException {
        List<ParameterReading> others = new ArrayList<>();
        List<String> awake = new ArrayList<>();
        for (ParameterReading reading :
                cells.read(SleepSwitch.DEFINITION, cellIds).values()) {
            String cellId = reading.getCellId();
            // A client may have set a new end while this waited for the cell's lock.
            boolean over = hasEnded(cellId, now) || endedEarly.contains(cellId);
            if (over
                    && reading.hasValue()
                    && reading.getValue() == SleepSwitch.AWAKE
                    && reading.getPendingValue() == SleepSwitch.AWAKE) {
                awake.add(cellId);
            } else {
                others.add(reading);
            }
        }
        ends.change(stored -> awake.forEach(stored::remove));
        awake.forEach(endedEarly::remove);
        return others;
    }

    private boolean hasEnded(String cellId, Instant now) {
        return ends.of(cellId) <= now.getEpochSecond();
    }

    private List<SetpointResult> send(SetParameterRequest.Builder request) throws IOException {
        return request.getSetpointsCount() == 0
                ? List.of()
                : ran.writeParameter(request.setParameter(SleepSwitch.NAME).build());
    }

    private static ParameterSetpoint switched(String cellId, double to, ParameterReading from) {
        return ParameterSetpoint.newBuilder()
                .setCellId(cellId)
                .setValue(to)
                .setExpectedValue(from.hasValue() ? from.getValue() : SleepSwitch.ASLEEP - to)
                .build();
    }
}
