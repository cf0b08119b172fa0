package dev.plateau.controller.week;

import dev.plateau.controller.config.Outlook;
import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.SampledNetwork;
import dev.plateau.controller.domain.WeekMemory;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.Sighting;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.site.SiteMap;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a domain remembers of its usual week, joined with the period that has just ended. */
public final class Week {
    /** A full pool is renewed in about this time, so it holds the users of all hours and soon forgets an old antenna. */
    private static final Duration POOL_LIFE = Duration.ofDays(1);

    /** The weakest user is remembered for about a week. */
    private static final double WEAKEST_LIVES = 7;

    /** A quarter of a full pool is 80 reports a cell: enough to tell a gain from a loss, at little cost to the fit. */
    private static final int LEFT_OUT_SPACING = 4;

    /** A report keeps its part for as long as it is in the pool. */
    public enum Part {
        ALL,
        /** The three quarters that plans are made on. */
        FITTED,
        /** The rest, on which plans are judged.  */
        LEFT_OUT
    }

    private final DomainSnapshot domain;
    private final Random random;
    private final TrafficProfile profile;
    private final ReportPool stored;
    private final ReportPool fresh;
    private final ReportPool pool;
    private final boolean withMargins;
    private final Air air;
    private final Air baseline;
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
        SiteMap sites = new SiteMap(domain.described());
        withMargins = FreshReports.needMargins(domain.described(), sites);
        Policy policy = domain.policy();
        air = Air.atPresent(sites, domain);
        baseline = Air.atBaseline(sites, domain);
        profile = new TrafficProfile(policy.outlook(), memory, places, cells.size());
        stored = ReportPool.stored(memory, places, cells.size(), withMargins);
        fresh = ReportPool.of(
                FreshReports.of(
                        FreshReports.enough(domain, stored, withMargins),
                        withMargins,
                        air,
                        baseline,
                        policy.outlook().minNeighbours(),
                        policy.model().threadsToUse(),
                        random),
                cells.size(),
                random);
        pool = stored.and(fresh);
        room = pool.room();
        crowds = new Crowds(
                domain.network(),
                pool,
                air,
                cell -> cells.get(cell).isMember(),
                cell -> cells.get(cell).isDisplaced(),
                profile.usualKbps(middle()));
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
        SiteMap sites = new SiteMap(cells);
        boolean withMargins = FreshReports.needMargins(cells, sites);
        Air air = Air.atBaseline(sites, levelsMw);
        ReportPool reports = ReportPool.of(
                FreshReports.of(
                        new SampledNetwork(network, Sighting.Table.NONE),
                        withMargins,
                        air,
                        air,
                        outlook.minNeighbours(),
                        1,
                        random),
                cells.size(),
                random);
        return ReportPool.of(List.of(), cells.size(), random)
                .renewedBy(reports, reports.room(), cell -> 0, cell -> true, random)
                .toMemory(cells.stream().map(Cell::name).toArray(String[]::new), profile);
    }

    /** The period's cells and counters, with some of the pooled reports. */
    public SampledNetwork network(Part part) {
        return crowds.network(place -> part == Part.ALL || (place % LEFT_OUT_SPACING == 0) == (part == Part.LEFT_OUT));
    }

    /** The part that suffices for a cycle that moves nothing. On whole sites so many users change cell that a quarter will not do. */
    public Part everyday() {
        return withMargins ? Part.ALL : Part.LEFT_OUT;
    }

    /** The pooled reports of the users whom a cell serves at baseline. */
    public int reportCount(int cell) {
        return pool.of(cell).size();
    }

    /** The most reports that a cell keeps. */
    public int room() {
        return room;
    }

    /** Those of the pooled users that end at one of the domain's cells on air. */
    public Stream<Lifeline> lifelines() {
        return pool.reports()
                .map(report -> baseline.lifeline(report.links()))
                .filter(lifeline -> baseline.levelMw(lifeline.cell()) > 0);
    }

    /** How many neighbours the reports can name. */
    public int neighboursNamed() {
        return ReportPool.neighboursNamed(pool.reports().mapToInt(report -> air.linksOnItsCarrier(report.links())));
    }

    /** Whether every hour of the day has a usual traffic. */
    public boolean knowsTheDay() {
        return profile.knowsTheDay();
    }

    /** How many times its present traffic each modelled cell should have later, under the present settings. */
    public double[] growth(double[] loads, Instant then) {
        return Arrays.copyOf(crowds.growthByCell(profile.growth(middle(), askedKbps(loads), then)), loads.length);
    }

    /** What to remember. Nothing is learnt of an event, nor beside a cell that is off air or without data. */
    public WeekMemory learn(double[] loads) {
        boolean usual = domain.state().inForce(CalendarEntry.Kind.EVENT).isEmpty();
        IntPredicate learns = cell -> usual && allAround(cell, near -> near.index() < loads.length);
        double[] trafficKbps = askedKbps(loads);
        // The counters of a sleeping cell's cover still show its crowd, but no report shows what that hears of it.
        Arrays.setAll(
                trafficKbps,
                cell -> usual
                                && allAround(
                                        cell,
                                        near -> near.index() < loads.length
                                                || (near.is(ObservedCell.Mark.ASLEEP) && !near.isGap()))
                        ? trafficKbps[cell]
                        : Double.NaN);
        TrafficProfile learnt = new TrafficProfile(
                domain.policy().outlook(),
                domain.memory().week(),
                places,
                domain.cells().size());
        learnt.learn(domain.state().periodStart(), periodLength(), trafficKbps);
        // Which users change carrier matters most in each cell's busy hours.
        double[] busyness = withMargins ? profile.busyness(middle()) : Vectors.filled(trafficKbps.length, 1);
        double share = (double) periodLength().toMillis() / POOL_LIFE.toMillis();
        ReportPool renewed = stored.renewedBy(fresh, room, cell -> share * busyness[cell], learns, random);
        // A pool can lack a cell's weakest user, who falls silent once a tilt has cut it off.
        return (withMargins
                        ? renewed.withWeakest(stored, fresh, baseline::loudestMw, share / WEAKEST_LIVES, random)
                        : renewed)
                .toMemory(domain.cells().stream().map(ObservedCell::name).toArray(String[]::new), learnt);
    }

    /** The cells that now serve a part of the users whom a cell serves at baseline. */
    public List<Integer> takersOf(int cell) {
        return crowds.takersOf(cell);
    }

    private boolean allAround(int index, Predicate<ObservedCell> holds) {
        ObservedCell cell = domain.cells().get(index);
        return cell.isMember()
                && holds.test(cell)
                && domain.neighbours(cell).stream().allMatch(holds);
    }

    /** A full cell carries only the part of its traffic that fits. */
    private double[] askedKbps(double[] loads) {
        return crowds.trafficKbps(
                Arrays.stream(loads).map(load -> Math.max(1, load)).toArray());
    }

    private Instant middle() {
        return domain.state().periodStart().plus(periodLength().dividedBy(2));
    }

    private Duration periodLength() {
        return Duration.between(domain.state().periodStart(), domain.state().periodEnd());
    }
}
