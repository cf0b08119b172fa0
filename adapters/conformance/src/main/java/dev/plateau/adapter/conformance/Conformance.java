package dev.plateau.adapter.conformance;

import dev.plateau.adapter.conformance.Finding.Verdict;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.ran.v1.ParameterDefinition;
import io.grpc.Channel;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of the contract's checks against an adapter. It changes nothing unless writes are allowed; it then moves each
 * parameter at one address by one step, and restores it even if its thread is interrupted.
 *
 * <pre>{@code
 * List<Finding> findings = Conformance.of(channel).allowWrites(true).run();
 * assert Conformance.passed(findings);
 * }</pre>
 */
public final class Conformance {
    private final Channel channel;
    private boolean allowWrites;
    private @Nullable String cellId;
    private Duration callTimeout = Duration.ofSeconds(60);
    private Duration patience = Duration.ofMinutes(2);
    private Consumer<Finding> listener = finding -> {};

    private Conformance(Channel channel) {
        this.channel = channel;
    }

    public static Conformance of(Channel channel) {
        return new Conformance(channel);
    }

    /** Whether no check failed. */
    public static boolean passed(List<Finding> findings) {
        return findings.stream().noneMatch(finding -> finding.verdict() == Verdict.FAIL);
    }

    public Conformance allowWrites(boolean value) {
        allowWrites = value;
        return this;
    }

    /** The only cell that may be written or fenced. By default the first suitable one is written. */
    public Conformance cell(String value) {
        cellId = value;
        return this;
    }

    /** The deadline of each call; a minute by default. */
    public Conformance callTimeout(Duration value) {
        callTimeout = value;
        return this;
    }

    /** How long to wait for a pending write; two minutes by default. */
    public Conformance patience(Duration value) {
        patience = value;
        return this;
    }

    /** Hears of each finding as it is made. */
    public Conformance onFinding(Consumer<Finding> value) {
        listener = value;
        return this;
    }

    /** Runs the checks. It stops early at a failure that would leave the rest nothing to stand on. */
    public List<Finding> run() {
        Checklist checklist = new Checklist(listener);
        Subject subject = new Subject(channel, callTimeout);
        ServiceChecks service = new ServiceChecks(subject);
        if (!checklist.run("capabilities", service::capabilities)) {
            return checklist.findings();
        }
        checklist.run("health", service::health);
        checklist.run("reflection", service::reflection);
        if (!checklist.run("inventory", service::inventory)) {
            return checklist.findings();
        }

        MeasurementChecks measurements = new MeasurementChecks(subject);
        checklist.run("periods", measurements::periods);
        checklist.run("samples", measurements::samples);
        checklist.run("counters", measurements::counters);
        checklist.run("repeatable", measurements::repeatable);
        checklist.run("filters", measurements::filters);
        checklist.run("unknown-period", measurements::errors);

        for (ParameterDefinition parameter : OfferedParameters.offeredBy(subject.capabilities)) {
            check(parameter, checklist, subject, service);
        }
        checklist.run("fence-cells", () -> {
            assumeWrites(subject, subject.readingsAtStart.keySet().containsAll(subject.cells.keySet()));
            return service.fenceCells(cellId == null ? List.of() : List.of(cellId));
        });
        return checklist.findings();
    }

    private void check(ParameterDefinition parameter, Checklist checklist, Subject subject, ServiceChecks service) {
        String name = parameter.getName();
        // Every adapter has power, and its read-back also gives each cell's state and epoch.
        boolean isPower = name.equals(OfferedParameters.POWER);
        boolean isSleep = name.equals(OfferedParameters.ASLEEP_UNTIL);
        String prefix = isPower ? "" : name + "-";
        HarmlessChecks harmless = new HarmlessChecks(subject, parameter);
        boolean readsBack = checklist.run(prefix + "read-back", () -> {
            if (isPower) {
                service.readCellStates();
            }
            return harmless.readBack();
        });
        checklist.run(prefix + "malformed-requests", harmless::malformedRequests);
        checklist.run(prefix + "validate-only", harmless::validateOnly);
        checklist.run(prefix + "unknown-cell", harmless::unknownCell);

        Optional<TestSetting> setting = harmless.readings().stream()
                .filter(reading -> cellId == null || cellId.equals(reading.getCellId()))
                .filter(reading -> cellId != null || !isSleep || SleepChecks.isCovered(subject, reading.getCellId()))
                .flatMap(reading -> TestSetting.of(subject, parameter, reading, patience).stream())
                .findFirst();
        boolean ready = checklist.run(prefix + "test-cell", () -> {
            assumeWrites(subject, readsBack);
            // A cell need have no relation or further parameter that moves, but a writable adapter is there for power.
            TestSetting found = setting.orElseThrow(() -> new Judgement(
                    isPower ? Verdict.FAIL : Verdict.SKIP,
                    (cellId == null ? "no cell is" : Subject.quoted(cellId) + " is not")
                            + " in the inventory, on air, at an allowed " + name + " and able to take another"
                            + (isSleep && cellId == null ? ", with a lower carrier on air in its sector" : "")));
            return found.address() + " at " + found.inWords(found.original);
        });
        if (ready) {
            new WriteChecks(subject, setting.orElseThrow()).runAll(checklist, prefix);
        }
    }

    private void assumeWrites(Subject subject, boolean readsBack) {
        Judgement.assume(subject.capabilities.getWritable(), "the adapter is not writable");
        Judgement.assume(allowWrites, "writes are not allowed, so fencing, limits and idempotency go unchecked");
        Judgement.assume(readsBack, "without sound read-back, nothing written could be restored");
    }
}
