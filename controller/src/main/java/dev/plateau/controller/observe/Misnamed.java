package dev.plateau.controller.observe;

import dev.plateau.controller.config.CellNames;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.Ruling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds what a domain's configuration names that selects nothing. An exclusion that is a near miss is a veto. */
public final class Misnamed {
    /** The name that history gives these rulings. */
    public static final String GUARD = "configuration";

    /** Enough to show the mistake, in every cycle's record. */
    private static final int MOST_REPORTED = 10;

    private Misnamed() {}

    /** Takes every cell that the domain has had, so that one that has left the inventory is no slip. */
    public static List<Ruling> in(DomainConfig domain, DomainInventory inventory, Set<String> known) {
        Set<String> listed =
                inventory.cells().stream().map(DomainInventory.Entry::name).collect(Collectors.toSet());
        Set<String> carriers =
                inventory.cells().stream().map(cell -> cell.info().getCarrier()).collect(Collectors.toSet());
        List<Ruling> found = new ArrayList<>();
        List<String> unmatched = domain.excluded().unmatched(known);
        Function<String, Optional<String>> meant = CellNames.nearMisses(
                unmatched.isEmpty()
                        ? List.of()
                        : known.stream()
                                .filter(cell -> !domain.excluded().contains(cell))
                                .toList());
        for (String name : unmatched) {
            found.add(meant.apply(name)
                    .filter(cell -> !listed.contains(name))
                    .map(
                            cell -> new Ruling(
                                    GUARD,
                                    true,
                                    "\"" + name + "\" under exclude selects no cell; did you mean \"" + cell
                                            + "\"? Write names exactly, and a list as [A, B]. No plan is written until this is mended."))
                    .orElseGet(() -> nothing(name, "exclude", "cell of this domain")));
        }
        domain.cells().unmatched(listed).forEach(name -> found.add(nothing(name, "cells", "cell")));
        domain.carriers().stream()
                .filter(carrier -> !carriers.contains(carrier))
                .forEach(name -> found.add(nothing(name, "carriers", "cell")));
        domain.policy().verify().kpis().forEach((kpi, limit) -> {
            if (Double.isFinite(limit)
                    && !Policy.Verify.USUAL_KPIS.contains(kpi)
                    && !inventory.higherIsBetter().containsKey(kpi)) {
                found.add(nothing(kpi, "verify.kpis", "KPI that an adapter defines"));
            }
        });
        return found.stream()
                .sorted(Comparator.comparing(ruling -> !ruling.veto()))
                .limit(MOST_REPORTED)
                .toList();
    }

    private static Ruling nothing(String name, String key, String kind) {
        return new Ruling(GUARD, false, "\"" + name + "\" under " + key + " selects no " + kind + ".");
    }
}
