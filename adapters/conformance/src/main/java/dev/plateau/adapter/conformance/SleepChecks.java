package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.assume;
import static dev.plateau.adapter.conformance.Judgement.require;

import dev.plateau.proto.Sleep;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.SetpointResult;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** What the contract asks of sleep beyond any other parameter. */
record SleepChecks(Subject subject, TestSetting setting) {
    private static final Duration SHORT_SLEEP = Duration.ofSeconds(3);
    private static final int PAUSES_TO_TIME_A_CLOCK = 5;
    private static final Duration WAKE_GRACE = Duration.ofSeconds(30);

    /** The end of a run's sleeps: after the run, but soon enough if it is killed. A simulated clock may race. */
    static double testEnd(Subject subject, String cellId) {
        Duration length = subject.capabilities.getSimulatedClock() ? Duration.ofHours(23) : Duration.ofMinutes(30);
        return Sleep.until(subject.now(cellId).plus(length));
    }

    /** Whether a lower carrier of the cell's sector is on air to take its users. */
    static boolean isCovered(Subject subject, String cellId) {
        CellInfo cell = subject.cells.getOrDefault(cellId, CellInfo.getDefaultInstance());
        return !cell.getSector().isEmpty()
                && subject.cells.values().stream()
                        .filter(other -> other.getSite().equals(cell.getSite())
                                && other.getSector().equals(cell.getSector()))
                        .filter(other ->
                                cell.getRadio().isEmpty() || !other.getRadio().equals(cell.getRadio()))
                        .filter(other -> cell.hasPriority() && other.hasPriority()
                                ? other.getPriority() < cell.getPriority()
                                : other.hasFrequencyMhz() && other.getFrequencyMhz() < cell.getFrequencyMhz())
                        .map(other -> subject.readingsAtStart.getOrDefault(
                                other.getCellId(), PowerReading.getDefaultInstance()))
                        .anyMatch(other -> other.getState() == CellState.CELL_STATE_ON);
    }

    String horizon() {
        Instant now = subject.now(setting.cellId);
        refuses(now.minusSeconds(60), "an end that has passed");
        refuses(now.plus(Sleep.LONGEST.multipliedBy(2)), "an end two days away");
        return "an end that has passed or is too far is refused";
    }

    /** Puts the cell to sleep, brings the end near, and then only watches. */
    String end() {
        Duration length = subject.capabilities.getSimulatedClock() ? simulated(SHORT_SLEEP) : SHORT_SLEEP;
        setting.write(setting.requestFor(setting.other));
        double value = Sleep.until(subject.now(setting.cellId).plus(length).plusSeconds(1));
        Instant end = Sleep.end(value).orElseThrow();
        SetpointResult moved = subject.send(setting.requestFor(value)).get(0);
        require(
                moved.getOutcome() == Outcome.OUTCOME_APPLIED || moved.getOutcome() == Outcome.OUTCOME_PENDING,
                "moving the end of a sleep gave " + Subject.describe(moved));
        Duration grace = Collections.min(List.of(WAKE_GRACE, setting.patience.dividedBy(2)));
        long startNanos = System.nanoTime();
        long asleepByRightNanos = startNanos;
        while (true) {
            ParameterReading reading = setting.read();
            Instant now = subject.now(setting.cellId);
            if (reading.getValue() == Sleep.AWAKE) {
                require(!now.isBefore(end), "the cell woke at " + now + ", before its end at " + end);
                return setting.address() + " woke by itself";
            }
            long nanos = System.nanoTime();
            asleepByRightNanos = now.isBefore(end) || reading.hasPendingValue() ? nanos : asleepByRightNanos;
            require(nanos - asleepByRightNanos < grace.toNanos(), "the cell is still asleep after its end at " + end);
            assume(nanos - startNanos < setting.patience.toNanos(), "the cell is not yet due to be awake; wait longer");
            Landing.pause();
        }
    }

    /** How far a simulated clock goes in this much real time. */
    private Duration simulated(Duration real) {
        long startNanos = System.nanoTime();
        Instant start = subject.now(setting.cellId);
        for (int pause = 0; pause < PAUSES_TO_TIME_A_CLOCK; pause++) {
            Landing.pause();
        }
        long passedMs = Duration.between(start, subject.now(setting.cellId)).toMillis();
        assume(passedMs > 0, "the adapter's clock stands still");
        Duration scaled =
                Duration.ofMillis((long) ((double) passedMs * real.toNanos() / (System.nanoTime() - startNanos)));
        assume(scaled.compareTo(Sleep.LONGEST.dividedBy(2)) < 0, "the adapter's clock is too fast to watch");
        return scaled;
    }

    private void refuses(Instant end, String what) {
        subject.expect(
                Outcome.OUTCOME_NOT_ALLOWED,
                what,
                setting.requestFor(Sleep.until(end)).setValidateOnly(true));
        setting.requireUntouched(what);
    }
}
