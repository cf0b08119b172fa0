package dev.plateau.controller.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.AdapterHealth;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.OffsetState;
import dev.plateau.controller.domain.OffsetWrite;
import dev.plateau.controller.domain.Pause;
import dev.plateau.controller.domain.Place;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.RestoreReport;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.operate.CellStatus;
import dev.plateau.controller.operate.DomainStatus;
import dev.plateau.controller.store.AuditEntry;
import dev.plateau.controller.store.Cycles;
import dev.plateau.controller.store.Frame;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The API's JSON, spelled out member by member, so that renaming something inside never changes it. */
final class Documents {
    private static final int MOST_LISTED = 100;

    private Documents() {}

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    static <T> ArrayNode array(List<T> items, Function<T, JsonNode> document) {
        return JsonNodeFactory.instance
                .arrayNode()
                .addAll(items.stream().map(document).toList());
    }

    /** {@code ROLLED_BACK} is {@code rolled-back}. */
    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static ObjectNode caller(Caller caller) {
        return object().put("name", caller.name())
                .put("role", word(caller.role()))
                .put("has_token", true);
    }

    static ObjectNode domain(DomainSummary summary) {
        DomainStatus status = summary.status();
        Policy.Goal goal = summary.config().policy().goal();
        ObjectNode json = object().put("name", status.name())
                .put("mode", word(status.mode()))
                .put("paused", status.paused())
                .put("restoring", status.restoring())
                .put("engaged", status.engaged())
                .put("stalled", status.stalled())
                .put("obstacle", text(status.obstacle()))
                .put("replica", status.replica())
                .put(
                        "measured_peak",
                        summary.measured() == null
                                ? null
                                : rounded(summary.measured().measuredPeak()))
                .put("trigger_load", goal.triggerLoad() > 0 ? goal.triggerLoad() : null)
                .put("target_peak", goal.targetPeak() > 0 ? goal.targetPeak() : null)
                .put(
                        "max_offset_db",
                        summary.config().policy().limits().maxOffsetDb() >= 1
                                ? Double.valueOf(
                                        summary.config().policy().limits().maxOffsetDb())
                                : null)
                .put("cells", status.cells())
                .put("cells_off_baseline", status.cellsOffBaseline())
                .put("open_writes", status.openWrites());
        ObjectNode holds = json.putObject("holds");
        for (Hold.Kind kind : Hold.Kind.values()) {
            holds.put(word(kind), summary.holds(kind));
        }
        json.put("data_age_s", summary.dataAge().map(Duration::toSeconds).orElse(null));
        json.set("pause", status.pause() == null ? null : pause(status.pause()));
        json.set("restore", status.restore() == null ? null : restore(status.restore()));
        json.set("calendar", array(summary.calendar(), entry -> CalendarRoutes.document(entry, summary.now())));
        json.set("alerts", array(status.alerts(), Documents::alert));
        json.set("last_cycle", status.lastCycle() == null ? null : cycle(status.lastCycle()));
        json.set("proposal", status.proposal() == null ? null : proposal(status.proposal()));
        return json.set("adapters", array(status.adapters(), Documents::adapter));
    }

    static ObjectNode cycle(CycleRecord cycle) {
        return object().put("number", cycle.number())
                .put("recorded_at", time(cycle.recordedAt()))
                .put("period_start", time(cycle.periodStart()))
                .put("period_end", time(cycle.periodEnd()))
                .put("mode", word(cycle.mode()))
                .put("result", word(cycle.result()))
                .put("reason", cycle.reason())
                .put("measured_peak", rounded(cycle.measuredPeak()))
                .put("predicted_peak", rounded(cycle.predictedPeak()))
                .put("baseline_peak", rounded(cycle.baselinePeak()))
                .put("config_version", text(cycle.configVersion()))
                .put("cells_changed", cycle.changes())
                .put("rejected_values", cycle.rejectedValues())
                .put("duration_ms", cycle.durationMs())
                .set("rulings", array(cycle.rulings(), Documents::ruling));
    }

    static ObjectNode proposal(Proposal proposal) {
        return object().put("number", proposal.cycle())
                .put("created_at", time(proposal.createdAt()))
                .put("status", word(proposal.status()))
                .put("actor", proposal.actor())
                .put("detail", proposal.detail())
                .put("purpose", word(proposal.purpose()))
                .put("peak_before", rounded(proposal.peakBefore()))
                .put("peak_after", rounded(proposal.peakAfter()))
                .put("cells_changed", proposal.changes().size());
    }

    static ObjectNode proposalWithChanges(Proposal proposal) {
        return proposal(proposal)
                .set(
                        "changes",
                        array(
                                proposal.changes(),
                                change -> change(change)
                                        .put("from_offset_db", change.movesOffset() ? change.fromOffsetDb() : null)
                                        .put("to_offset_db", change.movesOffset() ? change.toOffsetDb() : null)));
    }

    static ObjectNode relation(OffsetState.Shifted relation) {
        return object().put("cell", relation.cell())
                .put("neighbour", relation.neighbour())
                .put("baseline_db", relation.baselineDb())
                .put("offset_db", relation.fromDb())
                .put("intended_db", relation.toDb() == relation.fromDb() ? null : relation.toDb());
    }

