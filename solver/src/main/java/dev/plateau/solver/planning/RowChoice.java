package dev.plateau.solver.planning;

import dev.plateau.model.Cell;
import dev.plateau.model.LoadCost;
import dev.plateau.model.Pairs;
import dev.plateau.model.Settings;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.Thinning;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Group;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.lever.Parameters;
import dev.plateau.model.lever.Write;
import dev.plateau.solver.method.Judge;
import dev.plateau.solver.method.Judge.Trial;
import dev.plateau.solver.method.Loads;
import dev.plateau.solver.method.Space;
import dev.plateau.solver.method.SumGoal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns an area's plan into changes that can be entered, and keeps those that are worth their rows. They are ranked by their
 * {@link Credits}, and the model itself judges how far down the list to go.
 */
final class RowChoice {
    /** Each list that is tried is this share of the last. */
    private static final double SHORTER = 0.8;

    /** Credits are rough, so the first list takes changes that are worth this share of their price. */
    private static final double DOUBTFUL_WORTH = 0.25;

    /** The search ends after this many lists in a row that keep the limits and are no better. */
    private static final int PATIENCE = 2;

    /** Unless the request has a limit, relations stop where the order would be too long for a person to check. */
    private static final int CHECKABLE_ROWS = 200;

    private static final int CHECKABLE_ROWS_A_CELL = 3;

    /** Blurred borders on more samples than this would take gigabytes. */
    private static final int MOST_SAMPLES_CREDITED = 500_000;

    private final Job job;
    private final Area area;
    private final Judge judge;
    private final Trial start;
    private final Parameters inForce;
    private final IntUnaryOperator counts;

    /** Half of a limit is left for sleep, if that is asked for. */
    private final int maxRows;

    private final List<String> names;
    private final Map<String, Integer> placeOf = new HashMap<>();

    /** A row costs as much as a decibel on one cell. */
    private final double rowPrice;

    /** Changes, and the judgement on exactly those. */
    record Order(Trial trial, List<Change> changes) {
        int rows() {
            return changes.stream().mapToInt(Change::rows).sum();
        }
    }

    /** Each of the judge's periods counts so many times. */
    RowChoice(Job job, Area area, Judge judge, Trial start, Parameters inForce, IntUnaryOperator counts) {
        this.counts = counts;
        int asked = job.request.maxRows();
        maxRows = asked < Integer.MAX_VALUE && job.request.sleep().isPresent() ? asked / 2 : asked;
        this.job = job;
        this.area = area;
        this.judge = judge;
        this.start = start;
        this.inForce = inForce;
        names = area.network().cells().stream().map(Cell::name).toList();
        IntStream.range(0, names.size()).forEach(place -> placeOf.put(names.get(place), place));
        rowPrice = job.request.changePrice() / area.cells.length;
    }

    /** The part of a space that is worth its rows, by a plan found in all of it. */
    Space narrowed(Space space, Settings plan) {
        List<Change> ranked = ranked(plan);
        Settings entered = settingsOf(plan, ranked.subList(0, worthwhile(ranked, 1, usualRows())));
        Pairs pairs = entered.pairs().orElse(Pairs.of(List.of()));
        return space.only(
                pairs,
                (lever, cell) -> lever.effect().pullDb() != 0
                        ? pairs.partners(cell).length > 0
                        : maxRows == Integer.MAX_VALUE
                                || entered.value(lever, cell)
                                        != start.settings().value(lever, cell));
    }

    /** The best order from a plan. One that is wanted whole, as a proven one is, stays so if its rows allow. */
    Order best(Trial searched, boolean wanted) {
        List<Change> ranked = ranked(searched.settings());
        Order whole = new Order(searched, ranked);
        if (wanted
                && whole.rows() <= maxRows
                && settingsOf(searched.settings(), ranked).equals(searched.settings())) {
            return whole;
        }
        return shortened(searched.settings(), ranked);
    }

    /** All of a plan's changes that the network can hold, worth their rows or not. */
    Order longest(Settings plan) {
        return order(plan, ranked(plan));
    }

