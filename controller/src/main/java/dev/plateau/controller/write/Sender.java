package dev.plateau.controller.write;

import com.google.common.collect.Lists;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.event.DomainClock;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.AdapterException;
import dev.plateau.controller.ran.Routes;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetpointResult;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/** Makes every request that sets a parameter, and asks the store before each. */
public final class Sender {
    private static final String FENCED = "another controller has taken the cells";

    /** What to ask of one address: its write or, to keep a pair whole, the way back from that. */
    record Order(double value, double expected, boolean counts) {}

    /**
     * The writes as the adapters' answers leave them, by id.
     *
     * @param heard those for which an adapter gave a result
     */
    record Answers(Map<Long, WriteRecord> writes, Set<Long> heard) {
        WriteRecord of(WriteRecord write) {
            return writes.getOrDefault(write.id(), write);
        }

        void put(WriteRecord write) {
            writes.put(write.id(), write);
        }
    }

    private final Config config;
    private final DomainConfig domain;
    private final Store store;
    private final DomainClock clock;
    private final Map<String, Long> fencedEpochs = new HashMap<>();

    @Inject
    Sender(Config config, DomainConfig domain, Store store, DomainClock clock) {
        this.config = config;
        this.domain = domain;
        this.store = store;
        this.clock = clock;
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

    /** An adapter that fails is asked no more, and does not hold up the others. Writes that were not reached stay as they are. */
    void send(
            Lease lease,
            Destinations destinations,
            List<WriteRecord> writes,
            Function<WriteRecord, Order> orders,
            Answers answers) {
        destinations.byAdapter(writes).forEach((adapter, byParameter) -> {
            List<WriteRecord> inFlight = List.of();
            try {
                Capabilities capabilities = adapter.capabilities();
                boolean fenced = !fence(lease, adapter, capabilities);
                for (List<WriteRecord> own : byParameter.values()) {
                    String parameter = own.get(0).address().parameter();
                    if (Routes.definition(capabilities, parameter).isEmpty()) {
                        own.forEach(write -> answers.put(write.attempted()
                                .with(refused(write), null, "its adapter does not offer " + parameter)));
                        continue;
                    }
                    for (List<WriteRecord> batch : batches(own, AdapterClient.mostSetpoints(capabilities))) {
                        if (fenced) {
                            batch.forEach(write -> answers.put(write.closed(WriteRecord.Status.CANCELLED, FENCED)));
                            continue;
                        }
                        inFlight = permitted(lease, batch, orders, answers);
                        fenced = !inFlight.isEmpty()
                                && hear(inFlight, adapter.set(request(lease, inFlight, orders)), answers);
                    }
                }
            } catch (AdapterException e) {
                LoggerFactory.getLogger(Sender.class).warn("{}: {}", domain.name(), e.getMessage());
                inFlight.forEach(write -> answers.put(write.with(
                        e.isRefusal() ? refused(write) : WriteRecord.Status.SENT,
                        null,
                        String.valueOf(e.getMessage()))));
            }
        });
    }

    /** Stores the attempt before it is made. So a pause acts at once, and nothing is sent without the store or the lease. */
    private List<WriteRecord> permitted(
            Lease lease, List<WriteRecord> batch, Function<WriteRecord, Order> orders, Answers answers) {
        return store.transact(lease, tables -> {
            Permission permission = new Permission(tables, config, domain, batch, clock.instant());
            List<WriteRecord> allowed = new ArrayList<>();
            for (WriteRecord write : batch) {
                permission
                        .objection(write)
                        .ifPresentOrElse(
                                why -> answers.put(
                                        Permission.waits(write)
                                                ? write.with(write.status(), write.deadline(), why)
                                                : write.closed(WriteRecord.Status.CANCELLED, why)),
                                () -> allowed.add(orders.apply(write).counts() ? write.attempted() : write));
            }
            tables.writes(domain.name()).update(allowed);
            return allowed;
        });
    }

    /** Says whether the adapter fenced any of them. */
    private static boolean hear(List<WriteRecord> sent, List<SetpointResult> results, Answers answers) {
        for (int position = 0; position < sent.size(); position++) {
            WriteRecord write = sent.get(position);
            SetpointResult result = results.get(position);
            String detail = AdapterClient.shortened(result.getDetail());
            answers.heard().add(write.id());
            answers.put(
                    switch (result.getOutcome()) {
                        case OUTCOME_PENDING ->
                            write.with(
                                    WriteRecord.Status.PENDING, WireTime.instant(result.getPendingDeadline()), detail);
                        case OUTCOME_CONFLICT -> write.closed(WriteRecord.Status.CONFLICT, detail);
                        case OUTCOME_FENCED -> write.closed(WriteRecord.Status.CANCELLED, FENCED);
                        case OUTCOME_UNKNOWN_CELL, OUTCOME_NOT_ALLOWED, OUTCOME_REJECTED ->
                            write.with(refused(write), null, detail);
                        default -> write.with(WriteRecord.Status.SENT, null, detail);
                    });
        }
        return results.stream().anyMatch(result -> result.getOutcome() == Outcome.OUTCOME_FENCED);
    }

    /** The two directions of a pair share a request where they can, so that a pause between two requests splits none. */
    private static List<List<WriteRecord>> batches(List<WriteRecord> writes, int most) {
        List<List<WriteRecord>> batches = new ArrayList<>(List.of(new ArrayList<>()));
        for (List<WriteRecord> pair : writes.stream()
                .collect(Collectors.groupingBy(WriteGroup::pairOf, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            for (List<WriteRecord> part : Lists.partition(pair, most)) {
                if (batches.get(batches.size() - 1).size() + part.size() > most) {
                    batches.add(new ArrayList<>());
                }
                batches.get(batches.size() - 1).addAll(part);
            }
        }
        return batches;
    }

    private static SetParameterRequest request(
            Lease lease, List<WriteRecord> writes, Function<WriteRecord, Order> orders) {
        SetParameterRequest.Builder request = SetParameterRequest.newBuilder()
                .setParameter(Routes.nameOf(writes.get(0).address().parameter()))
                .setRequestId("plateau-" + writes.get(0).cycle() + "-" + UUID.randomUUID())
                .setEpoch(lease.epoch());
        for (WriteRecord write : writes) {
            Order order = orders.apply(write);
            request.addSetpointsBuilder()
                    .setCellId(write.cell())
                    .setNeighbourId(Objects.requireNonNullElse(write.address().neighbour(), ""))
                    .setValue(order.value())
                    .setExpectedValue(order.expected());
        }
        return request.build();
    }

    private static WriteRecord.Status refused(WriteRecord write) {
        return write.isOwed() ? WriteRecord.Status.SENT : WriteRecord.Status.FAILED;
    }
}
