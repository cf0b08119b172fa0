package dev.plateau.controller.observe;

import dev.plateau.controller.domain.Place;
import dev.plateau.model.Cell;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Knob;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Describes a surveyed cell as the model wants it. */
final class CellModels {
    /** How many steps either side of an off-grid power are listed. */
    private static final int LISTED_STEPS = 200;

    private CellModels() {}

    /** Throws {@link IllegalArgumentException} if the inventory makes no sense. */
    static Cell of(DomainInventory.Entry entry, boolean member, double load, double trafficKbps) {
        CellInfo info = entry.info();
        Cell.Builder cell = Cell.builder(entry.name(), info.getPrbs(), info.getPrbBandwidthKhz(), entry.powerDbm())
                .carrier(info.getCarrier())
                .measuredLoad(load);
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
        return (member && info.getKnob().hasMaxPowerDbm() ? withKnob(cell, entry) : cell.fixed()).build();
    }

    static Place placeOf(CellInfo info) {
        return new Place(
                known(info.hasPosition(), info.getPosition().getEastM()),
                known(info.hasPosition(), info.getPosition().getNorthM()),
                known(info.hasLocation(), info.getLocation().getLatitudeDeg()),
                known(info.hasLocation(), info.getLocation().getLongitudeDeg()),
                known(info.hasAzimuthDeg(), info.getAzimuthDeg()));
    }

    /** A knob counts its steps from its maximum and the model from the present power, which equipment may have rounded. */
    private static Cell.Builder withKnob(Cell.Builder cell, DomainInventory.Entry entry) {
        Knob knob = entry.info().getKnob();
        double maxDbm = knob.getMaxPowerDbm();
        cell.maxPowerDbm(maxDbm).minPowerDbm(knob.hasMinPowerDbm() ? knob.getMinPowerDbm() : Double.NEGATIVE_INFINITY);
        if (knob.getAllowedPowersDbmCount() > 0) {
            knob.getAllowedPowersDbmList().stream()
                    .filter(allowedDbm -> isPresent(entry, allowedDbm))
                    .forEach(cell::powerDbm);
            return cell.allowedPowersDbm(knob.getAllowedPowersDbmList());
        }
        double stepDb = knob.getStepDb();
        if (stepDb == 0) {
            return isPresent(entry, maxDbm) ? cell.powerDbm(maxDbm) : cell;
        }
        double stepsDown = Math.rint((maxDbm - entry.powerDbm()) / stepDb);
        if (isPresent(entry, maxDbm - stepsDown * stepDb)) {
            return cell.powerDbm(maxDbm - stepsDown * stepDb).stepDb(stepDb);
        }
        return cell.allowedPowersDbm(IntStream.rangeClosed(-LISTED_STEPS, LISTED_STEPS)
                .mapToObj(step -> maxDbm - Math.max(0, stepsDown + step) * stepDb)
                .filter(allowedDbm -> allowedDbm >= -Cell.POWER_REACH_DBM)
                .toList());
    }

    private static boolean isPresent(DomainInventory.Entry entry, double powerDbm) {
        return Math.abs(powerDbm - entry.powerDbm()) <= entry.toleranceDb();
    }

    private static @Nullable Double known(boolean present, double value) {
        return present && Double.isFinite(value) ? value : null;
    }
}