    /** The search has priced each cell's own moves already, so they all stay if they fit. It knows nothing of a pair's rows. */
    private Order shortened(Settings plan, List<Change> ranked) {
        Predicate<Change> own = change ->
                isForced(change) || change.group().writes().get(0).address().neighbour() == null;
        boolean fits = new Order(start, ranked.stream().filter(own).toList()).rows() <= maxRows;
        Predicate<Change> stays = fits ? own : this::isForced;
        List<Change> kept = Stream.concat(
                        ranked.stream().filter(stays), ranked.stream().filter(stays.negate()))
                .toList();
        int fewest = (int) ranked.stream().filter(stays).count();
        Order best = better(
                order(plan, kept.subList(0, fewest)),
                order(plan, ranked.stream().filter(this::isForced).toList()));
        Order last = null;

        int more = worthwhile(
                kept.subList(fewest, kept.size()),
                DOUBTFUL_WORTH,
                usualRows() - new Order(start, kept.subList(0, fewest)).rows());
        for (int failures = 0; more > 0 && failures < PATIENCE; more = (int) (SHORTER * more)) {
            Order order = order(plan, kept.subList(0, fewest + more));
            failures = last == null || order.trial.breach() > 0 || beats(order, last) ? 0 : failures + 1;
            last = order;
            best = better(order, best);
        }
        return best;
    }

    private int usualRows() {
        return maxRows < Integer.MAX_VALUE ? maxRows : Math.max(CHECKABLE_ROWS, CHECKABLE_ROWS_A_CELL * names.size());
    }

    /** How many of the changes fit in so many rows, and gain at least this share of their price. */
    private int worthwhile(List<Change> ranked, double share, int mostRows) {
        int length = 0;
        int rows = 0;
        for (Change next : ranked) {
            rows += next.rows();
            double least = job.request.cost().isSum()
                    ? share * rowPrice * next.rows() * area.share()
                    : Double.NEGATIVE_INFINITY;
            if (!isForced(next) && (rows > mostRows || next.gain() < least)) {
                break;
            }
            length++;
        }
        return length;
    }

    private Order order(Settings plan, List<Change> changes) {
        Settings settings = settingsOf(plan, changes);
        return new Order(settings.equals(start.settings()) ? start : judge.of(settings), changes);
    }

    Order better(Order one, Order other) {
        return beats(one, other) ? one : other;
    }

    private boolean beats(Order one, Order other) {
        return one.trial.breach() == other.trial.breach()
                ? one.trial.cost() + rowPrice * one.rows() < other.trial.cost() + rowPrice * other.rows()
                : one.trial.breach() < other.trial.breach();
    }

    /** The present settings, and the plan's wherever these changes write. */
    private Settings settingsOf(Settings plan, List<Change> changes) {
        Settings settings = Settings.present(area.network()).including(plan.levers(), area.network());
        List<int[]> pairs = new ArrayList<>();
        for (Lever lever : plan.levers()) {
            double[] values = settings.values(lever);
            changes.stream()
                    .filter(change -> change.lever() == lever)
                    .flatMap(change -> change.group().writes().stream())
                    .map(Write::address)
                    .forEach(address -> {
                        int cell = place(address.cell());
                        values[cell] = plan.value(lever, cell);
                        if (address.neighbour() != null) {
                            pairs.add(new int[] {cell, place(address.neighbour())});
                        }
                    });
            settings = settings.with(lever, values);
        }
        return pairs.isEmpty() ? settings : settings.onlyOn(Pairs.of(pairs));
    }

