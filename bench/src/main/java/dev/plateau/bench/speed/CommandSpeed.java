package dev.plateau.bench.speed;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.bench.Scorecard;
import dev.plateau.bench.campaign.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Commands and routes as people run them: whole processes, with their default analysis and report. Arguments: the launcher of the
 * build to compare with, and then the parts to run, by default all. {@code PLATEAU_PYTHON} needs JAX for {@code search}.
 */
public final class CommandSpeed {
    private static final List<String> PARTS = List.of("plans", "gains", "search", "others", "large", "cycle", "api");

    /** Of the town and the city. Nothing was tuned on it. */
    private static final int SEED = 41;

    /** That many cities have 10,017 cells. */
    private static final int LARGE_COPIES = 63;

    /** A run that is shorter than this is made three times, and the median taken. */
    private static final double SHORT_SECONDS = 9;

    /** Two good plans of one place differ by 5% in the truth, either way. */
    private static final int CITIES_SEARCHED = 3;

    private static final int TOWNS_JUDGED = 6;

    /** The machine's speed drifts, so two builds take turns: this often, or until the slower has had this long. */
    private static final int MOST_TURNS = 9;

    private static final double TURNS_SECONDS = 25;

    /** What this build does by default. */
    private static final String OLD_FLAGS =
            " --objective throughput --knob lte-reference-signal-power --max-offset-db 3 --min-sinr-db -3 --min-rsrp-dbm -115";

    private final Scorecard card = new Scorecard();
    private final Path other;
    private final Path folder;
    private int outputs;

    private CommandSpeed(Path other, Path folder) {
        this.other = other;
        this.folder = folder;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> parts = arguments.length > 1 ? List.of(arguments).subList(1, arguments.length) : PARTS;
        if (arguments.length == 0 || !PARTS.containsAll(parts)) {
            System.err.println("Usage: bench/run CommandSpeed OTHER_LAUNCHER [" + String.join("|", PARTS) + "]...");
            System.exit(2);
        }
        int exitCode;
        try (Scratch scratch = new Scratch()) {
            CommandSpeed speed = new CommandSpeed(Path.of(arguments[0]), scratch.folder());
            speed.prepare();
            for (String part : parts) {
                speed.run(part);
            }
            exitCode = speed.card.exitCode();
        }
        System.exit(exitCode);
    }

    private void prepare() {
        python("town.py export @town-files --seed " + SEED);
        python("copies.py @town-files @towns-files 10");
        run(Solve.LAUNCHER, "import @town-files/files --cells @town-files/sites.csv --out @town");
        python("copies.py @town @towns 10");
        importCity("@city", SEED);
    }

    private String importCity(String name, int seed) {
        python("city.py export " + name + "-files --seed " + seed);
        run(
                Solve.LAUNCHER,
                "import #-files/files --cells #-files/sites.csv --relations #-files/relations.csv --out #"
                        .replace("#", name));
        return name;
    }

    private void run(String part) throws IOException, InterruptedException {
        switch (part) {
            case "plans" -> plans();
            case "gains" -> gains();
            case "search" -> search();
            case "others" -> others();
            case "large" -> large();
            case "cycle" -> CycleSpeed.print(card, other);
            default -> ApiSpeed.print(card, Optional.of(other));
        }
    }

    /** The other build reads cases that it imported itself. */
    private void plans() {
        run(other, "import @town-files/files --cells @town-files/sites.csv --out @old-town");
        run(other, "import @city-files/files --cells @city-files/sites.csv --out @old-city");
        python("copies.py @old-town @old-towns 10");
        String order = OLD_FLAGS + " --work-order ?";
        faster("solve stadium", "solve stadium", 20);
        faster("solve @town --max-offset-db 3 --work-order ?", "solve @old-town" + order, 6);
        faster("solve @towns --max-offset-db 3 --work-order ?", "solve @old-towns" + order, 12);
        faster("solve @city --work-order ?", "solve @old-city" + order, 7);
        String imports = "import @town-files/files --cells @town-files/sites.csv --out ?";
        faster(imports, imports, 2);
        faster("evaluate @town", "evaluate @old-town", 2);
        run(Solve.LAUNCHER, "scenario macro --side 58 --out @macro");
        for (String exact : List.of("stadium --repeat 300", "@macro --repeat 30")) {
            double before = Double.POSITIVE_INFINITY;
            double now = before;
            for (int turn = 0; turn < 3; turn++) {
                before = Math.min(before, warmSeconds(other, exact));
                now = Math.min(now, warmSeconds(Solve.LAUNCHER, exact));
            }
            card.atMost(
                    String.format(
                            Locale.ROOT,
                            "the exact solver, warm, %s: %.4f s against %.4f s; times as long",
                            exact,
                            now,
                            before),
                    now / before,
                    1);
        }
    }

    private void faster(String ours, String theirs, double times) {
        DoubleStream.Builder others = DoubleStream.builder();
        DoubleStream.Builder own =
                DoubleStream.builder().add(run(Solve.LAUNCHER, ours).seconds());
        double spent = 0;
        for (int turn = 0; turn < MOST_TURNS && spent < TURNS_SECONDS; turn++) {
            double seconds = run(other, theirs).seconds();
            spent += seconds;
            others.add(seconds);
            own.add(run(Solve.LAUNCHER, ours).seconds())
                    .add(run(Solve.LAUNCHER, ours).seconds());
        }
        double before = Scorecard.median(others.build().toArray());
        double now = Scorecard.median(own.build().toArray());
        card.atLeast(
                String.format(Locale.ROOT, "%s: %.2f s against %.2f s; times faster", ours, now, before),
                before / now,
                times);
    }

