package dev.plateau.controller.cycle;

import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.Place;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.domain.Sightings;
import dev.plateau.controller.observe.CellModels;
import dev.plateau.controller.observe.DomainInventory;
import dev.plateau.controller.observe.Misnamed;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.Tables;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Squares the stored cells with a survey: stores the baseline of each new cell, yields each cell that someone else has
 * changed, and takes back those that have been released.
 */
final class DomainCells {
    private final Config config;
    private final DomainConfig domain;
    private final Store store;
    private final Notices notices;
    private Map<String, Place> storedPlaces = Map.of();
    private Set<String> known = Set.of();
    private List<Ruling> reported = List.of();

    @Inject
    DomainCells(Config config, DomainConfig domain, Store store, Notices notices) {
        this.config = config;
        this.domain = domain;
        this.store = store;
        this.notices = notices;
    }

    /** Returns the domain's cells that the survey lists. */
    List<ManagedCell> update(Lease lease, DomainInventory survey) {
        List<DomainConfig> domains = config.domains();
        List<DomainConfig> earlier = domains.subList(0, domains.indexOf(domain));
        List<DomainInventory.Entry> own = survey.cells().stream()
                .filter(entry -> selects(domain, entry) && earlier.stream().noneMatch(other -> selects(other, entry)))
                .toList();
        Map<String, Place> places = new HashMap<>();
        own.forEach(entry -> places.put(entry.name(), CellModels.placeOf(entry.info())));
        List<ManagedCell> members = new ArrayList<>();
        List<Hold> yields = new ArrayList<>();
        store.write(lease, tables -> {
            tables.holds(domain.name()).expire(survey.now());
            Map<String, ManagedCell> cells = tables.cells(domain.name()).all();
            enrol(tables, own, cells, survey.now());
            known = cells.keySet();
            Review review = new Review(tables, survey.now(), yields);
            List<ManagedCell> changed = new ArrayList<>();
            for (DomainInventory.Entry entry : own) {
                ManagedCell stored = cells.get(entry.name());
                if (stored != null) {
                    ManagedCell cell = review.of(stored, entry);
                    members.add(cell);
                    if (!cell.equals(stored)) {
                        changed.add(cell);
                    }
                }
            }
            tables.cells(domain.name()).save(changed);
            notices.place(tables, yields);
            tables.documents(domain.name()).saveSightings(sightings(survey, members));
            if (!places.equals(storedPlaces)) {
                tables.documents(domain.name()).savePlaces(places);
            }
        });
        storedPlaces = places;

        return members;
    }

    private static Sightings sightings(DomainInventory inventory, List<ManagedCell> members) {
        List<String> offAir = new ArrayList<>();
        Map<String, Double> yieldedDbm = new HashMap<>();
        for (ManagedCell cell : members) {
            DomainInventory.Entry entry = inventory.cell(cell.name()).orElseThrow();
            if (entry.isOffAir()) {
                offAir.add(cell.name());
            }
            if (cell.yielded() && !Double.isNaN(entry.powerDbm())) {
                yieldedDbm.put(cell.name(), entry.powerDbm());
            }
        }
        return new Sightings(offAir, yieldedDbm);
    }

    /** What the configuration names that selects nothing, as of the last update. Each is an event when first found. */
    List<Ruling> misnamed(DomainInventory inventory) {
        List<Ruling> found = Misnamed.in(domain, inventory, known);
        found.stream()
                .filter(ruling -> !reported.contains(ruling))
                .forEach(ruling -> notices.publish(Event.Kind.MISNAMED, ruling.reason(), List.of(), null));
        reported = found;
        return found;
    }

    private static boolean selects(DomainConfig domain, DomainInventory.Entry entry) {
        return domain.selects(entry.adapter(), entry.info().getCarrier(), entry.name());
    }