    /** The changes that the network can hold, those that bounds force first, and then by their gain for each row. */
    private List<Change> ranked(Settings plan) {
        Credits credits = credits(plan);
        Parameters own = new OwnParameters(inForce, placeOf.keySet());
        Comparator<Change> bestFirst = Comparator.comparing((Change change) -> !isForced(change))
                .thenComparingDouble(change -> -change.gain() / change.rows());
        List<Change> ranked = new ArrayList<>();
        for (Lever lever : plan.levers()) {
            double[] moves = plan.changes(lever, area.network());
            Map<Group, Change> changes = new LinkedHashMap<>();
            together(lever, lever.writes(names, moves, own))
                    .filter(group -> acts(plan, group.writes().get(0).address()))
                    .map(group -> new Change(
                            lever,
                            group,
                            group.writes().stream()
                                    .mapToInt(write -> inForce.rows(write.address()))
                                    .sum(),
                            gain(credits, lever, moves, group)))
                    .sorted(bestFirst.thenComparing(
                            change -> change.group().cells().toString()))
                    .forEach(change -> changes.put(change.group(), change));
            lever.admit(List.copyOf(changes.keySet()), inForce).stream()
                    .map(changes::get)
                    .forEach(ranked::add);
        }
        ranked.sort(bestFirst);
        return ranked;
    }

    /** Joins the groups of cells that move together. */
    private Stream<Group> together(Lever lever, List<Group> groups) {
        Map<Object, List<Write>> joined = new LinkedHashMap<>();
        for (Group group : groups) {
            String name = lever.sharedBy(area.network().cell(place(group.cells().get(0))));
            joined.computeIfAbsent(name.isEmpty() ? group : name, absent -> new ArrayList<>())
                    .addAll(group.writes());
        }
        return joined.values().stream().map(Group::new);
    }

    private Credits credits(Settings plan) {
        Demand demand = judge.evaluator().demand();
        LoadCost terms = area.own(
                job.request.cost().isSum()
                        ? job.request.cost().terms()
                        : Cost.throughput().terms());
        double scale = job.request.cost().isSum()
                ? job.costScale()
                : job.before().sum(Cost.throughput().terms());
        Evaluator evaluator =
                job.counted(area.evaluator(demand, job.threadsOf(area))).from(start.loads());
        Settings present = Settings.present(area.network()).including(plan.levers(), area.network());
        boolean large = area.network().sampleCount() > MOST_SAMPLES_CREDITED;
        return new Credits(
                large
                        ? job.counted(evaluator.thinned(Loads.highest(start.loads()), Thinning.USUAL))
                                .from(start.loads())
                        : evaluator,
                new SumGoal(demand, terms, counts, 1 / (scale * area.copies())),
                present,
                plan);
    }

    private double gain(Credits credits, Lever lever, double[] moves, Group group) {
        Address first = group.writes().get(0).address();
        if (first.neighbour() == null) {
            return group.cells().stream()
                    .mapToInt(this::place)
                    .mapToDouble(cell -> credits.perUnit(lever, cell) * moves[cell])
                    .sum();
        }
        int cell = place(first.cell());
        int neighbour = place(first.neighbour());
        return credits.perDb(cell, neighbour) * lever.effect().pullDb() * (moves[neighbour] - moves[cell]);
    }

    /** Whether the change is of a setting that its bounds do not let stay as it is. */
    private boolean isForced(Change change) {
        Lever lever = change.lever();
        return change.group().cells().stream()
                .mapToInt(this::place)
                .anyMatch(cell -> start.settings().value(lever, cell)
                        != lever.present(area.network().cell(cell)).orElse(0));
    }

    private boolean acts(Settings plan, Address address) {
        String neighbour = address.neighbour();
        return neighbour == null
                || plan.pairs()
                        .map(pairs -> pairs.joins(place(address.cell()), place(neighbour)))
                        .orElse(true);
    }

    private int place(String cell) {
        return Objects.requireNonNull(placeOf.get(cell), cell);
    }

    /** The parameters without the relations that lead out of the area, on which nobody is handed over. */
    private record OwnParameters(Parameters all, Set<String> cells) implements Parameters {
        @Override
        public List<Address> relations(String parameter) {
            return all.relations(parameter).stream()
                    .filter(address -> cells.contains(address.cell()) && cells.contains(address.neighbour()))
                    .toList();
        }

        @Override
        public OptionalDouble value(Address address) {
            return all.value(address);
        }

        @Override
        public boolean allows(Address address, double value) {
            return all.allows(address, value);
        }
    }
}
