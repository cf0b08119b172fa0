package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.AdapterException;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.Setpoint;
import dev.plateau.ran.v1.SetpointResult;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Sends recorded writes to an adapter, as long as the store says that it may. */
final class Sender {
    private static final String FENCED = "another controller has taken the cells";

    private final DomainConfig domain;
    private final Store store;
    private final Clock clock;
    private final Map<String, Long> fencedEpochs = new HashMap<>();

    @Inject
    Sender(DomainConfig domain, Store store, Clock clock) {
        this.clock = clock;
        this.domain = domain;
        this.store = store;
    }

    /**
     * Shuts out every earlier holder of the domain, once for each lease. Only after that does read-back show for good
     * what became of an earlier holder's writes.
     *
     * @return false if a controller with a higher epoch has the cells
     */
    boolean fence(Lease lease, AdapterClient adapter, Capabilities capabilities) {
        if (capabilities.getWritable() && fencedEpochs.getOrDefault(adapter.name(), 0L) != lease.epoch()) {
            List<String> cells = store.read(tables -> {
                tables.leases().require(lease);
                return tables.cells(domain.name()).all().values().stream()
                        .filter(cell -> cell.adapter().equals(adapter.name()))
                        .map(ManagedCell::name)
                        .toList();
            });
            if (adapter.fence(lease.epoch(), cells) > lease.epoch()) {
                return false;
            }
            fencedEpochs.put(adapter.name(), lease.epoch());
        }
        return true;
    }

    /** Returns each write as the adapter's answer leaves it. Those that were not reached are unchanged. */
    List<PowerWrite> send(Lease lease, AdapterClient adapter, List<PowerWrite> writes) {
        Map<String, PowerWrite> results = new LinkedHashMap<>();
        writes.forEach(write -> results.put(write.cell(), write));
        List<PowerWrite> inFlight = List.of();
        try {
            Capabilities capabilities = adapter.capabilities();
            boolean fenced = !fence(lease, adapter, capabilities);
            for (List<PowerWrite> batch : AdapterClient.batches(writes, capabilities.getMaxSetpointsPerRequest())) {
                BiFunction<String, Purpose, Optional<String>> objections =
                        fenced ? (cell, purpose) -> Optional.of(FENCED) : objections(lease);
                inFlight = new ArrayList<>();
                for (PowerWrite write : batch) {
                    Optional<String> objection = objections.apply(write.cell(), write.purpose());
                    if (objection.isPresent()) {
                        // A pause or an exclusion only puts off what is owed. A restore has its own way to end.
                        boolean waits = !fenced && write.purpose().isOwed() && write.purpose() != Purpose.RESTORE;
                        results.put(
                                write.cell(),
                                write.closed(waits ? write.status() : PowerWrite.Status.CANCELLED, objection.get())
                                        .waitingUntil(waits ? write.deadline() : null));
                    } else {
                        inFlight.add(write);
                    }
                }
                List<SetpointResult> answers = inFlight.isEmpty() ? List.of() : adapter.set(request(lease, inFlight));
                for (int position = 0; position < answers.size(); position++) {
                    results.put(inFlight.get(position).cell(), answered(inFlight.get(position), answers.get(position)));
                    fenced |= answers.get(position).getOutcome() == Outcome.OUTCOME_FENCED;
                }
            }
        } catch (AdapterException e) {
            inFlight.forEach(write -> results.put(
                    write.cell(),
                    write.attempted(
                            e.isRefusal() ? refused(write) : PowerWrite.Status.SENT,
                            null,
                            String.valueOf(e.getMessage()))));
        }
        return List.copyOf(results.values());
    }

    /** Why a cell may not be written for this purpose now. Offsets that a restore left half done are owed like a rollback. */
    Function<String, Optional<String>> objections(Lease lease, Purpose purpose) {
        BiFunction<String, Purpose, Optional<String>> objections = objections(lease);
        return cell -> objections
                .apply(cell, purpose)
                .flatMap(why ->
                        purpose == Purpose.RESTORE ? objections.apply(cell, Purpose.ROLLBACK) : Optional.of(why));
    }

    /** Asks the store just before each request. So a pause acts at once, and without the store nothing is written. */
    private BiFunction<String, Purpose, Optional<String>> objections(Lease lease) {
        return store.read(tables -> {
            Set<String> excluded = tables.holds(domain.name()).all().stream()
                    .filter(hold -> hold.kind() == Hold.Kind.EXCLUDED)
                    .map(Hold::cell)
                    .collect(Collectors.toSet());
            tables.leases().require(lease);
            Control control = tables.controls(domain).get();
            List<CalendarEntry> calendar = tables.calendar(domain.name()).inForce(clock.instant());
            Predicate<String> scheduled = CalendarEntry.selectorOf(calendar, CalendarEntry.Kind.EXCLUSION);
            boolean frozen = CalendarEntry.freezeAmong(calendar).isPresent();
            return (cell, purpose) -> {
                if (!control.allows(purpose)) {
                    return Optional.of(control.paused() ? "the domain was paused" : "the domain went into shadow mode");
                }
                if (frozen && !purpose.isOwed()) {
                    return Optional.of("the domain was frozen");
                }
                boolean barred = purpose != Purpose.RESTORE
                        && (excluded.contains(cell)
                                || scheduled.test(cell)
                                || domain.excluded().contains(cell));
                return barred ? Optional.of("the cell was excluded") : Optional.empty();
            };
        });
    }

    private static SetPowersRequest request(Lease lease, List<PowerWrite> writes) {
        SetPowersRequest.Builder request = SetPowersRequest.newBuilder()
                .setRequestId("plateau-" + writes.get(0).cycle() + "-" + UUID.randomUUID())
                .setEpoch(lease.epoch());
        for (PowerWrite write : writes) {
            request.addSetpoints(Setpoint.newBuilder()
                    .setCellId(write.cell())
                    .setPowerDbm(write.change().toDbm())
                    .setExpectedPowerDbm(write.change().fromDbm()));
        }
        return request.build();
    }

    private static PowerWrite answered(PowerWrite write, SetpointResult result) {
        PowerWrite.Status status = switch (result.getOutcome()) {
            case OUTCOME_PENDING -> PowerWrite.Status.PENDING;
            case OUTCOME_CONFLICT -> PowerWrite.Status.CONFLICT;
            case OUTCOME_FENCED -> PowerWrite.Status.CANCELLED;
            case OUTCOME_UNKNOWN_CELL, OUTCOME_NOT_ALLOWED, OUTCOME_REJECTED -> refused(write);
            default -> PowerWrite.Status.SENT;
        };
        Instant deadline = status == PowerWrite.Status.PENDING ? WireTime.instant(result.getPendingDeadline()) : null;
        return write.attempted(
                status,
                deadline,
                status == PowerWrite.Status.CANCELLED ? FENCED : AdapterClient.shortened(result.getDetail()));
    }

    private static PowerWrite.Status refused(PowerWrite write) {
        return write.purpose().isOwed() ? PowerWrite.Status.SENT : PowerWrite.Status.FAILED;
    }
}
