package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.assume;
import static dev.plateau.adapter.conformance.Judgement.require;

import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Values;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.Status;
import java.util.function.Supplier;

/**
 * The checks that really write one parameter. On a sound adapter they raise no epoch above 1, the lowest that a
 * controller uses, so they never fence one out.
 */
final class WriteChecks {
    private final Subject subject;
    private final TestSetting setting;
    private final String name;
    private boolean writesLand;

    WriteChecks(Subject subject, TestSetting setting) {
        this.subject = subject;
        this.setting = setting;
        this.name = setting.parameter.getName();
    }

    void runAll(Checklist checklist, String prefix) {
        try {
            checklist.run(prefix + "fencing", fromOriginal(this::fencing));
            checklist.run(prefix + "dry-run", fromOriginal(this::dryRun));
            checklist.run(prefix + "limits", fromOriginal(this::limits));
            checklist.run(
                    prefix + "expected-" + (prefix.isEmpty() ? name : "value"), fromOriginal(this::expectedValue));
            writesLand = checklist.run(prefix + "write", fromOriginal(this::write));
            checklist.run(prefix + "idempotency", fromOriginal(this::idempotency));
            if (name.equals(OfferedParameters.ASLEEP_UNTIL)) {
                SleepChecks sleep = new SleepChecks(subject, setting);
                checklist.run(prefix + "horizon", fromOriginal(sleep::horizon));
                checklist.run(prefix + "end", fromOriginal(() -> {
                    assume(writesLand, "it needs a write that lands");
                    return sleep.end();
                }));
            }
        } finally {
            checklist.runEvenIfInterrupted(
                    prefix + "restore",
                    () -> Judgement.restoring(
                            setting.address() + " back to " + setting.inWords(setting.original), setting::restore));
        }
    }

    /** Keeps what one check left behind on a broken adapter from failing the next. */
    private Supplier<String> fromOriginal(Supplier<String> check) {
        return () -> {
            try {
                setting.restore();
            } catch (Judgement e) {
                throw Judgement.skip("the original value is not back: " + e.getMessage());
            }
            return check.get();
        };
    }

    private String fencing() {
        if (setting.epoch() == 0) {
            subject.send(setting.requestFor(setting.original).setEpoch(1));
            require(setting.epoch() == 1, "a request with epoch 1 did not raise the cell's epoch from 0");
        }
        long epoch = setting.epoch();
        SetpointResult result = subject.expect(
                Outcome.OUTCOME_FENCED,
                "a write with a stale epoch",
                setting.requestFor(setting.other).setEpoch(epoch - 1));
        require(result.getEpoch() == epoch, "a FENCED result does not give the cell's epoch");
        require(setting.epoch() == epoch, "a stale write changed the cell's epoch");
        setting.requireUntouched("a fenced write");
        return "epoch " + (epoch - 1) + " is refused after " + epoch;
    }

    private String dryRun() {
        long epoch = setting.epoch();
        SetpointResult result = subject.send(
                        setting.requestFor(setting.other).setEpoch(epoch + 1).setValidateOnly(true))
                .get(0);
        setting.requireUntouched("a validate-only request");
        require(setting.epoch() == epoch, "a validate-only request raised the epoch");
        require(result.getOutcome() == Outcome.OUTCOME_VALID, "a sound setpoint gave " + Subject.describe(result));
        return "validate-only leaves the value and the epoch alone";
    }

    /** Each probe is only just outside what is allowed, so that an adapter that takes it does little harm. */
    private String limits() {
        refuses(setting.allowed.getMax() + move(), "a value above the maximum");
        if (setting.allowed.hasMin()) {
            refuses(setting.allowed.getMin() - move(), "a value below the minimum");
        }
        double between = (setting.original + setting.other) / 2;
        // SetOffsets carries whole decibels, so it has no way to ask for half a step.
        if (!Values.allows(setting.allowed, between) && !name.equals(OfferedParameters.OFFSET)) {
            refuses(between, "a value between two steps");
        }
        SetParameterRequest.Builder empty = setting.requestFor(setting.original).setValidateOnly(true);
        empty.getSetpointsBuilder(0).clearValue();
        Subject.expectError(Status.Code.INVALID_ARGUMENT, "a setpoint without a value", () -> subject.send(empty));
        return "values that are not allowed are refused";
    }

    private void refuses(double value, String what) {
        subject.expect(
                Outcome.OUTCOME_NOT_ALLOWED, what, setting.requestFor(value).setValidateOnly(true));
        if (Math.abs(value - setting.original) <= 2 * move()) {
            subject.expect(Outcome.OUTCOME_NOT_ALLOWED, what, setting.requestFor(value));
        }
        setting.requireUntouched(what);
    }

    private String expectedValue() {
        SetParameterRequest.Builder request = setting.requestFor(setting.other);
        request.getSetpointsBuilder(0).setExpectedValue(setting.original - 4 * move());
        SetpointResult result = subject.expect(Outcome.OUTCOME_CONFLICT, "a wrong expected value", request);
        require(
                result.hasActualValue() && Values.same(setting.allowed, result.getActualValue(), setting.original),
                "a CONFLICT result does not give the value in force");
        setting.requireUntouched("a conflicting write");
        return "a wrong one gives CONFLICT";
    }

    private String write() {
        SetpointResult result = setting.write(setting.requestFor(setting.other));
        return setting.address() + " went from " + setting.inWords(setting.original) + " to "
                + setting.inWords(setting.other)
                + (result.getOutcome() == Outcome.OUTCOME_PENDING ? ", after pending" : "");
    }

    /** Once its write has been undone, a request would pass every other check again: only its id can stop it. */
    private String idempotency() {
        assume(writesLand, "it needs a write that lands");
        SetParameterRequest.Builder request = setting.requestFor(setting.other);
        SetpointResult first = setting.write(request);
        setting.restore();
        SetpointResult second = subject.send(request).get(0);
        setting.requireUntouched("a repeated request");
        require(second.equals(first), "a repeated request gave another result: " + Subject.describe(second));
        SetParameterRequest.Builder different =
                setting.requestFor(setting.original).setRequestId(request.getRequestId());
        Subject.expectError(Status.Code.ALREADY_EXISTS, "a used id on another request", () -> subject.send(different));
        return "a repeated request is answered, and not carried out";
    }

    private double move() {
        return Math.abs(setting.other - setting.original);
    }
}
