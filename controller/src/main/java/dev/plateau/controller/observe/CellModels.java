package dev.plateau.controller.observe;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.plateau.controller.domain.Reading;
import dev.plateau.controller.domain.Readings;
import dev.plateau.controller.domain.Setting;
import dev.plateau.model.Antenna;
import dev.plateau.model.Beam;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.LeverState;
import dev.plateau.plugin.Place;
import dev.plateau.proto.Powers;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Knob;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Describes a surveyed cell as the model wants it. */
public final class CellModels {
    /** Beyond any base station, and so a limit on a list of whole watts. */
    private static final int MOST_WATTS = 1000;

    private static final double STRAIGHT_DOWN_DEG = 90;

    /** A pattern is a table of 1,400 gains, and a network has few kinds of antenna. */
    private static final LoadingCache<Double, Beam> BEAMS =
            CacheBuilder.newBuilder().maximumSize(256).build(CacheLoader.from(Beam::ofWidth));

    private CellModels() {}

    /** Throws {@link IllegalArgumentException} if the inventory makes no sense. */
    static Cell of(
            DomainInventory.Entry entry,
            @Nullable Setting power,
            Map<String, LeverState> levers,
            Readings readings,
            double load,
            double trafficKbps) {
        CellInfo info = entry.info();
        Cell.Builder cell = listed(
                        Cell.builder(
                                entry.name(),
                                info.getPrbs(),
                                info.getPrbBandwidthKhz(),
                                snapped(entry, entry.powerDbm())),
                        info)
                .antenna(antenna(
                        info,
                        levers.containsKey(Lever.TILT.id())
                                ? 0
                                : valueOf(Lever.TILT, entry, readings).orElse(0)))
                .measuredLoad(load);
        valueOf(Lever.THRESHOLD, entry, readings).ifPresent(dbm -> cell.setting(Lever.THRESHOLD.id(), dbm));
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
        return (power != null && info.getKnob().hasMaxPowerDbm() ? withKnob(cell, entry, power) : cell.fixed()).build();
    }

    /** For a cell that is not modelled: only where it is, and what it shares with others. */
    static Cell placeholder(CellInfo info) {
        Antenna named = new Antenna(info.getAntenna().getId(), OptionalDouble.empty(), 0, 0, 0, Optional.empty());
        return listed(Cell.builder(info.getCellId(), 1, 1, 0), info)
                .antenna(named)
                .build();
    }

    private static OptionalDouble valueOf(Lever lever, DomainInventory.Entry entry, Readings readings) {
        Reading reading = readings.at(Address.of(lever.parameter(), entry.name()));
        return reading.isKnown() ? OptionalDouble.of(reading.value()) : OptionalDouble.empty();
    }

    /** An electrical tilt that the policy does not move counts as fixed. The adapter's values set the range of one that it does. */
    private static Antenna antenna(CellInfo info, double unmovedTiltDeg) {
        var antenna = info.getAntenna();
        return new Antenna(
                antenna.getId(),
                antenna.hasHeightM() ? OptionalDouble.of(antenna.getHeightM()) : OptionalDouble.empty(),
                antenna.getMechanicalTiltDeg() + unmovedTiltDeg,
                -STRAIGHT_DOWN_DEG,
                STRAIGHT_DOWN_DEG,
                antenna.hasVerticalBeamwidthDeg()
                        ? Optional.of(BEAMS.getUnchecked(antenna.getVerticalBeamwidthDeg()))
                        : Optional.empty());
    }

    private static Cell.Builder listed(Cell.Builder cell, CellInfo info) {
        cell.carrier(info.getCarrier())
                .site(info.getSite())
                .sector(info.getSector())
                .radio(info.getRadio());
        if (info.hasPriority()) {
            cell.priority(info.getPriority());
        }
        if (info.getFrequencyMhz() > 0 && Double.isFinite(info.getFrequencyMhz())) {
            cell.frequencyMhz(info.getFrequencyMhz());
        }
        if (info.hasSleepPowerW() && info.getSleepPowerW() >= 0 && Double.isFinite(info.getSleepPowerW())) {
            cell.sleepWatts(info.getSleepPowerW());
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
        return cell;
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
