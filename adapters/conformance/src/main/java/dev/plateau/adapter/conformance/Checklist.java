package dev.plateau.adapter.conformance;

import dev.plateau.adapter.conformance.Finding.Verdict;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs checks and keeps their findings. A check returns what it saw, or throws a {@link Judgement}. */
final class Checklist {
    private final List<Finding> findings = new ArrayList<>();
    private final Consumer<Finding> listener;

    Checklist(Consumer<Finding> listener) {
        this.listener = listener;
    }

    /** Returns whether the check passed. */
    boolean run(String name, Supplier<String> check) {
        Finding finding = judge(name, check);
        findings.add(finding);
        listener.accept(finding);
        return finding.verdict() == Verdict.PASS;
    }

    /** For a check that puts things back. */
    void runEvenIfInterrupted(String name, Supplier<String> check) {
        boolean interrupted = Thread.interrupted();
        run(name, check);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    List<Finding> findings() {
        return List.copyOf(findings);
    }

    private static Finding judge(String name, Supplier<String> check) {
        try {
            Judgement.assume(!Thread.currentThread().isInterrupted(), "the run was interrupted");
            return new Finding(name, Verdict.PASS, check.get());
        } catch (Judgement judgement) {
            return judgement.about(name);
        } catch (StatusRuntimeException e) {
            return Thread.currentThread().isInterrupted()
                    ? new Finding(name, Verdict.SKIP, "the run was interrupted")
                    : new Finding(name, Verdict.FAIL, "a call ended with " + Subject.describe(e));
        }
    }
}
