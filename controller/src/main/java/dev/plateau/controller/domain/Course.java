package dev.plateau.controller.domain;

import dev.plateau.model.Settings;
import dev.plateau.model.lever.Lever;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The settings that a plan chose, which cycles then approach step by step. Its components are part
 * of the stored format.
 *
 * @param until when the next plan is due
 * @param premises a digest of the policy, the events and the held cells that it was made under
 * @param slowDue when the levers that rest for longer than a course are next planned; null if they never were
 */
public record Course(
        Instant until,
        int premises,
        Purpose purpose,
        String reason,
        Map<String, Aim> cells,
        @Nullable Instant slowDue) {
    public static final Course NONE = once(Purpose.PLAN, "", Map.of());

    /** A course for one cycle. */
    public static Course once(Purpose purpose, String reason, Map<String, Aim> cells) {
        return new Course(Instant.EPOCH, 0, purpose, reason, cells, null);
    }

    /**
     * One cell.
     *
     * @param values by lever id
     * @param highestLoad predicted at these settings, over the hours that were planned for
     */
    public record Aim(Map<String, Double> values, float highestLoad) {}

    /** For the modelled cells. What the course does not know stays as it is. */
    public Settings settings(DomainSnapshot domain, Settings present) {
        Settings aimed = present;
        for (Lever lever : present.levers()) {
            double[] values = present.values(lever);
            for (ObservedCell cell : domain.modelledMembers()) {
                Aim aim = cells.get(cell.name());
                if (aim != null) {
                    values[cell.index()] = aim.values().getOrDefault(lever.id(), values[cell.index()]);
                }
            }
            aimed = aimed.with(lever, values);
        }
        return aimed;
    }

    /** Each modelled member's values of these levers, and its load. */
    public static Map<String, Aim> aims(DomainSnapshot domain, List<Lever> levers, Settings settings, double[] loads) {
        Map<String, Aim> aims = new LinkedHashMap<>();
        for (ObservedCell cell : domain.modelledMembers()) {
            Map<String, Double> values = new TreeMap<>();
            levers.stream()
                    .filter(lever -> cell.lever(lever).isKnown())
                    .forEach(lever -> values.put(lever.id(), settings.value(lever, cell.index())));
            aims.put(cell.name(), new Aim(values, (float) loads[cell.index()]));
        }
        return aims;
    }
}
