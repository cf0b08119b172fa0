package dev.plateau.controller.operate;

import com.google.common.collect.Maps;
import dev.plateau.controller.config.CellNames;
import dev.plateau.controller.domain.Placement;
import dev.plateau.controller.store.Tables;
import dev.plateau.plugin.Place;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the cells that a calendar entry names against a domain's, so that a slip never selects nothing in silence. */
final class CellSelection {
    /** The antennas of one site stand on one mast or one roof. */
    private static final double SITE_RADIUS_M = 30;

    private static final double METRES_PER_DEGREE = 111_320;

    private final String domain;
    private final Set<String> known;
    private final Map<String, Place> places;

    CellSelection(Tables tables, String domain) {
        this.domain = domain;
        known = tables.cells(domain).all().keySet();
        places = Maps.transformValues(tables.cells(domain).placements(), Placement::place);
    }

    /** The names and patterns as they are, then the cells of the sites. */
    List<String> of(List<String> names, List<String> sites) {
        names.forEach(this::requireSome);
        return Stream.concat(names.stream(), sites.stream().flatMap(this::siteOf))
                .distinct()
                .toList();
    }

    private void requireSome(String name) {
        if (!known.contains(name) && known.stream().noneMatch(new CellNames(List.of(name))::contains)) {
            String advice = known.stream()
                    .filter(name::equalsIgnoreCase)
                    .findFirst()
                    .map(cell -> "; did you mean \"" + cell + "\"?")
                    .orElse("");
            throw OperationException.notFound("cell \"" + name + "\" in " + domain + advice);
        }
    }

    private Stream<String> siteOf(String cell) {
        requireSome(cell);
        Place site = places.getOrDefault(cell, Place.UNKNOWN);
        if (Double.isNaN(distanceM(site, site))) {
            throw new OperationException(
                    OperationException.Kind.INVALID,
                    "\"" + cell + "\" is no cell with a position, so its site is not known; use a pattern");
        }
        return known.stream()
                .filter(other -> distanceM(site, places.getOrDefault(other, Place.UNKNOWN)) <= SITE_RADIUS_M);
    }

    /** NaN unless both have a position of one kind. */
    private static double distanceM(Place one, Place other) {
        double metric = Math.hypot(difference(one.eastM(), other.eastM()), difference(one.northM(), other.northM()));
        double shrink = Math.cos(Math.toRadians(difference(one.latitudeDeg(), 0.0)));
        return Double.isNaN(metric)
                ? METRES_PER_DEGREE
                        * Math.hypot(
                                difference(one.latitudeDeg(), other.latitudeDeg()),
                                shrink * difference(one.longitudeDeg(), other.longitudeDeg()))
                : metric;
    }

    private static double difference(@Nullable Double one, @Nullable Double other) {
        return one == null || other == null ? Double.NaN : one - other;
    }
}
