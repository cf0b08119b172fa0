package dev.plateau.controller.week;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.model.Decibels;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.site.SiteMap;
import dev.plateau.model.site.UserLinks;
import dev.plateau.plugin.LeverState;

/** Which cell serves a pooled user, and what it then hears, under one set of settings. Arrays have one entry a cell. Immutable. */
final class Air {
    private final SiteMap sites;

    /** What turns a path gain into RSRP plus offset; 0 for a cell that serves nobody. */
    private final double[] levelsMw;

    /** How far each cell's level has gained on its threshold since the baseline, and its beam gone down. */
    private final double[] marginsDb;

    private final double[] tiltsDeg;

    private Air(SiteMap sites, double[] levelsMw, double[] marginsDb, double[] tiltsDeg) {
        this.sites = sites;
        this.levelsMw = levelsMw;
        this.marginsDb = marginsDb;
        this.tiltsDeg = tiltsDeg;
    }

    static Air atBaseline(SiteMap sites, double[] levelsMw) {
        return new Air(sites, levelsMw, new double[levelsMw.length], new double[levelsMw.length]);
    }

    /** Only the domain's own cells serve anyone there, so only they are homes. */
    static Air atBaseline(SiteMap sites, DomainSnapshot domain) {
        double[] levelsMw = new double[domain.cells().size()];
        domain.modelledMembers()
                .forEach(cell ->
                        levelsMw[cell.index()] = Decibels.toLinear(cell.referenceSignalDbm() - borderMoveDb(cell)));
        return atBaseline(sites, levelsMw);
    }

    static Air atPresent(SiteMap sites, DomainSnapshot domain) {
        Air air = atBaseline(sites, new double[domain.cells().size()]);
        for (ObservedCell cell : domain.cells().subList(0, domain.network().cellCount())) {
            int index = cell.index();
            air.levelsMw[index] = Decibels.toLinear(
                    cell.referenceSignalDbm() + domain.network().cell(index).offsetDb());
            air.marginsDb[index] = borderMoveDb(cell) - moveOf(Lever.THRESHOLD, cell);
            air.tiltsDeg[index] = moveOf(Lever.TILT, cell);
        }
        return air;
    }

    double levelMw(int cell) {
        return levelsMw[cell];
    }

    boolean shareACarrier(int cell, int other) {
        return sites.rank(cell) == sites.rank(other);
    }

    /** How many of the links are on the carrier of the first. */
    int linksOnItsCarrier(UserLinks links) {
        int count = 0;
        for (int cell : links.cells()) {
            count += shareACarrier(cell, links.cells()[0]) ? 1 : 0;
        }
        return count;
    }

    /** The best link on the highest carrier whose threshold it passes, or else the strongest; -1 if it hears no cell. */
    int servingLink(UserLinks links, boolean stays) {
        if (!links.hasMargins()) {
            return bestLink(links, stays, sites.rank(links.cells()[0]));
        }
        int strongest = -1;
        for (int rank = 0; rank < sites.carrierCount(); rank++) {
            int best = bestLink(links, stays, rank);
            if (best >= 0 && links.marginsDb()[best] + marginsDb[links.cells()[best]] + tiltDb(links, best, 1) >= 0) {
                return best;
            }
            strongest =
                    best >= 0 && (strongest < 0 || claimMw(links, best) > claimMw(links, strongest)) ? best : strongest;
        }
        return strongest;
    }

    /** The user's loudest link, on any carrier. */
    Lifeline lifeline(UserLinks links) {
        int loudest = 0;
        for (int link = 1; link < links.count() && links.hasMargins(); link++) {
            loudest = claimMw(links, link) > claimMw(links, loudest) ? link : loudest;
        }
        return new Lifeline(links, loudest, sites.beam(links.cells()[loudest]));
    }

    double loudestMw(PooledReport report) {
        return claimMw(report.links(), lifeline(report.links()).link());
    }

    /** Links that were heard under these settings, as they would be at baseline. */
    UserLinks toBaseline(UserLinks heard) {
        if (!heard.hasMargins()) {
            return heard;
        }
        UserLinks back = UserLinks.blank(heard.count(), true);
        for (int link = 0; link < heard.count(); link++) {
            copy(heard, link, back, link, -1);
        }
        return back;
    }

    /** A pooled user's links to the cells that serve, as they are now: the serving one first, and each other carrier's best first. */
    UserLinks heard(UserLinks pooled, int serving) {
        int[] order = new int[pooled.count()];
        int count = 0;
        order[count++] = serving;
        for (int rank = 0; rank < sites.carrierCount() && pooled.hasMargins(); rank++) {
            int best = rank == sites.rank(pooled.cells()[serving]) ? -1 : bestLink(pooled, false, rank);
            if (best >= 0) {
                order[count++] = best;
            }
        }
        int leading = count;
        for (int link = 0; link < pooled.count(); link++) {
            boolean placed = levelsMw[pooled.cells()[link]] == 0;
            for (int place = 0; place < leading; place++) {
                placed |= order[place] == link;
            }
            if (!placed) {
                order[count++] = link;
            }
        }
        UserLinks heard = UserLinks.blank(count, pooled.hasMargins());
        for (int place = 0; place < count; place++) {
            copy(pooled, order[place], heard, place, 1);
        }
        return heard;
    }

    private int bestLink(UserLinks links, boolean stays, int rank) {
        int best = -1;
        double highestMw = 0;
        for (int link = 0; link < links.count() && !(stays && best == 0); link++) {
            double claimMw = !links.hasMargins() || sites.rank(links.cells()[link]) == rank ? claimMw(links, link) : 0;
            if (claimMw > highestMw) {
                highestMw = claimMw;
                best = link;
            }
        }
        return best;
    }

    private double claimMw(UserLinks links, int link) {
        double tiltDb = tiltDb(links, link, 1);
        return links.gains()[link] * levelsMw[links.cells()[link]] * (tiltDb == 0 ? 1 : Decibels.toGain(tiltDb));
    }

    /** Direction 1 leads from the baseline to these settings, and -1 back. */
    private void copy(UserLinks from, int link, UserLinks to, int place, int direction) {
        int cell = from.cells()[link];
        double tiltDb = tiltDb(from, link, direction);
        to.cells()[place] = cell;
        to.gains()[place] = tiltDb == 0 ? from.gains()[link] : from.gains()[link] * Decibels.toGain(tiltDb);
        if (from.hasMargins()) {
            to.marginsDb()[place] = (float) (from.marginsDb()[link] + direction * marginsDb[cell] + tiltDb);
            to.underAxesDeg()[place] = (float) (from.underAxesDeg()[link] - direction * tiltsDeg[cell]);
        }
    }

    private double tiltDb(UserLinks links, int link, int direction) {
        int cell = links.cells()[link];
        if (tiltsDeg[cell] == 0 || !links.hasMargins() || Float.isNaN(links.underAxesDeg()[link])) {
            return 0;
        }
        double underDeg = links.underAxesDeg()[link];
        return sites.beam(cell).gainDb(underDeg - direction * tiltsDeg[cell])
                - sites.beam(cell).gainDb(underDeg);
    }

    private static double borderMoveDb(ObservedCell cell) {
        return cell.movesBorders() ? moveOf(Lever.POWER, cell) : 0;
    }

    private static double moveOf(Lever lever, ObservedCell cell) {
        LeverState state = cell.lever(lever);
        return state.isKnown() ? state.value() - state.baseline() : 0;
    }
}
