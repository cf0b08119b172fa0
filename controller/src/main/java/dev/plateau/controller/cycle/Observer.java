package dev.plateau.controller.cycle;

import com.google.common.collect.Iterators;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.event.DomainClock;
import dev.plateau.controller.observe.DomainInventory;
import dev.plateau.controller.observe.Observation;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.store.DomainDocuments;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoredMemory;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import dev.plateau.ran.v1.Period;
import io.grpc.Context;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Gathers what a decision needs, starting from what the network reports. */
final class Observer {
    /** Some twenty times a period of a million samples. */
    private static final long MAX_PERIOD_BYTES = 1L << 30;

    /** A longer list of names could pass the limit on a request's size. */
    private static final int MAX_NAMED_CELLS = 5_000;

    /** A snapshot, and the adapters' answers as they came, for replay. */
    record Observed(DomainSnapshot snapshot, DomainInventory inventory, List<List<GetMeasurementsResponse>> received) {}

    private final DomainConfig domain;
    private final Adapters adapters;
    private final DomainCells cells;

    private final Store store;
    private final DomainClock clock;

    @Inject
    Observer(DomainConfig domain, Adapters adapters, DomainCells cells, Store store, DomainClock clock) {
        this.clock = clock;
        this.domain = domain;
        this.adapters = adapters;
        this.cells = cells;

        this.store = store;
    }

    Observed observe(Lease lease, Period period) {
        return observe(lease, period, false);
    }

    /** The last period that a cycle used, with the inventory, the settings and the store as they are now. */
    Optional<DomainSnapshot> observeAgain(Lease lease) {
        return store.read(tables -> tables.cycles(domain.name()).lastOnAPeriod())
                .map(last -> Period.newBuilder()
                        .setStart(WireTime.timestamp(Objects.requireNonNull(last.periodStart())))
                        .setEnd(WireTime.timestamp(Objects.requireNonNull(last.periodEnd())))
                        .build())
                .map(period -> observe(lease, period, true).snapshot());
    }

    private Observed observe(Lease lease, Period period, boolean again) {
        DomainCells.Survey survey = cells.survey(lease);
        DomainInventory inventory = survey.inventory();
        DomainState state = state(lease, period, survey);
        List<List<GetMeasurementsResponse>> received = new ArrayList<>();
        List<Iterator<GetMeasurementsResponse>> streams = new ArrayList<>();
        try (Context.CancellableContext calls = Context.current().withCancellation()) {
            for (AdapterClient adapter : adapters.all()) {
                List<String> own = state.cells().stream()
                        .filter(cell -> cell.adapter().equals(adapter.name()))
                        .map(ManagedCell::name)
                        .toList();
                long listed = inventory.cells().stream()
                        .filter(cell -> cell.adapter().equals(adapter.name()))
                        .count();
                GetMeasurementsRequest request = GetMeasurementsRequest.newBuilder()
                        .setPeriod(period)
                        .setOmitSamples(own.isEmpty() || (state.periodPredatesWrite() && !again))
                        .addAllServingCellIds(own.size() < listed && own.size() <= MAX_NAMED_CELLS ? own : List.of())
                        .build();
                List<GetMeasurementsResponse> messages = new ArrayList<>();
                calls.run(() -> streams.add(tapped(adapter.measurements(request), messages)));
                received.add(messages);
            }
            return new Observed(
                    Observation.read(state, StoredMemory.decode(state.memory()), inventory, streams),
                    inventory,
                    received);
        } catch (IllegalArgumentException e) {
            throw Obstacle.implausible("The measurements break the adapter contract: " + e.getMessage() + ".");
        }
    }

    private DomainState state(Lease lease, Period period, DomainCells.Survey survey) {
        DomainInventory inventory = survey.inventory();
        List<ManagedCell> members = survey.members();
        List<Ruling> misnamed = cells.misnamed(inventory);
        return store.read(tables -> {
            List<Hold> holds = new ArrayList<>(tables.holds(domain.name()).all());
            members.forEach(cell -> Hold.configured(domain, cell.name()).ifPresent(holds::add));
            List<CalendarEntry> calendar = tables.calendar(domain.name()).inForce(clock.instant());
            holds.addAll(CalendarEntry.holds(
                    calendar, members.stream().map(ManagedCell::name).toList()));
            DomainDocuments documents = tables.documents(domain.name());

            return new DomainState(
                    domain.policy(),
                    tables.controls(domain).get(),
                    tables.cycles(domain.name()).nextNumber(),
                    lease.epoch(),
                    inventory.now(),
                    WireTime.instant(period.getStart()),
                    WireTime.instant(period.getEnd()),
                    documents.progress(),
                    members,
                    survey.settings(),
                    holds,
                    tables.writes(domain.name()).open(),
                    misnamed,
                    calendar,
                    tables.proposals(domain.name()).live().orElse(null),
                    documents.memory().orElse(new byte[0]));
        });
    }

    /** Keeps what passes through a stream, and refuses a stream without end. */
    private static Iterator<GetMeasurementsResponse> tapped(
            Iterator<GetMeasurementsResponse> stream, List<GetMeasurementsResponse> kept) {
        AtomicLong bytes = new AtomicLong();
        return Iterators.transform(stream, message -> {
            if (bytes.addAndGet(message.getSerializedSize()) > MAX_PERIOD_BYTES) {
                throw new IllegalArgumentException("one period of one adapter is over 1 GiB; split the domain");
            }
            kept.add(message);
            return message;
        });
    }
}
