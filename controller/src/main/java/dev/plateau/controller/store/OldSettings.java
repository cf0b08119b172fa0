package dev.plateau.controller.store;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.LeverName;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Lever;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.Nested;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;

/** The part of {@link OldRecords} that moves powers, offsets and their writes into the tables that all levers share. */
final class OldSettings {
    static final LeverName POWER = LeverName.of(Lever.POWER);
    static final LeverName OFFSET = LeverName.of(Lever.OFFSET);

    /** A cell as the old schemas had it, in a row or with a cycle's inputs. */
    public record OldCell(
            String name,
            double baselineDbm,
            double powerDbm,
            double toleranceDb,
            boolean yielded,
            Instant changedAt,
            @Nested("move") OldMove lastMove) {}

    public record OldMove(long cycle, Purpose purpose, int direction, int reversals) {}

    private final Handle handle;

    OldSettings(Handle handle) {
        this.handle = handle;
    }

    void move() {
        handle.execute(
                "INSERT INTO cells (domain, name, slot, adapter) SELECT domain, name, slot, adapter FROM old_cells ORDER BY domain, slot");
        List<String> domains = handle.createQuery(
                        "SELECT domain FROM cells UNION SELECT domain FROM offsets ORDER BY 1")
                .mapTo(String.class)
                .list();
        Map<String, List<Setting>> stranded = new LinkedHashMap<>();
        for (String domain : domains) {
            List<OldCell> cells = handle.select("SELECT * FROM old_cells WHERE domain = ?", domain)
                    .map(ConstructorMapper.of(OldCell.class))
                    .list();
            List<Setting> settings = settingsOf(
                    cells, document("offsets", domain), document("memories", domain), theirPowersDbm(domain));
            new StoredSettings(handle, domain).save(settings);
            Set<String> own = cells.stream().map(OldCell::name).collect(Collectors.toSet());
            stranded.put(
                    domain,
                    settings.stream()
                            .filter(setting -> !own.contains(setting.cell()))
                            .toList());
        }
        stranded.values().forEach(settings -> settings.forEach(this::adopt));
        moveWrites();
        for (String domain : domains) {
            reopen(domain, document("offsets", domain));
            keepUnwritten(domain);
        }
    }

    /** Each cell's power and offset, and each relation that is off its baseline or on the move. */
    static List<Setting> settingsOf(
            List<OldCell> cells, JsonNode offsets, JsonNode memory, Map<String, Double> theirPowersDbm) {
        JsonNode vitals = memory.path("vitals");
        Map<String, Integer> places = new HashMap<>();
        vitals.path("names").forEach(name -> places.put(name.asText(), places.size()));
        List<Setting> settings = new ArrayList<>();
        for (OldCell cell : cells) {
            double beforeDbm = vitals.path("powerDbm")
                    .path(places.getOrDefault(cell.name, -1))
                    .asDouble(Double.NaN);
            OldMove last = cell.lastMove;
            settings.add(new Setting(
                    Address.of(POWER.parameter(), cell.name),
                    POWER.id(),
                    POWER.unit(),
                    false,
                    cell.baselineDbm,
                    cell.powerDbm,
                    cell.toleranceDb,
                    last.purpose == Purpose.PLAN && Math.abs(beforeDbm - cell.powerDbm) > cell.toleranceDb
                            ? Double.valueOf(beforeDbm)
                            : null,
                    cell.yielded ? theirPowersDbm.getOrDefault(cell.name, cell.powerDbm) : null,
                    cell.changedAt,
                    new Setting.LastMove(last.cycle, last.direction, last.reversals)));
        }
        JsonNode inForce = offsets.hasNonNull("open") ? offsets.path("open").path("beforeDb") : offsets.path("cellsDb");
        Set<String> planned =
                offsets.path("planned").valueStream().map(JsonNode::asText).collect(Collectors.toSet());
        Map<String, Double> unverifiedDb = new HashMap<>();
        Set<String> names = new LinkedHashSet<>(planned);
        Stream.of(inForce, offsets.path("cellsDb"))
                .forEach(byCell -> byCell.fieldNames().forEachRemaining(names::add));
        for (String name : names) {
            double nowDb = inForce.path(name).asDouble(0);
            double beforeDb =
                    vitals.path("offsetDb").path(places.getOrDefault(name, -1)).asDouble(0);
            unverifiedDb.put(name, planned.contains(name) ? nowDb - beforeDb : 0);
            settings.add(offset(Address.of(OFFSET.parameter(), name), 0, nowDb, unverifiedDb.get(name)));
        }
        for (JsonNode relation : offsets.path("relations")) {
            Address address = addressOf(relation);
            double baselineDb = relation.path("baselineDb").asDouble();
            double nowDb = relation.path("fromDb").asDouble();
            double movedDb = unverifiedDb.getOrDefault(address.reversed().cell(), 0.0)
                    - unverifiedDb.getOrDefault(address.cell(), 0.0);
            // One that lagged behind its cells has not had the value that their former offsets give, and goes to its
            // baseline.
            boolean inStep = nowDb - baselineDb
                    == inForce.path(address.reversed().cell()).asDouble(0)
                            - inForce.path(address.cell()).asDouble(0);
            settings.add(offset(address, baselineDb, nowDb, movedDb == 0 || inStep ? movedDb : nowDb - baselineDb));
        }
        return settings;
    }

