package dev.plateau.controller.lever;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.week.Lifeline;
import dev.plateau.controller.week.Week;
import dev.plateau.model.Decibels;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.LeverState;
import dev.plateau.solver.planning.Bounds;
import java.util.Arrays;

/** Keeps every pooled user in service: no cut, tilt or handover may take its loudest link under the policy's floor. */
public final class ServiceBounds {
    /** A user's angle rests on a guessed place, on level ground and on the listed tilt. */
    private static final double ANGLE_ERROR_DEG = 3;

    private static final double TILT_STEP_DEG = 0.25;

    private final DomainSnapshot domain;
    private final double floorDbm;
    private final double mostCutDb;
    private final double mostOffsetDb;
    private final double mostTiltDeg;

    /** By cell, what a path gain is raised by to give the level of data in one resource element, at baseline. */
    private final double[] sentDbm;

    private final Bounds.Builder bounds = Bounds.builder("the pooled reports");

    private ServiceBounds(DomainSnapshot domain) {
        this.domain = domain;
        floorDbm = domain.policy().outlook().minServiceDbm();
        mostCutDb = domain.policy().reachOf(Lever.POWER.id()).fromBaseline();
        mostOffsetDb = domain.policy().reachOf(Lever.OFFSET.id()).fromBaseline();
        mostTiltDeg = domain.policy().reachOf(Lever.TILT.id()).fromBaseline();
        sentDbm = domain.network().powersDbm();
        domain.modelledMembers().forEach(cell -> sentDbm[cell.index()] = cell.baselineDbm());
        Arrays.setAll(
                sentDbm,
                cell -> Decibels.referenceSignalDbm(
                        sentDbm[cell], domain.network().cell(cell).prbs()));
    }

    /** Power and tilt never move in one step, so each may use the room that the other now leaves. */
    public static Bounds of(DomainSnapshot domain, Week week) {
        ServiceBounds service = new ServiceBounds(domain);
        week.lifelines().forEach(service::keep);
        return service.bounds.build();
    }

    private void keep(Lifeline lifeline) {
        ObservedCell cell = domain.cells().get(lifeline.cell());
        double roomDb = Math.max(0, levelDbm(lifeline, lifeline.link()) - floorDbm);
        LeverState tilt = cell.lever(Lever.TILT);
        double tiltLossDb = 0;
        if (tilt.isKnown() && (mostTiltDeg > 0 || tilt.value() != tilt.baseline())) {
            tiltLossDb = lossDb(lifeline, tilt.value() - tilt.baseline());
            double leftDb = Math.max(0, roomDb - Math.max(0, cell.baselineDbm() - cell.powerDbm()));
            bounds.within(
                    Lever.TILT,
                    cell.index(),
                    tilt.baseline() + furthestTiltDeg(lifeline, leftDb, -1),
                    tilt.baseline() + furthestTiltDeg(lifeline, leftDb, 1));
        }
        double cutDb = Math.max(0, roomDb - tiltLossDb);
        bounds.within(Lever.POWER, cell.index(), cell.baselineDbm() - cutDb, Double.POSITIVE_INFINITY);
        if (mostOffsetDb > 0) {
            keepFromWeakCells(lifeline, tiltLossDb + Math.min(cutDb, mostCutDb));
        }
    }

    /** The two cells of a border may each go half of the way to handing the user to one that gives no service. */
    private void keepFromWeakCells(Lifeline lifeline, double mostLossDb) {
        ObservedCell own = domain.cells().get(lifeline.cell());
        double ownDbm = levelDbm(lifeline, lifeline.link()) - mostLossDb;
        for (int link = 0; link < lifeline.links().count() && ownDbm < floorDbm + 2 * mostOffsetDb; link++) {
            ObservedCell other = domain.cells().get(lifeline.links().cells()[link]);
            if (other != own
                    && other.index() < sentDbm.length
                    && other.carrier().equals(own.carrier())
                    && levelDbm(lifeline, link) < floorDbm) {
                double halfDb = (Math.max(0, ownDbm - levelDbm(lifeline, link))
                                + domain.policy().model().handoverHysteresisDb())
                        / 2;
                limitOffset(own, -halfDb, Double.POSITIVE_INFINITY);
                limitOffset(other, Double.NEGATIVE_INFINITY, halfDb);
            }
        }
    }

    private void limitOffset(ObservedCell cell, double lowDb, double highDb) {
        LeverState offset = cell.lever(Lever.OFFSET);
        if (offset.isKnown()) {
            bounds.within(Lever.OFFSET, cell.index(), offset.baseline() + lowDb, offset.baseline() + highDb);
        }
    }

    private double furthestTiltDeg(Lifeline lifeline, double roomDb, int direction) {
        double reachDeg = Math.min(mostTiltDeg, lifeline.beam().widthDeg());
        for (double deg = 0; deg < reachDeg; deg += TILT_STEP_DEG) {
            if (lossDb(lifeline, direction * (deg + TILT_STEP_DEG)) > roomDb) {
                return direction * deg;
            }
        }
        return direction * reachDeg;
    }

    /** The most that a tilt from the baseline may cost the user. */
    private static double lossDb(Lifeline lifeline, double tiltDeg) {
        double lossDb = 0;
        for (int side = -1; side <= 1; side++) {
            lossDb = Math.max(
                    lossDb, -lifeline.beam().shiftDb(lifeline.underAxisDeg() + side * ANGLE_ERROR_DEG, tiltDeg));
        }
        return lossDb;
    }

    private double levelDbm(Lifeline lifeline, int link) {
        return Decibels.fromLinear(lifeline.links().gains()[link])
                + sentDbm[lifeline.links().cells()[link]];
    }
}
