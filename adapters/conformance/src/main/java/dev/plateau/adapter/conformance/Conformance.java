package dev.plateau.adapter.conformance;

import dev.plateau.adapter.conformance.Finding.Verdict;
import dev.plateau.proto.Offsets;
import io.grpc.Channel;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of the contract's checks against an adapter. It changes nothing unless writes are allowed; it then moves one
 * cell and one of its relations by one step, and restores them even if its thread is interrupted.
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
        boolean readsBack = checklist.run("read-back", service::readBack);

        MeasurementChecks measurements = new MeasurementChecks(subject);
        checklist.run("periods", measurements::periods);
        checklist.run("samples", measurements::samples);
        checklist.run("counters", measurements::counters);
        checklist.run("repeatable", measurements::repeatable);
        checklist.run("filters", measurements::filters);
        checklist.run("unknown-period", measurements::errors);

        HarmlessWriteChecks harmless = new HarmlessWriteChecks(subject);
        checklist.run("malformed-requests", harmless::malformedRequests);
        checklist.run("validate-only", harmless::validateOnly);
        checklist.run("unknown-cell", harmless::unknownCell);

        OffsetChecks offsets = new OffsetChecks(subject, patience);
        boolean hasRelations =
                Offsets.areOffered(subject.capabilities) && checklist.run("relations", offsets::relations);
        checkWrites(checklist, subject, readsBack)
                .filter(cell -> hasRelations)
                .ifPresent(cell -> offsets.runWrites(checklist, cell.id));
        return checklist.findings();
    }

    /** Returns the cell that was written, if any. */
    private Optional<TestCell> checkWrites(Checklist checklist, Subject subject, boolean readsBack) {
        List<String> candidates = cellId == null ? List.copyOf(subject.cells.keySet()) : List.of(cellId);
        Optional<TestCell> cell = candidates.stream()
                .flatMap(id -> Optional.ofNullable(subject.cells.get(id)).stream())
                .flatMap(info -> TestCell.of(subject, info, patience).stream())
                .findFirst();
        boolean ready = checklist.run("test-cell", () -> {
            Judgement.assume(subject.capabilities.getWritable(), "the adapter is not writable");
            Judgement.assume(allowWrites, "writes are not allowed, so fencing, limits and idempotency go unchecked");
            Judgement.assume(readsBack, "without sound read-back, nothing written could be restored");
            Judgement.require(
                    cell.isPresent(),
                    (cellId == null ? "no cell is" : Subject.quoted(cellId) + " is not")
                            + " in the inventory, on air, at an allowed power and able to take another");
            return Subject.quoted(cell.orElseThrow().id) + " at " + cell.orElseThrow().originalDbm + " dBm";
        });
        if (ready) {
            new WriteChecks(subject, cell.orElseThrow(), candidates).runAll(checklist);
        }
        return cell.filter(written -> ready);
    }
}