    private static Setting offset(Address address, double baselineDb, double nowDb, double unverifiedDb) {
        return new Setting(
                address,
                OFFSET.id(),
                OFFSET.unit(),
                address.neighbour() == null,
                baselineDb,
                nowDb,
                Change.SAME,
                unverifiedDb == 0 ? null : Double.valueOf(nowDb - unverifiedDb),
                null,
                Instant.EPOCH,
                Setting.LastMove.NONE);
    }

    private static Address addressOf(JsonNode relation) {
        return new Address(
                OFFSET.parameter(),
                relation.path("cell").asText(),
                relation.path("neighbour").asText());
    }

    /** A rename left this offset behind, under the old name. Its baseline is the true one, whatever the new domain took for it. */
    private void adopt(Setting stranded) {
        handle.select("SELECT domain FROM cells WHERE name = ? ORDER BY id", stranded.cell())
                .mapTo(String.class)
                .findFirst()
                .ifPresent(domain -> {
                    StoredSettings settings = new StoredSettings(handle, domain);
                    double value = settings.ofCell(stranded.cell()).stream()
                            .filter(setting -> setting.address().equals(stranded.address()))
                            .map(setting -> setting.value() + (setting.notional() ? stranded.value() : 0))
                            .findFirst()
                            .orElse(stranded.value());
                    settings.save(List.of(stranded.restarted(stranded.baseline(), value, Instant.EPOCH)));
                });
    }

    /** Within a cycle, relations come first, so that a cell's newest write is still that of its power. */
    private void moveWrites() {
        handle.createUpdate("""
                        INSERT INTO writes (cell_id, parameter, neighbour, domain, cycle, group_number, purpose, from_value, to_value,
                            status, attempts, epoch, intended_at, deadline, detail)
                        SELECT cell_id, parameter, neighbour, domain, cycle, CASE WHEN neighbour = '' THEN cell_id ELSE 0 END, purpose,
                            from_value, to_value, status, attempts, epoch, coalesce(intended_at, recorded_at), deadline, detail
                        FROM (
                            SELECT old.*, coalesce(cycles.recorded_at, 0) AS recorded_at, coalesce(
                                (SELECT id FROM cells WHERE cells.domain = old.domain AND name = old.cell),
                                (SELECT min(id) FROM cells WHERE name = old.cell)) AS cell_id
                            FROM (
                                SELECT domain, cycle, cell, '%s' AS parameter, '' AS neighbour, purpose, from_dbm AS from_value,
                                    to_dbm AS to_value, status, attempts, epoch, intended_at, deadline, detail FROM old_writes
                                UNION ALL
                                SELECT domain, cycle, cell, '%s', neighbour, purpose, from_db, to_db, status, 1, 0, NULL, NULL, ''
                                FROM offset_writes
                            ) AS old LEFT JOIN cycles ON cycles.domain = old.domain AND number = old.cycle
                        ) AS found WHERE cell_id IS NOT NULL ORDER BY recorded_at, domain, cycle, neighbour = '', cell, neighbour""".formatted(POWER.parameter(), OFFSET.parameter()))
                .execute();
        // Relations that were back at their baseline had been forgotten. Read-back corrects these at the next cycle.
        handle.execute("""
                INSERT INTO settings (cell_id, parameter, neighbour, lever, unit, notional, baseline, value, tolerance, changed_at,
                    move_cycle, move_direction, move_reversals)
                SELECT cell_id, parameter, neighbour, ?, ?, FALSE, 0, 0, ?, 0, 0, 0, 0 FROM writes WHERE neighbour <> ''
                GROUP BY cell_id, parameter, neighbour ON CONFLICT DO NOTHING""", OFFSET.id(), OFFSET.unit(), Change.SAME);
    }