    static ObjectNode offsetWrite(OffsetWrite write) {
        return object().put("cell", write.cell())
                .put("neighbour", write.neighbour())
                .put("from_db", write.fromDb())
                .put("to_db", write.toDb())
                .put("cycle", write.cycle())
                .put("purpose", word(write.purpose()))
                .put("status", word(write.status()));
    }

    static ObjectNode cell(CellStatus cell) {
        Place place = cell.place();
        ObjectNode json = object().put("name", cell.name())
                .put("adapter", cell.adapter())
                .put("baseline_dbm", rounded(cell.baselineDbm()))
                .put("power_dbm", rounded(cell.powerDbm()));
        return withLoads(json, cell.offAir() ? Frame.Point.UNKNOWN : cell.latest())
                .put("off_air", cell.offAir())
                .put("offset_db", cell.offsetDb())
                .put("east_m", place.eastM())
                .put("north_m", place.northM())
                .put("latitude_deg", place.latitudeDeg())
                .put("longitude_deg", place.longitudeDeg())
                .put("azimuth_deg", place.azimuthDeg())
                .set("holds", array(cell.holds(), Documents::hold));
    }

    static ObjectNode cellPoint(Cycles.CellPoint point) {
        ObjectNode json = object().put("cycle", point.cycle())
                .put("period_end", time(point.periodEnd()))
                .put("power_dbm", rounded(point.point().powerDbm()));
        return withLoads(json, point.point());
    }

    static ObjectNode write(PowerWrite write) {
        return change(write.change())
                .put("cycle", write.cycle())
                .put("purpose", word(write.purpose()))
                .put("status", word(write.status()))
                .put("attempts", write.attempts())
                .put("intended_at", time(write.intendedAt()))
                .put("deadline", time(write.deadline()))
                .put("detail", text(write.detail()));
    }

    static ObjectNode auditEntry(AuditEntry entry) {
        return object().put("id", entry.id())
                .put("at", time(entry.at()))
                .put("actor", entry.actor())
                .put("domain", entry.domain())
                .put("action", entry.action())
                .put("cell", entry.cell())
                .put("detail", text(entry.detail()));
    }

    private static ObjectNode pause(Pause pause) {
        return object().put("actor", pause.actor())
                .put("since", time(pause.since()))
                .put("reason", text(pause.reason()));
    }

    private static ObjectNode restore(RestoreReport report) {
        return object().put("whole", report.isWhole())
                .put("stopped_by", report.stoppedBy())
                .put("not_back_count", report.notBack().size())
                .set(
                        "not_back",
                        array(
                                first(report.notBack()),
                                cell -> object().put("cell", cell.cell())
                                        .put("power_dbm", rounded(cell.powerDbm()))
                                        .put("baseline_dbm", rounded(cell.baselineDbm()))
                                        .put("why", cell.why())
                                        .put("owed", cell.owed())));
    }

    private static ObjectNode alert(Alert alert) {
        return object().put("kind", word(alert.kind()))
                .put("severity", word(alert.kind().severity()))
                .put("message", alert.message())
                .put("advice", alert.advice())
                .put("cell_count", alert.cells().size())
                .set("cells", array(first(alert.cells()), TextNode::valueOf));
    }

    /** A domain's document is asked for every few seconds, so it does not grow with the domain. */
    private static <T> List<T> first(List<T> items) {
        return items.subList(0, Math.min(items.size(), MOST_LISTED));
    }

    private static ObjectNode withLoads(ObjectNode json, Frame.Point point) {
        return json.put("measured_load", rounded(point.measuredLoad()))
                .put("planned_dbm", rounded(point.plannedDbm()))
                .put("predicted_load", rounded(point.predictedLoad()));
    }

    private static ObjectNode change(PowerChange change) {
        return object().put("cell", change.cell())
                .put("from_dbm", rounded(change.fromDbm()))
                .put("to_dbm", rounded(change.toDbm()));
    }

    private static ObjectNode ruling(Ruling ruling) {
        return object().put("guard", ruling.guard()).put("veto", ruling.veto()).put("reason", ruling.reason());
    }

    private static ObjectNode hold(Hold hold) {
        return object().put("kind", word(hold.kind()))
                .put("reason", text(hold.reason()))
                .put("actor", hold.actor())
                .put("releasable", hold.isStored())
                .put("since", hold.since().equals(Instant.EPOCH) ? null : time(hold.since()))
                .put("expires_at", time(hold.expiresAt()));
    }

    private static ObjectNode adapter(AdapterHealth adapter) {
        return object().put("name", adapter.name())
                .put("address", adapter.address())
                .put("product", text(adapter.product()))
                .put("reachable", adapter.reachable())
                .put("problem", text(adapter.problem()))
                .put("since", time(adapter.since()));
    }

    /** To four decimals, which hides the noise of the store's single precision. Unknown is null. */
    static @Nullable Double rounded(@Nullable Double value) {
        return value == null || !Double.isFinite(value) ? null : Double.valueOf(Math.rint(value * 1e4) / 1e4);
    }

    static @Nullable String time(@Nullable Instant instant) {
        return instant == null ? null : instant.toString();
    }

    private static @Nullable String text(String text) {
        return text.isEmpty() ? null : text;
    }
}
