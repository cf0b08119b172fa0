package dev.plateau.controller.cycle;

import com.google.common.base.Suppliers;
import com.google.common.collect.Sets;
import dev.plateau.controller.config.AdapterConfig;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.LeverName;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.Placement;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.Sightings;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.controller.event.DomainClock;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.event.Notices;
import dev.plateau.controller.observe.CellModels;
import dev.plateau.controller.observe.DomainInventory;
import dev.plateau.controller.observe.Misnamed;
import dev.plateau.controller.plugins.PluginHost;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.AdapterException;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.store.Audit;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.Tables;
import dev.plateau.ran.v1.CellInfo;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/**
 * Asks the adapters about their cells, and squares the store with the answer: takes over or hands on the cells that have
 * changed domain, and enrols new ones. {@link SettingsReview} then explains each value that is not as it was left.
 */
final class DomainCells {
    /** What the adapters showed, and the domain's cells among them with their settings. */
    record Survey(DomainInventory inventory, List<ManagedCell> members, List<Setting> settings) {}

    private final Config config;
    private final List<DomainConfig> domains;
    private final DomainConfig domain;
    private final Adapters adapters;
    private final Store store;
    private final PluginHost plugins;
    private final Notices notices;
    private final DomainClock clock;
    private Set<Placement> storedPlaces = Set.of();
    private Set<String> known = Set.of();
    private List<Ruling> reported = List.of();
    private boolean surveyedWhole;

    @Inject
    DomainCells(
            Config config,
            DomainConfig domain,
            Adapters adapters,
            Store store,
            PluginHost plugins,
            Notices notices,
            DomainClock clock) {
        this.config = config;
        domains = config.domains();
        this.domain = domain;
        this.adapters = adapters;
        this.store = store;
        this.plugins = plugins;
        this.notices = notices;
        this.clock = clock;
    }

    /** Throws {@link AdapterException} unless every adapter answers. */
    Survey survey(Lease lease) {
        List<LeverName> levers = plugins.levers(true);
        return update(lease, levers, adapters.all().stream().map(asking(levers)).toList());
    }

    /** Asks the adapters that answer, so that one that is down keeps no other's cells from their baseline. It waits for no plug-in. */
    DomainInventory surveyWhoAnswers(Lease lease) {
        List<LeverName> levers = plugins.levers(false);
        Function<AdapterClient, DomainInventory.Source> ask = asking(levers);
        List<DomainInventory.Source> sources = new ArrayList<>();
        for (AdapterClient adapter : adapters.all()) {
            try {
                sources.add(ask.apply(adapter));
            } catch (AdapterException e) {
                LoggerFactory.getLogger(DomainCells.class)
                        .debug("{}: going on without {}", domain.name(), e.getMessage());
            }
        }
        return sources.isEmpty()
                ? new DomainInventory(sources)
                : update(lease, levers, sources).inventory();
    }

    /** Under a new configuration, cells must find their domain before anything is decided or written for them. */
    void settleIn(Lease lease) {
        if (!surveyedWhole
                && store.read(tables -> tables.domainsWithCells().stream()
                        .anyMatch(other ->
                                !other.equals(domain.name()) || config.domains().size() > 1))) {
            surveyWhoAnswers(lease);
        }
    }

    /** What the configuration names that selects nothing, as of the last survey. Each is an event when first found. */
    List<Ruling> misnamed(DomainInventory inventory) {
        List<Ruling> found = Misnamed.in(domain, inventory, known);
        found.stream()
                .filter(ruling -> !reported.contains(ruling))
                .forEach(ruling -> notices.publish(Event.Kind.MISNAMED, ruling.reason(), List.of(), null));
        reported = found;
        return found;
    }

    /** Reads the parameters of these levers, and any other that has been left off its baseline. */
    private Function<AdapterClient, DomainInventory.Source> asking(List<LeverName> levers) {
        Set<String> parameters = store.read(
                tables -> new TreeSet<>(tables.settings(domain.name()).parametersInUse()));
        levers.forEach(lever -> parameters.add(lever.parameter()));
        Supplier<Set<String>> stored = Suppliers.memoize(
                () -> store.read(tables -> tables.cells(domain.name()).all().keySet()));
        return adapter -> DomainInventory.Source.ask(
                adapter,
                parameters,
                cell -> domain.selects(adapter.name(), cell.getCarrier(), cell.getCellId())
                        || stored.get().contains(cell.getCellId()));
    }

