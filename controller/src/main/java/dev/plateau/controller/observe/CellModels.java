package dev.plateau.controller.observe;

import dev.plateau.controller.domain.Setting;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.LeverState;
import dev.plateau.plugin.Place;
import dev.plateau.proto.Powers;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Knob;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Describes a surveyed cell as the model wants it. */
public final class CellModels {
    /** Beyond any base station, and so a limit on a list of whole watts. */
    private static final int MOST_WATTS = 1000;

    private CellModels() {}

    /** Throws {@link IllegalArgumentException} if the inventory makes no sense. */
    static Cell of(
            DomainInventory.Entry entry,
            @Nullable Setting power,
            Map<String, LeverState> levers,
            double load,
            double trafficKbps) {
        CellInfo info = entry.info();
        Cell.Builder cell = Cell.builder(
                        entry.name(), info.getPrbs(), info.getPrbBandwidthKhz(), snapped(entry, entry.powerDbm()))
                .carrier(info.getCarrier())
                .site(info.getSite())
                .measuredLoad(load);
        levers.forEach((lever, state) -> {
            if (lever.equals(Lever.OFFSET.id())) {
                cell.offsetDb(state.value());
            } else if (!lever.equals(Lever.POWER.id())) {
                cell.setting(lever, state.value());
            }
        });
        if (!Double.isNaN(trafficKbps)) {
            cell.trafficKbps(trafficKbps);
        }
        Place place = placeOf(info);
        if (place.eastM() != null && place.northM() != null) {
            cell.positionM(place.eastM(), place.northM());
        }
        if (place.latitudeDeg() != null && place.longitudeDeg() != null) {
            cell.locationDeg(place.latitudeDeg(), place.longitudeDeg());
        }
        if (place.azimuthDeg() != null) {
            cell.azimuthDeg(place.azimuthDeg());
        }
        return (power != null && info.getKnob().hasMaxPowerDbm() ? withKnob(cell, entry, power) : cell.fixed()).build();
    }

    public static Place placeOf(CellInfo info) {
        return new Place(
                known(info.hasPosition(), info.getPosition().getEastM()),
                known(info.hasPosition(), info.getPosition().getNorthM()),
                known(info.hasLocation(), info.getLocation().getLatitudeDeg()),
                known(info.hasLocation(), info.getLocation().getLongitudeDeg()),
                known(info.hasAzimuthDeg(), info.getAzimuthDeg()));
    }

    /** The allowed power that this one counts as, within the knob's tolerance; itself if there is none. */
    static double snapped(DomainInventory.Entry entry, double powerDbm) {
        Knob knob = entry.info().getKnob();
        double maxDbm = knob.getMaxPowerDbm();
        double onStepDbm = knob.getStepDb() > 0
                ? maxDbm - Math.rint((maxDbm - powerDbm) / knob.getStepDb()) * knob.getStepDb()
                : maxDbm;
        for (double allowedDbm :
                knob.getAllowedPowersDbmCount() > 0 ? knob.getAllowedPowersDbmList() : List.of(onStepDbm)) {
            if (Math.abs(allowedDbm - powerDbm) <= entry.toleranceDb()) {
                return allowedDbm;
            }
        }
        return powerDbm;
    }

    /** The model counts steps from the present power. So from one between two steps, the only way is back to baseline. */
    private static Cell.Builder withKnob(Cell.Builder cell, DomainInventory.Entry entry, Setting power) {
        Knob knob = entry.info().getKnob();
        double presentDbm = snapped(entry, entry.powerDbm());
        if (!Powers.allows(knob, presentDbm)) {
            double baselineDbm = snapped(entry, power.baseline());
            return cell.maxPowerDbm(Math.max(presentDbm, baselineDbm))
                    .allowedPowersDbm(List.of(presentDbm, baselineDbm));
        }
        cell.maxPowerDbm(knob.getMaxPowerDbm())
                .minPowerDbm(
                        knob.hasMinPowerDbm() ? Math.min(presentDbm, knob.getMinPowerDbm()) : Double.NEGATIVE_INFINITY);
        // Free steps do not lead from one whole number of watts to another by chance, so this cell takes no others.
        if (knob.getAllowedPowersDbmCount() == 0
                && knob.getStepDb() == 0
                && !power.atBaseline()
                && isWholeWatts(presentDbm)
                && isWholeWatts(power.baseline())) {
            return cell.allowedPowersDbm(IntStream.rangeClosed(1, MOST_WATTS)
                    .mapToDouble(watts -> Decibels.fromLinear(1000.0 * watts))
                    .mapToObj(dbm -> Powers.same(dbm, presentDbm)
                            ? presentDbm
                            : Powers.same(dbm, power.baseline()) ? power.baseline() : dbm)
                    .takeWhile(dbm -> dbm <= knob.getMaxPowerDbm())
                    .toList());
        }
        return cell.stepDb(knob.getStepDb()).allowedPowersDbm(knob.getAllowedPowersDbmList());
    }

    private static boolean isWholeWatts(double powerDbm) {
        return Powers.same(powerDbm, Decibels.fromLinear(1000 * Math.rint(Decibels.toLinear(powerDbm) / 1000)));
    }

    private static @Nullable Double known(boolean present, double value) {
        return present && Double.isFinite(value) ? value : null;
    }
}
