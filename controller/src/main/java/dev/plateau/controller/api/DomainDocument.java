package dev.plateau.controller.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.AdapterHealth;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.Pause;
import dev.plateau.controller.domain.RestoreReport;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.operate.DomainStatus;
import dev.plateau.controller.operate.DomainSummary;
import dev.plateau.controller.store.Energy;
import dev.plateau.model.lever.Lever;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link DomainSummary}. It is asked for every few seconds, so it does not grow with the domain.
 *
 * @param now the time by which its calendar goes
 */
public record DomainDocument(
        String name,
        Mode mode,
        boolean paused,
        boolean restoring,
        boolean engaged,
        boolean stalled,
        String obstacle,
        @Nullable String replica,
        Instant now,
        @Nullable Double measuredPeak,
        double triggerLoad,
        double targetPeak,
        double maxOffsetDb,
        int cells,
        int cellsOffBaseline,
        int cellsAsleep,
        Optional<Energy.Total> energy,
        int openWrites,
        Map<Hold.Kind, Long> holds,
        @JsonProperty("data_age_s") Optional<Long> dataAgeSeconds,
        @Nullable Pause pause,
        Optional<Restore> restore,
        List<EntryDocument> calendar,
        List<Notice> alerts,
        Optional<CycleDocument> lastCycle,
        Optional<ProposalDocument> proposal,
        List<AdapterHealth> adapters) {
    private static final int MOST_LISTED = 100;

    /** A {@link RestoreReport}, with its first cells. */
    public record Restore(boolean whole, @Nullable String stoppedBy, int notBackCount, List<NotBack> notBack) {
        static Restore of(RestoreReport report) {
            return new Restore(
                    report.isWhole(),
                    report.stoppedBy(),
                    report.notBack().size(),
                    first(report.notBack()).stream().map(NotBack::of).toList());
        }
    }

    /** A {@link RestoreReport.NotBack}. */
    public record NotBack(
            String cell,
            String lever,
            String unit,
            @Nullable Double value,
            double baseline,
            String why,
            boolean owed) implements NamedMembers.OfNotBack {
        static NotBack of(RestoreReport.NotBack cell) {
            return new NotBack(
                    cell.cell(), cell.lever(), cell.unit(), cell.value(), cell.baseline(), cell.why(), cell.owed());
        }
    }

    /** An {@link Alert}, with its first cells. */
    public record Notice(
            Alert.Kind kind,
            Alert.Severity severity,
            String message,
            String advice,
            int cellCount,
            List<String> cells) {
        static Notice of(Alert alert) {
            return new Notice(
                    alert.kind(),
                    alert.kind().severity(),
                    alert.message(),
                    alert.advice(),
                    alert.cells().size(),
                    first(alert.cells()));
        }
    }

    public static DomainDocument of(DomainSummary summary) {
        DomainStatus status = summary.status();
        Policy policy = summary.config().policy();
        CycleRecord measured = summary.measured();
        Map<Hold.Kind, Long> holds = new EnumMap<>(Hold.Kind.class);
        Stream.of(Hold.Kind.values()).forEach(kind -> holds.put(kind, summary.holds(kind)));
        return new DomainDocument(
                status.name(),
                status.mode(),
                status.paused(),
                status.restoring(),
                status.engaged(),
                status.stalled(),
                status.obstacle(),
                status.replica(),
                summary.now(),
                measured == null ? null : measured.measuredPeak(),
                unlessOff(policy.goal().triggerLoad()),
                unlessOff(policy.goal().targetPeak()),
                unlessOff(policy.reachOf(Lever.OFFSET.id()).fromBaseline()),
                status.cells(),
                status.cellsOffBaseline(),
                status.cellsAsleep(),
                summary.energy(),
                status.openWrites(),
                holds,
                summary.dataAge().map(Duration::toSeconds),
                status.pause(),
                Optional.ofNullable(status.restore()).map(Restore::of),
                summary.calendar().stream()
                        .map(entry -> EntryDocument.of(entry, summary.now()))
                        .toList(),
                status.alerts().stream().map(Notice::of).toList(),
                Optional.ofNullable(status.lastCycle()).map(CycleDocument::of),
                Optional.ofNullable(status.proposal()).map(ProposalDocument::brief),
                status.adapters());
    }

    private static double unlessOff(double limit) {
        return limit > 0 ? limit : Double.NaN;
    }

    private static <T> List<T> first(List<T> items) {
        return items.subList(0, Math.min(items.size(), MOST_LISTED));
    }
}
