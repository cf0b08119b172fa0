package dev.plateau.controller.week;

import dev.plateau.controller.config.Outlook;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.WeekMemory;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;

/** What a domain remembers of its usual week, joined with the period that has just ended. */
public final class Week {
    /** A full pool is renewed in about this time, so it holds the users of all hours and soon forgets an old antenna. */
    private static final Duration POOL_LIFE = Duration.ofDays(1);

    /** A quarter of a full pool is 80 reports a cell: enough to tell a gain from a loss, at little cost to the fit. */
    private static final int LEFT_OUT_SPACING = 4;

    /** A report keeps its part for as long as it is in the pool. */
    public enum Part {
        ALL,
        /** The three quarters that plans are made on. */
        FITTED,
        /** The rest, on which plans are judged. They also suffice for a cycle that moves nothing. */
        LEFT_OUT
    }

    private final DomainSnapshot domain;
    private final Random random;
    private final TrafficProfile profile;
    private final ReportPool stored;
    private final ReportPool fresh;
    private final ReportPool pool;
    private final Crowds crowds;
    private final int room;
    private final int[] places;

    public Week(DomainSnapshot domain) {
        this.domain = domain;
        random = new Random(domain.state().cycle());
        WeekMemory memory = domain.memory().week();
        List<ObservedCell> cells = domain.cells();
        places = Arrays.stream(memory.names())
                .mapToInt(name -> domain.cell(name).map(ObservedCell::index).orElse(-1))
                .toArray();
        double[] levelsMw = new double[cells.size()];
        double[] baselineLevelsMw = new double[cells.size()];
        for (ObservedCell cell : cells.subList(0, domain.network().cellCount())) {
            levelsMw[cell.index()] = Decibels.toLinear(cell.referenceSignalDbm()
                    + domain.network().cell(cell.index()).offsetDb());
            double cutDb = cell.movesBorders() ? cell.baselineDbm() - cell.powerDbm() : 0;
            baselineLevelsMw[cell.index()] = cell.isMember() ? Decibels.toLinear(cell.referenceSignalDbm() + cutDb) : 0;
        }
        profile = new TrafficProfile(domain.policy().outlook(), memory, places, cells.size());
        stored = ReportPool.stored(memory, places, cells.size());
        fresh = ReportPool.reported(domain.network(), levelsMw, baselineLevelsMw, random);
        pool = stored.and(fresh);
        room = pool.room();
        crowds = new Crowds(
                domain.network(), pool, levelsMw, cell -> cells.get(cell).isMember());
    }

    /** The memory of a domain that had lived through a case, which should have been measured at its baseline. */
    public static WeekMemory seed(Network network, Optional<Periods> periods, Outlook outlook) {
        List<Cell> cells = network.cells();
        TrafficProfile profile = new TrafficProfile(outlook, WeekMemory.EMPTY, new int[0], cells.size());
        periods.ifPresent(profile::learn);
        double[] levelsMw = cells.stream()
                .mapToDouble(cell -> Decibels.toLinear(
                        Decibels.referenceSignalDbm(cell.powerDbm() - cell.dataOffsetDb(), cell.prbs())))
                .toArray();
        Random random = new Random(0);
        ReportPool reports = ReportPool.reported(network, levelsMw, levelsMw, random);
        return ReportPool.stored(WeekMemory.EMPTY, new int[0], cells.size())
                .renewedBy(reports, reports.room(), 0, cell -> true, random)
                .toMemory(cells.stream().map(Cell::name).toArray(String[]::new), profile);
    }

    /** The period's cells and counters, with some of the pooled reports. */
    public Network network(Part part) {
        return crowds.network(place -> part == Part.ALL || (place % LEFT_OUT_SPACING == 0) == (part == Part.LEFT_OUT));
    }

    /** The pooled reports of the users whom a cell serves at baseline. */
    public int reportCount(int cell) {
        return pool.of(cell).size();
    }

    /** The most reports that a cell keeps. */
    public int room() {
        return room;
    }

    /** The path gain of the pooled user who hears this cell worst, among those whom it serves at baseline. */
    public double weakestGainDb(int cell) {
        return Decibels.fromLinear(pool.of(cell).stream()
                .mapToDouble(report -> report.gains()[0])
                .min()
                .orElse(0));
    }

    /** How many neighbours the reports can name. */
    public int neighboursNamed() {
        return pool.neighboursNamed();
    }

    /** Whether every hour of the day has a usual traffic. */
    public boolean knowsTheDay() {
        return profile.knowsTheDay();
    }

    /** How many times its present traffic each modelled cell should have later, under the present settings. */
    public double[] growth(double[] loads, Instant then) {
        Instant middle = domain.state().periodStart().plus(periodLength().dividedBy(2));
        return crowds.growthByCell(profile.growth(middle, askedKbps(loads), then));
    }

    /** What to remember. Nothing is learnt of an event, nor beside a cell that is off air or without data. */
    public WeekMemory learn(double[] loads) {
        boolean usual = domain.state().inForce(CalendarEntry.Kind.EVENT).isEmpty();
        IntPredicate learns = cell -> usual
                && cell < loads.length
                && domain.cells().get(cell).isMember()
                && domain.neighbours(domain.cells().get(cell)).stream().allMatch(near -> near.index() < loads.length);
        double[] trafficKbps = askedKbps(loads);
        Arrays.setAll(trafficKbps, cell -> learns.test(cell) ? trafficKbps[cell] : Double.NaN);
        TrafficProfile learnt = new TrafficProfile(
                domain.policy().outlook(),
                domain.memory().week(),
                places,
                domain.cells().size());
        learnt.learn(domain.state().periodStart(), periodLength(), trafficKbps);
        double share = (double) periodLength().toMillis() / POOL_LIFE.toMillis();
        return stored.renewedBy(fresh, room, share, learns, random)
                .toMemory(domain.cells().stream().map(ObservedCell::name).toArray(String[]::new), learnt);
    }

    /** A full cell carries only the part of its traffic that fits. */
    private double[] askedKbps(double[] loads) {
        return crowds.trafficKbps(
                Arrays.stream(loads).map(load -> Math.max(1, load)).toArray());
    }

    private Duration periodLength() {
        return Duration.between(domain.state().periodStart(), domain.state().periodEnd());
    }
}
