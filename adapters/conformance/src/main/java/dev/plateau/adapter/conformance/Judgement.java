package dev.plateau.adapter.conformance;

import dev.plateau.adapter.conformance.Finding.Verdict;
import io.grpc.StatusRuntimeException;

/** Ends a check early, with any verdict but a pass. */
final class Judgement extends RuntimeException {
    private final Verdict verdict;
    private final String detail;

    Judgement(Verdict verdict, String detail) {
        super(detail, null, false, false);
        this.verdict = verdict;
        this.detail = detail;
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Judgement(Verdict.FAIL, otherwise);
        }
    }

    static void assume(boolean holds, String otherwise) {
        if (!holds) {
            throw skip(otherwise);
        }
    }

    static Judgement skip(String reason) {
        return new Judgement(Verdict.SKIP, reason);
    }

    /** Puts a setting back, or fails with what to set by hand. */
    static String restoring(String goal, Runnable restore) {
        try {
            restore.run();
        } catch (Judgement | StatusRuntimeException e) {
            throw new Judgement(Verdict.FAIL, "set " + goal + " by hand: " + e.getMessage());
        }
        return "read " + goal;
    }

    Finding about(String check) {
        return new Finding(check, verdict, detail);
    }
}