    private void gains() {
        double gain = 1;
        for (int seed = SEED; seed < SEED + TOWNS_JUDGED; seed++) {
            python("town.py export @files" + seed + " --seed " + seed);
            double share = judgedTown(Solve.LAUNCHER, " --max-offset-db 3", seed) / judgedTown(other, OLD_FLAGS, seed);
            card.line("town %d: %.3f of the other build's judged throughput", seed, share);
            gain *= share;
        }
        card.atLeast(
                "the towns' judged throughput over the other build's, in the geometric mean",
                Math.pow(gain, 1.0 / TOWNS_JUDGED),
                0.98);
    }

    private double judgedTown(Path launcher, String flags, int seed) {
        String town = "@output" + outputs++;
        run(launcher, "import @files#/files --cells @files#/sites.csv --out ".replace("#", "" + seed) + town);
        run(launcher, "solve " + town + flags + " --no-analysis --work-order " + town + "-order");
        return throughputKbps("town.py judge " + town + "-order --seed " + seed);
    }

    private void search() {
        double speed = 1;
        double gain = 1;
        for (int seed = SEED; seed < SEED + CITIES_SEARCHED; seed++) {
            String city = seed == SEED ? "@city" : importCity("@city" + seed, seed);
            JsonNode baseline = python("baseline_city.py " + seed).json();
            double theirs = baseline.get("seconds").asDouble();
            double ours = warmSeconds(Solve.LAUNCHER, city + " --repeat 5 --out @plan.csv");
            double share = throughputKbps("city.py judge @plan.csv --seed " + seed)
                    / baseline.get("throughput_kbps").asDouble();
            card.line(
                    "city %d, warm: %.2f s against JAX's %.2f s, for %.3f of its judged throughput",
                    seed, ours, theirs, share);
            speed *= theirs / ours;
            gain *= share;
        }
        card.atLeast("times faster than JAX, in the geometric mean", Math.pow(speed, 1.0 / CITIES_SEARCHED), 5);
        card.atLeast("judged throughput over JAX's, in the same", Math.pow(gain, 1.0 / CITIES_SEARCHED), 1);
    }

    private double warmSeconds(Path launcher, String arguments) {
        return run(launcher, "solve " + arguments + " --no-analysis --json")
                .json()
                .get("solve_seconds")
                .asDouble();
    }

    private double throughputKbps(String judge) {
        return python(judge).json().get("throughput_kbps").asDouble();
    }

    private void others() throws IOException {
        python("copies.py @city @citys 10");
        for (String size : List.of("", "s")) {
            Files.writeString(
                    folder.resolve("loop" + size + ".yaml"),
                    "adapters: {ran: {address: \"127.0.0.1:1\"}}\ndomains: {town: {}}\nstore: {file: loop" + size
                            + ".db}\n");
        }
        for (String command : List.of(
                "import @town#-files/files --cells @town#-files/sites.csv --out ?",
                "import @town#-files/files/kpi.csv --cells @town#-files/sites.csv --predict --out ?",
                "evaluate @town#",
                "evaluate @city# --off *L26*",
                "assess @town# --change-at 2026-12-17",
                "learn @town# --config @loop#.yaml",
                "history --config @loop#.yaml",
                "store backup ? --config @loop#.yaml",
                "solve @city# --work-order ?",
                "solve @city# --sleep --work-order ?")) {
            scale(command.replace("#", ""), command.replace("#", "s"));
        }
        card.line("solve stadium --work-order: %.1f s", seconds(Solve.LAUNCHER, "solve stadium --work-order ?"));
        scale("scenario macro --side 6 --out ?", "scenario macro --side 19 --out ?");
        scale("trial macro --cycles 20", "trial macro --cycles 200");
    }

    private void scale(String usual, String tenfold) {
        double small = seconds(Solve.LAUNCHER, usual);
        double large = run(Solve.LAUNCHER, tenfold).seconds();
        card.atMost(
                String.format(Locale.ROOT, "%s: %.2f s, and %.2f s at ten times the size; growth", usual, small, large),
                large / small,
                10);
    }

    private void large() {
        python("copies.py @city @region " + LARGE_COPIES);
        double one = seconds(Solve.LAUNCHER, "solve @city --work-order ?");
        double all = Command.run(
                        Map.of("PLATEAU_JAVA_OPTS", "-Xmx4g"),
                        words(Solve.LAUNCHER.toString(), "solve @region --work-order ?"))
                .seconds();
        card.atMost(
                String.format(
                        Locale.ROOT,
                        "%d cities in 4 GiB: %.0f s against %.2f s for one; times as long",
                        LARGE_COPIES,
                        all,
                        one),
                all / one,
                40);
    }

    private double seconds(Path launcher, String command) {
        double first = run(launcher, command).seconds();
        return first > SHORT_SECONDS
                ? first
                : Scorecard.median(new double[] {
                    first,
                    run(launcher, command).seconds(),
                    run(launcher, command).seconds()
                });
    }

    private Command run(Path launcher, String command) {
        return Command.run(Map.of(), words(launcher.toString(), command));
    }

    private Command python(String command) {
        List<String> words = words(Objects.requireNonNullElse(System.getenv("PLATEAU_PYTHON"), "python3"), command);
        words.set(
                1,
                Solve.LAUNCHER
                        .resolveSibling("bench/tools")
                        .resolve(words.get(1))
                        .toString());
        return Command.run(Map.of("PYTHONDONTWRITEBYTECODE", "1"), words);
    }

    /** A word that starts with @ is a path in the scratch folder, and ? is a new one. */
    private List<String> words(String program, String command) {
        List<String> words = new ArrayList<>(List.of(program));
        for (String word : command.split(" ", -1)) {
            String named = word.equals("?") ? "@output" + outputs++ : word;
            words.add(named.startsWith("@") ? folder.resolve(named.substring(1)).toString() : named);
        }
        return words;
    }
}
