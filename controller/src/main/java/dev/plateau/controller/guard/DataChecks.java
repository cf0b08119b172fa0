package dev.plateau.controller.guard;

import dev.plateau.config.Durations;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.estimate.Estimate;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Whether a period can be acted on at all. Each check gives its veto, or nothing. */
public final class DataChecks {
    /** Exports have a few sentinel levels. Many more mean that the levels are being misread. */
    private static final double MOST_REJECTED_LINKS = 0.05;

    private DataChecks() {}

    /** Stands aside once an adapter shows that a controller with a higher epoch has taken any of the domain's cells. */
    public static Optional<Ruling> fencing(DomainSnapshot domain) {
        List<ObservedCell> taken = domain.cells().stream()
                .filter(cell -> cell.isMember() && cell.is(ObservedCell.Mark.FENCED))
                .toList();
        return taken.isEmpty() || domain.state().control().mode() == Mode.SHADOW
                ? Optional.empty()
                : veto(
                        "fencing",
                        "Another controller has taken %s. Stop it, then restart this one.",
                        CellLists.of(taken));
    }

    /**
     * Plans nothing, and so never reports a target as met, while harm is still on air. Nor while relations are on their
     * way: they are then neither the old ones nor the new.
     */
    public static Optional<Ruling> openWrites(DomainSnapshot domain) {
        List<WriteRecord> open = domain.state().awaited();
        List<WriteRecord> owed = open.stream().filter(WriteRecord::isOwed).toList();
        if (owed.isEmpty()) {
            return open.stream().anyMatch(write -> write.ends().size() > 1) ? waiting(open) : Optional.empty();
        }
        Purpose purpose = owed.get(0).purpose();
        return veto(
                "open-writes",
                "Still owed: the %s of %s, which read-back does not show yet%s.",
                purpose == Purpose.OUTAGE ? "outage cover" : purpose.name().toLowerCase(Locale.ROOT),
                CellLists.brief(WriteRecord.cellsOf(owed)),
                owed.stream()
                        .map(WriteRecord::detail)
                        .filter(detail -> !detail.isEmpty())
                        .findFirst()
                        .map(detail -> " (" + detail + ")")
                        .orElse(""));
    }

    /** Refuses a period that is too old, or that cannot show the last write. */
    public static Optional<Ruling> freshness(DomainSnapshot domain) {
        DomainState state = domain.state();
        if (state.periodPredatesWrite()) {
            return veto("freshness", "The period began before the last write; waiting for one that shows its effect.");
        }
        Duration age = Duration.between(state.periodEnd(), state.now());
        Duration limit = state.policy().data().maxAge(Duration.between(state.periodStart(), state.periodEnd()));
        return age.compareTo(limit) <= 0
                ? Optional.empty()
                : veto(
                        "freshness",
                        "The newest period ended %s ago; the limit is %s.",
                        Durations.describe(age),
                        Durations.describe(limit));
    }

    /** Refuses a period with too many gaps among the domain's cells and those that they hear, or without usable samples. */
    public static Optional<Ruling> completeness(DomainSnapshot domain) {
        List<ObservedCell> gaps =
                domain.cells().stream().filter(ObservedCell::isGap).toList();
        List<ObservedCell> faulty = gaps.stream().filter(ObservedCell::isFaulty).toList();
        int usable = domain.modelledMembers().size();
        DomainSnapshot.Quality quality = domain.quality();
        // Rounded up, so that any share above 0 lets a small domain have one gap.
        boolean tooMany = gaps.size() > Math.ceil(domain.policy().data().maxMissingShare() * (usable + gaps.size()))
                || usable == 0;
        if (tooMany && !faulty.isEmpty()) {
            return veto(
                    "completeness",
                    "No usable data for %s (%s: %s).",
                    CellLists.of(faulty),
                    faulty.get(0).name(),
                    faulty.get(0).whyUnusable());
        }
        List<ObservedCell> settling = gaps.stream()
                .filter(cell -> cell.is(ObservedCell.Mark.SETTLING) && (tooMany || cell.awaitsVerification()))
                .toList();
        if (!settling.isEmpty()) {
            return veto(
                    "completeness", "Waiting for a whole period at the new settings of %s.", CellLists.of(settling));
        }
        if (quality.rejectedLinks() > MOST_REJECTED_LINKS * quality.links()) {
            return veto(
                    "completeness",
                    "%d of %d reported links have an implausible level.",
                    quality.rejectedLinks(),
                    quality.links());
        }
        if (usable == 0) {
            return veto(
                    "completeness",
                    "The domain has no cell on air; check its carriers and cells against the inventory.");
        }
        boolean pooled =
                domain.policy().outlook().enabled() && domain.memory().week().weights().length > 0;
        return domain.network().sampleCount() > 0 || pooled
                ? Optional.empty()
                : veto("completeness", "The period has no samples.");
    }

    /** Refuses to plan with a model that failed to foresee the loads that were just measured. */
    public static Optional<Ruling> modelFit(DomainSnapshot domain, Estimate estimate) {
        double error = estimate.predictionError().orElse(0);
        double limit = domain.policy().data().maxPredictionError();
        return error <= limit
                ? Optional.empty()
                : veto(
                        "model-fit",
                        "The model missed the measured loads by %.3f RMS; the limit is %.3f.",
                        error,
                        limit);
    }

    /** Starts no move under a misnamed exclusion, in a freeze, while part of the last is on its way, or outside a change
     * window. A proposal may wait for one. */
    public static Optional<Ruling> timing(DomainState state) {
        Optional<Ruling> misnamed =
                state.misnamed().stream().filter(Ruling::veto).findFirst();
        if (misnamed.isPresent()) {
            return misnamed;
        }
        Optional<String> freeze = CalendarEntry.freezeAmong(state.calendar());
        if (freeze.isPresent()) {
            return veto("freeze", "%s", freeze.get());
        }
        if (!state.awaited().isEmpty()) {
            return waiting(state.awaited());
        }
        return state.control().mode() == Mode.APPROVE || state.policy().limits().allowsChangesAt(state.now())
                ? Optional.empty()
                : veto("change-window", "No change window is open.");
    }

    private static Optional<Ruling> waiting(List<WriteRecord> open) {
        return veto("open-writes", "Waiting for read-back to show %d of the last move's writes.", open.size());
    }

    private static Optional<Ruling> veto(String name, String reason, Object... figures) {
        return Optional.of(new Ruling(name, true, String.format(Locale.ROOT, reason, figures)));
    }
}