    /** An open move of offsets was kept whole in a document. Each of its relations and cells now has an open write. */
    private void reopen(String domain, JsonNode offsets) {
        JsonNode move = offsets.path("open");
        if (!move.isObject()) {
            return;
        }
        Purpose purpose = Purpose.valueOf(move.path("purpose").asText());
        long cycle = move.path("cycle").asLong();
        boolean sent = move.path("attempts").asInt() > 0;
        Instant deadline = Cbor.MAPPER.convertValue(move.get("deadline"), Instant.class);
        Writes writes = new Writes(handle, domain);
        Map<Address, WriteRecord> recorded = new HashMap<>();
        writes.open().stream()
                .filter(write -> write.ends().size() > 1)
                .forEach(write -> recorded.put(write.address(), write));
        Map<Address, Double> targets = new HashMap<>();
        // An undoing that had yet to be turned into relations takes each to where the cells' offsets put it.
        offsets.path("relations")
                .forEach(relation -> targets.put(
                        addressOf(relation),
                        sent || !purpose.isOwed()
                                ? relation.path("toDb").asDouble()
                                : relation.path("baselineDb").asDouble()
                                        + offsets.path("cellsDb")
                                                .path(relation.path("neighbour").asText())
                                                .asDouble(0)
                                        - offsets.path("cellsDb")
                                                .path(relation.path("cell").asText())
                                                .asDouble(0)));
        Map<Address, Double> lastSent = new HashMap<>();
        offsets.path("relations")
                .forEach(relation ->
                        lastSent.put(addressOf(relation), relation.path("toDb").asDouble()));
        List<WriteRecord> missing = new ArrayList<>();
        for (Setting setting : new StoredSettings(handle, domain).all()) {
            boolean moves = setting.notional() && (sent || purpose.isOwed());
            double to = moves
                    ? offsets.path("cellsDb").path(setting.cell()).asDouble(0)
                    : targets.getOrDefault(setting.address(), setting.value());
            double from = to == setting.value() ? lastSent.getOrDefault(setting.address(), to) : setting.value();
            if (from != to && !recorded.containsKey(setting.address())) {
                missing.add(WriteRecord.of(
                        new Intent(setting, from, to, 0),
                        cycle,
                        purpose,
                        0,
                        Objects.requireNonNullElse(deadline, Instant.EPOCH)));
            }
        }
        writes.insert(missing);
        writes.update(recorded.values().stream()
                .map(write -> write.with(write.status(), deadline, write.detail()))
                .toList());
    }

    /** A plan that was not written was kept only as the planned powers in its frame. */
    private void keepUnwritten(String domain) {
        Collection<ManagedCell> cells = new Cells(handle, domain).all().values();
        for (long cycle : handle.select(
                        "SELECT number FROM cycles WHERE domain = ? AND result IN ('PLANNED', 'PROPOSED')", domain)
                .mapTo(long.class)
                .list()) {
            Frame frame = frameUpTo(domain, cycle);
            List<Change> changes = cells.stream()
                    .map(cell -> new Change(
                            POWER.id(),
                            cell.name(),
                            frame.get(cell.slot()).lever(POWER.id()).value(),
                            frame.get(cell.slot()).lever(POWER.id()).planned()))
                    .filter(change -> Math.abs(change.to() - change.from()) > 0)
                    .toList();
            handle.execute(
                    "UPDATE frames SET unwritten = ? WHERE domain = ? AND cycle = ?",
                    Cbor.encode(changes),
                    domain,
                    cycle);
        }
    }

    /** What someone else set, as it was last seen. */
    private Map<String, Double> theirPowersDbm(String domain) {
        Map<String, Double> seenDbm = new HashMap<>();
        Frame frame = frameUpTo(domain, Long.MAX_VALUE);
        new Cells(handle, domain)
                .all()
                .forEach((name, cell) -> seenDbm.put(
                        name, frame.get(cell.slot()).lever(POWER.id()).value()));
        seenDbm.values().removeIf(powerDbm -> powerDbm.isNaN());
        document("sightings", domain)
                .path("yieldedDbm")
                .forEachEntry((name, powerDbm) -> seenDbm.put(name, powerDbm.asDouble()));
        return seenDbm;
    }

    private Frame frameUpTo(String domain, long cycle) {
        return new Frame(
                List.of(POWER.id()),
                handle.select(
                                "SELECT content FROM frames WHERE domain = ? AND cycle <= ? ORDER BY cycle DESC LIMIT 1",
                                domain,
                                cycle)
                        .mapTo(byte[].class)
                        .findOne()
                        .orElse(new byte[0]));
    }

    private JsonNode document(String table, String domain) {
        return handle.select("SELECT content FROM " + table + " WHERE domain = ?", domain)
                .mapTo(byte[].class)
                .findOne()
                .map(content -> Cbor.decode(content, JsonNode.class))
                .orElse(Cbor.MAPPER.missingNode());
    }
}
