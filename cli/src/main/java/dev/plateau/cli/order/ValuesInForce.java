package dev.plateau.cli.order;

import dev.plateau.casefile.RelationTable;
import dev.plateau.casefile.RelationTable.Relation;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.lever.Offset;
import dev.plateau.model.lever.Parameters;
import dev.plateau.model.lever.Write;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parameters of a case. Without a table of relations, every two cells that a sample joins are related, at an unknown offset. */
public final class ValuesInForce implements Parameters {
    private final Network network;
    private final List<Lever> levers;
    private final Knobs knobs;
    private final boolean listed;
    private final Map<String, Integer> indices = new HashMap<>();
    private final Map<Address, Relation> relations = new LinkedHashMap<>();
    private final Set<Address> setBeyond = new HashSet<>();
    private final List<Address> addresses;

    public ValuesInForce(Network network, Optional<RelationTable> table, List<Lever> levers, Knobs knobs) {
        this.network = network;
        this.levers = levers;
        this.knobs = knobs;
        listed = table.isPresent();
        IntStream.range(0, network.cellCount())
                .forEach(cell -> indices.put(network.cell(cell).name(), cell));
        if (levers.contains(Lever.OFFSET)) {
            table.orElseGet(() -> RelationTable.joinedBySamples(network))
                    .all()
                    .forEach(relation -> relations.put(
                            new Address(
                                    Lever.OFFSET.parameter(),
                                    network.cell(relation.cell()).name(),
                                    network.cell(relation.neighbour()).name()),
                            relation));
        }
        table.ifPresent(all -> indices.forEach((name, cell) -> all.offsetsBeyond(cell)
                .forEach(neighbour -> setBeyond.add(new Address(Lever.OFFSET.parameter(), name, neighbour)))));
        addresses =
                Stream.concat(relations.keySet().stream(), setBeyond.stream()).toList();
    }

    @Override
    public List<Address> relations(String parameter) {
        return parameter.equals(Lever.OFFSET.parameter()) ? addresses : List.of();
    }

    /** An unknown offset counts from 0, which {@link #isKnown} keeps out of an order. */
    @Override
    public OptionalDouble value(Address address) {
        if (address.neighbour() != null) {
            return relation(address).stream().mapToDouble(Relation::offsetDb).findAny();
        }
        return levers.stream()
                .filter(lever -> lever.parameter().equals(address.parameter()))
                .flatMapToDouble(lever -> lever.present(cell(address.cell())).stream())
                .findAny();
    }

    @Override
    public boolean allows(Address address, double value) {
        return address.neighbour() == null
                || relation(address)
                        .filter(relation -> !relation.barred()
                                && network.cell(relation.cell())
                                        .carrier()
                                        .equals(network.cell(relation.neighbour())
                                                .carrier())
                                && Offset.isStandard(value)
                                && idle(new Write(address, relation.offsetDb(), value)).stream()
                                        .allMatch(write -> Offset.isStandard(write.to())))
                        .isPresent();
    }

    @Override
    public boolean isSet(Address address) {
        return setBeyond.contains(address)
                || relation(address)
                        .filter(relation -> relation.offsetDb() != 0 || relation.idleOffsetDb() != 0)
                        .isPresent();
    }

    @Override
    public int rows(Address address) {
        return address.parameter().equals(Lever.THRESHOLD.parameter())
                ? SiteSteps.ROWS_A_THRESHOLD
                : 1 + (int) idle(new Write(address, 0, 0)).stream().count();
    }

    /** Idle handsets take their offset off a neighbour's level. Left alone, it would send users straight back. NR's relations have none. */
    Optional<Write> idle(Write connected) {
        Address address = connected.address();
        return relation(address)
                .filter(relation -> isLte(address))
                .map(relation -> new Write(
                        new Address("qOffset", address.cell(), address.neighbour()),
                        relation.idleOffsetDb(),
                        relation.idleOffsetDb() - connected.change()));
    }

    boolean isKnown(Address address) {
        return address.neighbour() == null || listed;
    }

    boolean isLte(Address address) {
        return knobs.isLte(cell(address.cell()));
    }

    Optional<KnobPreset> knob(Address address) {
        return knobs.of(cell(address.cell())).filter(knob -> address.parameter().equals(Lever.POWER.parameter()));
    }

    Cell cell(String name) {
        return network.cell(Objects.requireNonNull(indices.get(name), name));
    }

    private Optional<Relation> relation(Address address) {
        return Optional.ofNullable(relations.get(address));
    }
}
