package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.require;

import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.SetpointResult;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for read-back to show a write that must have been accepted. */
record Landing(Subject subject, Duration patience) {
    private static final long POLL_MS = 100;

    /** How long read-back may lag a write that was reported as applied. */
    private static final Duration APPLIED_GRACE = Duration.ofSeconds(10);

    void await(SetpointResult result, String value, BooleanSupplier shown) {
        boolean pending = result.getOutcome() == Outcome.OUTCOME_PENDING;
        require(
                pending || result.getOutcome() == Outcome.OUTCOME_APPLIED,
                "setting " + value + " gave " + Subject.describe(result));
        require(!pending || result.hasPendingDeadline(), "a PENDING result has no deadline");

        Duration wait = pending || patience.compareTo(APPLIED_GRACE) < 0 ? patience : APPLIED_GRACE;
        long giveUpNanos = System.nanoTime() + wait.toNanos();
        while (true) {
            // The clock is read first, so that a write that lands between the two reads is not called late.
            boolean late = pending && isPastDeadline(result);
            if (shown.getAsBoolean()) {
                return;
            }
            boolean givingUp = System.nanoTime() - giveUpNanos > 0;
            require(!late, "read-back did not show " + value + " by the pending deadline");
            require(pending || !givingUp, value + " was reported as applied, but read-back never showed it");
            Judgement.assume(!givingUp, value + " is still pending, within its deadline; wait longer");
            pause();
        }
    }

    private boolean isPastDeadline(SetpointResult result) {
        return subject.now(result.getCellId()).isAfter(WireTime.instant(result.getPendingDeadline()));
    }

    static void pause() {
        try {
            Thread.sleep(POLL_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Judgement.skip("the run was interrupted");
        }
    }
}