    private Survey update(Lease lease, List<LeverName> levers, List<DomainInventory.Source> sources) {
        DomainInventory inventory = new DomainInventory(sources);
        List<DomainInventory.Entry> own = inventory.cells().stream()
                .filter(entry -> ownerOf(entry)
                        .filter(owner -> owner.name().equals(domain.name()))
                        .isPresent())
                .toList();
        Set<Placement> places = new HashSet<>();
        Survey survey = store.transact(lease, tables -> {
            Map<String, ManagedCell> stored = exchange(tables, inventory, own);
            tables.holds(domain.name()).expire(inventory.now());
            List<ManagedCell> members = enrol(tables, stored, own);
            List<Setting> settings =
                    new SettingsReview(tables, lease, domain, notices, inventory.readings()).of(members, levers);
            Set<String> asleep = settings.stream()
                    .filter(SleepSetting::isOurs)
                    .map(Setting::cell)
                    .collect(Collectors.toSet());
            tables.documents(domain.name())
                    .saveSightings(new Sightings(members.stream()
                            .map(ManagedCell::name)
                            .filter(cell -> inventory.cell(cell).orElseThrow().isOffAir() && !asleep.contains(cell))
                            .toList()));
            members.forEach(cell -> places.add(
                    placementOf(inventory.cell(cell.name()).orElseThrow().info())));
            tables.cells(domain.name()).place(Sets.difference(places, storedPlaces));
            return new Survey(inventory, members, settings);
        });
        storedPlaces = places;
        surveyedWhole |= sources.size() == adapters.all().size();
        return survey;
    }

    private static Placement placementOf(CellInfo info) {
        return new Placement(
                info.getCellId(),
                AdapterClient.shortened(info.getSite()),
                AdapterClient.shortened(info.getSector()),
                AdapterClient.shortened(info.getCarrier()),
                CellModels.placeOf(info));
    }

    /** Whichever of two domains surveys first passes a cell between them, before either has used a period without it. Returns the domain's cells after that. */
    private Map<String, ManagedCell> exchange(
            Tables tables, DomainInventory inventory, List<DomainInventory.Entry> own) {
        Map<String, ManagedCell> stored = tables.cells(domain.name()).all();
        Map<String, Set<String>> leaving = new LinkedHashMap<>();
        stored.values()
                .forEach(cell -> inventory
                        .cell(cell.name())
                        .flatMap(this::ownerOf)
                        .filter(owner -> !owner.name().equals(domain.name()))
                        .ifPresent(owner -> leaving.computeIfAbsent(owner.name(), name -> new HashSet<>())
                                .add(cell.name())));
        leaving.forEach(
                (heir, cells) -> pass(tables, domain.name(), config.domain(heir).orElseThrow(), cells));

        Map<String, String> arriving = own.stream()
                .filter(entry -> !stored.containsKey(entry.name()))
                .collect(Collectors.toMap(DomainInventory.Entry::name, DomainInventory.Entry::adapter));
        Set<String> configured =
                config.adapters().stream().map(AdapterConfig::name).collect(Collectors.toSet());
        Set<String> surveyed = inventory.sources().stream()
                .map(DomainInventory.Source::adapter)
                .collect(Collectors.toSet());
        for (String other : arriving.isEmpty() ? List.<String>of() : tables.domainsWithCells()) {
            boolean retired = config.domain(other).isEmpty();
            Collection<ManagedCell> theirs = tables.cells(other).all().values();
            // The adapter may have been renamed along with its domain.
            Set<String> cells = theirs.stream()
                    .filter(cell -> cell.adapter().equals(arriving.get(cell.name()))
                            || (retired && !configured.contains(cell.adapter()) && arriving.containsKey(cell.name())))
                    .map(ManagedCell::name)
                    .collect(Collectors.toCollection(HashSet::new));
            if (retired && !cells.isEmpty()) {
                // Cells that the adapter has stopped listing come along, as they may return.
                theirs.stream()
                        .filter(cell -> surveyed.contains(cell.adapter())
                                && inventory.cell(cell.name()).isEmpty())
                        .forEach(cell -> cells.add(cell.name()));
            }
            pass(tables, other, domain, cells);
        }
        return leaving.isEmpty() && arriving.isEmpty()
                ? stored
                : tables.cells(domain.name()).all();
    }

    private void pass(Tables tables, String from, DomainConfig heir, Set<String> cells) {
        List<String> moved = cells.isEmpty()
                ? List.of()
                : tables.handover(from, heir).move(cells, config.domain(from).isEmpty(), clock.instant());
        if (!moved.isEmpty()) {
            tables.audit()
                    .add(
                            clock.instant(),
                            Audit.CONTROLLER,
                            heir.name(),
                            "inherit",
                            null,
                            CellLists.brief(moved) + " came from the domain " + from
                                    + ", with any pause and calendar entries");
        }
    }

    /** A cell that cannot be read has no baseline, and so stays outside the domain until it can. */
    private List<ManagedCell> enrol(Tables tables, Map<String, ManagedCell> stored, List<DomainInventory.Entry> own) {
        int slot = tables.cells(domain.name()).nextSlot();
        List<ManagedCell> members = new ArrayList<>();
        for (DomainInventory.Entry entry : own) {
            ManagedCell before = stored.get(entry.name());
            if (before != null || entry.isReadable()) {
                members.add(new ManagedCell(entry.name(), before == null ? slot++ : before.slot(), entry.adapter()));
            }
        }
        tables.cells(domain.name())
                .save(members.stream()
                        .filter(cell -> !cell.equals(stored.put(cell.name(), cell)))
                        .toList());
        known = stored.keySet();
        return members;
    }

    /** A cell that several domains would take belongs to the first. */
    private Optional<DomainConfig> ownerOf(DomainInventory.Entry entry) {
        return domains.stream()
                .filter(some -> some.selects(entry.adapter(), entry.info().getCarrier(), entry.name()))
                .findFirst();
    }
}
