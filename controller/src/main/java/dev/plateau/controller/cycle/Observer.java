package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.observe.DomainInventory;
import dev.plateau.controller.observe.Facts;
import dev.plateau.controller.observe.Observation;
import dev.plateau.controller.observe.Situation;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.store.DomainDocuments;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import dev.plateau.ran.v1.Period;
import io.grpc.Context;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/** Gathers what a decision needs, starting from what the network reports. */
final class Observer {
    /** Some twenty times a period of a million samples. */
    private static final long MAX_PERIOD_BYTES = 1L << 30;

    private static final int MAX_NAMED_CELLS = 5_000;

    private final DomainConfig domain;
    private final Adapters adapters;
    private final DomainCells roster;
    private final Store store;

    @Inject
    Observer(DomainConfig domain, Adapters adapters, DomainCells roster, Store store) {
        this.domain = domain;
        this.adapters = adapters;
        this.roster = roster;
        this.store = store;
    }

    Evidence observe(Lease lease, Period period) {
        long started = System.nanoTime();
        DomainInventory survey = DomainInventory.take(adapters.all());
        Situation situation = situation(lease, period, survey, roster.update(lease, survey));
        List<List<GetMeasurementsResponse>> received = new ArrayList<>();
        List<Iterator<GetMeasurementsResponse>> streams = new ArrayList<>();
        try (Context.CancellableContext calls = Context.current().withCancellation()) {
            for (AdapterClient adapter : adapters.all()) {
                Tap tap = new Tap();
                calls.run(() -> streams.add(tap.on(adapter.measurements(request(adapter, period, situation, survey)))));
                received.add(tap.messages);
            }
            return new Evidence(new Facts(situation, Observation.read(situation, survey, streams)), received, started);
        } catch (IllegalArgumentException e) {
            throw Obstacle.implausible("The measurements break the adapter contract: " + e.getMessage() + ".");
        }
    }

    private Situation situation(Lease lease, Period period, DomainInventory survey, List<ManagedCell> members) {
        return store.read(tables -> {
            List<Hold> holds = new ArrayList<>(tables.holds(domain.name()).all());
            members.forEach(cell -> Hold.configured(domain, cell.name()).ifPresent(holds::add));
            DomainDocuments documents = tables.documents(domain.name());
            return new Situation(
                    domain.policy(),
                    tables.controls(domain).get(),
                    tables.cycles(domain.name()).nextNumber(),
                    lease.epoch(),
                    survey.now(),
                    WireTime.instant(period.getStart()),
                    WireTime.instant(period.getEnd()),
                    documents.progress(),
                    members,
                    holds,
                    tables.writes(domain.name()).open().stream()
                            .map(PowerWrite::cell)
                            .collect(Collectors.toSet()),
                    tables.proposals(domain.name()).live().orElse(null),
                    documents.memory().orElse(new byte[0]));
        });
    }

    private static GetMeasurementsRequest request(
            AdapterClient adapter, Period period, Situation situation, DomainInventory survey) {
        List<String> own = situation.cells().stream()
                .filter(cell -> cell.adapter().equals(adapter.name()))
                .map(ManagedCell::name)
                .toList();
        long listed = survey.cells().stream()
                .filter(cell -> cell.adapter().equals(adapter.name()))
                .count();
        return GetMeasurementsRequest.newBuilder()
                .setPeriod(period)
                .setOmitSamples(own.isEmpty() || situation.periodPredatesWrite())
                .addAllServingCellIds(own.size() < listed && own.size() <= MAX_NAMED_CELLS ? own : List.of())
                .build();
    }

    /** Keeps what passes through a stream, and refuses a stream without end. */
    private static final class Tap {
        private final List<GetMeasurementsResponse> messages = new ArrayList<>();
        private long bytes;

        Iterator<GetMeasurementsResponse> on(Iterator<GetMeasurementsResponse> stream) {
            return new Iterator<>() {
                @Override
                public boolean hasNext() {
                    return stream.hasNext();
                }

                @Override
                public GetMeasurementsResponse next() {
                    GetMeasurementsResponse message = stream.next();
                    bytes += message.getSerializedSize();
                    if (bytes > MAX_PERIOD_BYTES) {
                        throw new IllegalArgumentException("one period of one adapter is over 1 GiB; split the domain");
                    }
                    messages.add(message);
                    return message;
                }
            };
        }
    }
}