    /** A cell whose power cannot be read has no baseline, and so stays outside the domain until it can. */
    private void enrol(Tables tables, List<DomainInventory.Entry> own, Map<String, ManagedCell> cells, Instant now) {
        Map<String, List<DomainInventory.Entry>> newByAdapter = own.stream()
                .filter(entry -> !cells.containsKey(entry.name()) && !Double.isNaN(entry.powerDbm()))
                .collect(
                        Collectors.groupingBy(DomainInventory.Entry::adapter, LinkedHashMap::new, Collectors.toList()));
        int firstSlot =
                1 + cells.values().stream().mapToInt(ManagedCell::slot).max().orElse(-1);
        List<ManagedCell> enrolled = new ArrayList<>();
        newByAdapter.forEach((adapter, entries) -> {
            Set<String> names =
                    entries.stream().map(DomainInventory.Entry::name).collect(Collectors.toSet());
            Map<String, ManagedCell> inherited = tables.cells(domain.name()).inherit(adapter, names);
            for (DomainInventory.Entry entry : entries) {
                enrolled.add(inherited
                        .getOrDefault(entry.name(), ManagedCell.firstSeen(entry.name(), entry.powerDbm(), now))
                        .rehoused(firstSlot + enrolled.size(), adapter, entry.toleranceDb()));
            }
        });
        tables.cells(domain.name()).save(enrolled);
        enrolled.forEach(cell -> cells.put(cell.name(), cell));
    }

    /** Explains each difference between what the store expects and what read-back shows. */
    private final class Review {
        private final Tables tables;
        private final Instant now;
        private final List<Hold> yields;
        private final boolean shadow;
        private final Set<String> writing;
        private final Set<String> stillYielded;
        private @Nullable Map<String, List<PowerWrite>> abandoned;

        Review(Tables tables, Instant now, List<Hold> yields) {
            this.tables = tables;
            this.now = now;
            this.yields = yields;
            shadow = tables.controls(domain).get().mode() == Mode.SHADOW;
            writing = tables.writes(domain.name()).open().stream()
                    .map(PowerWrite::cell)
                    .collect(Collectors.toSet());
            stillYielded = tables.holds(domain.name()).all().stream()
                    .filter(hold -> hold.kind() == Hold.Kind.YIELDED)
                    .map(Hold::cell)
                    .collect(Collectors.toSet());
        }

        ManagedCell of(ManagedCell stored, DomainInventory.Entry entry) {
            boolean sameHome = stored.adapter().equals(entry.adapter()) && stored.toleranceDb() >= entry.toleranceDb();
            ManagedCell cell = sameHome ? stored : stored.rehoused(stored.slot(), entry.adapter(), entry.toleranceDb());
            double actualDbm = entry.powerDbm();
            if (Double.isNaN(actualDbm) || writing.contains(cell.name()) || stillYielded.contains(cell.name())) {
                return cell;
            }
            if (cell.same(actualDbm, cell.powerDbm())) {
                return cell.yielded() ? cell.withYielded(false) : cell;
            }
            if (cell.yielded()) {
                return rebased(cell, actualDbm);
            }
            Optional<PowerWrite> late = lateWrite(cell, actualDbm);
            if (late.isPresent()) {
                tables.writes(domain.name())
                        .update(List.of(late.get().closed(PowerWrite.Status.APPLIED, "showed after it was given up")));
                return cell.landed(late.get(), actualDbm, now);
            }
            if (shadow && cell.atBaseline()) {
                return rebased(cell, actualDbm);
            }
            String reason = String.format(
                    Locale.ROOT, "someone else changed it from %.2f to %.2f dBm", cell.powerDbm(), actualDbm);
            yields.add(notices.hold(cell.name(), Hold.Kind.YIELDED, reason, null));
            return cell.withYielded(true);
        }

        private ManagedCell rebased(ManagedCell cell, double actualDbm) {
            notices.audit(
                    tables,
                    "rebase",
                    cell.name(),
                    "baseline " + cell.baselineDbm() + " dBm is now " + actualDbm + " dBm");
            return cell.rebased(actualDbm, now);
        }

        /** A write that was given up, from the power that the cell had, to the power that it has. */
        private Optional<PowerWrite> lateWrite(ManagedCell cell, double actualDbm) {
            if (abandoned == null) {
                abandoned = tables.writes(domain.name()).abandoned().stream()
                        .collect(Collectors.groupingBy(PowerWrite::cell));
            }
            return abandoned.getOrDefault(cell.name(), List.of()).stream()
                    // Once a later write has moved the cell, an old one that matches is a coincidence, and the change
                    // someone else's.
                    .filter(write -> write.cycle() >= cell.lastMove().cycle()
                            || cell.lastMove().direction() == 0)
                    .filter(write -> cell.same(write.change().fromDbm(), cell.powerDbm())
                            && ReadBack.shows(cell, write.change(), actualDbm))
                    .reduce((older, newer) -> newer);
        }
    }
}
