package dev.plateau.exports.counter;

import dev.plateau.model.Decibels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses a formula by recursive descent.
 *
 * <pre>
 * sum     = product { ("+" | "-") product }
 * product = factor { ("*" | "/") factor }
 * factor  = number | counter | "seconds" | "prbs" | "-" factor | "(" sum ")"
 *         | "first(" sum { "," sum } ")" | "sum(" counter ")" | "bin_mean(" counter ")"
 *         | "total(" counter ")" | "db(" sum ")"
 * counter = name | "[" any text "]"
 * </pre>
 */
final class FormulaParser {
    private static final int MAX_CHARACTERS = 2000;
    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?([eE][+-]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w.]*|\\[[^]]+]");

    private final String text;
    private final Set<String> counters;
    private int at;

    private FormulaParser(String text, Set<String> counters) {
        this.text = text;
        this.counters = counters;
    }

    /**
     * Adds the counters that the formula uses, in lower case, to {@code counters}.
     *
     * @throws IllegalArgumentException saying what was expected where
     */
    static Formula parse(String text, Set<String> counters) {
        if (text.length() > MAX_CHARACTERS) {
            throw new IllegalArgumentException("it has over " + MAX_CHARACTERS + " characters");
        }
        FormulaParser parser = new FormulaParser(text.strip(), counters);
        Formula formula = parser.sum();
        if (parser.at < parser.text.length()) {
            throw parser.expected("+, -, * or /");
        }
        return formula;
    }

    private Formula sum() {
        Formula result = product();
        while (true) {
            if (take('+')) {
                result = combine(result, product(), Double::sum);
            } else if (take('-')) {
                result = combine(result, product(), (a, b) -> a - b);
            } else {
                return result;
            }
        }
    }

    private Formula product() {
        Formula result = factor();
        while (true) {
            if (take('*')) {
                result = combine(result, factor(), (a, b) -> a * b);
            } else if (take('/')) {
                result = combine(result, factor(), (a, b) -> a / b);
            } else {
                return result;
            }
        }
    }

    private Formula factor() {
        if (take('-')) {
            return combine(inputs -> 0, factor(), (a, b) -> a - b);
        }
        if (take('(')) {
            return closed(sum());
        }
        Optional<Double> number = take(NUMBER).map(Double::valueOf);
        if (number.isPresent()) {
            return inputs -> number.get();
        }
        String name = take(NAME).orElseThrow(() -> expected("a number or a counter"));
        return take('(') ? closed(function(name)) : variable(name);
    }

    private Formula variable(String name) {
        return switch (name) {
            case "seconds" -> Formula.Inputs::seconds;
            case "prbs" -> Formula.Inputs::prbs;
            default -> of(name, values -> values.length == 1 ? values[0] : Double.NaN);
        };
    }

    private Formula function(String name) {
        return switch (name) {
            case "first" -> Formula.first(arguments());
            case "sum" -> of(counterName(), bins -> Arrays.stream(bins).sum());
            case "bin_mean" -> of(counterName(), FormulaParser::binMean);
            case "total" -> total(counterName());
            case "db" -> combine(sum(), inputs -> 0, (ratio, unused) -> Decibels.fromLinear(ratio));
            default ->
                throw new IllegalArgumentException(
                        "there is no function " + name + "; use first, sum, bin_mean, total or db");
        };
    }

    private List<Formula> arguments() {
        List<Formula> arguments = new ArrayList<>();
        do {
            arguments.add(sum());
        } while (take(','));
        return arguments;
    }

    private String counterName() {
        return take(NAME).orElseThrow(() -> expected("a counter"));
    }

    /** The counter itself, or else the sum of its parts. */
    private Formula total(String written) {
        String name = nameOf(written);
        counters.add(name + CounterNames.AND_PARTS);
        return Formula.first(List.of(variable(written), inputs -> CounterNames.sumOfParts(name, inputs)));
    }

    private static String nameOf(String written) {
        String bare = written.startsWith("[") ? written.substring(1, written.length() - 1) : written;
        return bare.strip().toLowerCase(Locale.ROOT).intern();
    }

    private Formula of(String written, ToDoubleFunction<double[]> reduce) {
        String name = nameOf(written);
        counters.add(name);
        return inputs -> {
            double[] values = inputs.counter(name);
            return values.length == 0 ? Double.NaN : reduce.applyAsDouble(values);
        };
    }

    /** The mean of a histogram whose bins divide 0 to 1 evenly, taking each bin at its middle. */
    private static double binMean(double[] bins) {
        double weighted = 0;
        for (int bin = 0; bin < bins.length; bin++) {
            weighted += bins[bin] * (bin + 0.5) / bins.length;
        }
        return bins.length > 1 ? weighted / Arrays.stream(bins).sum() : Double.NaN;
    }

    private static Formula combine(Formula left, Formula right, DoubleBinaryOperator operator) {
        return inputs -> {
            double first = left.evaluate(inputs);
            double value = Double.isNaN(first) ? first : operator.applyAsDouble(first, right.evaluate(inputs));
            return Double.isFinite(value) ? value : Double.NaN;
        };
    }

    private Formula closed(Formula inner) {
        if (!take(')')) {
            throw expected("\")\"");
        }
        return inner;
    }

    private boolean take(char symbol) {
        skipSpaces();
        boolean found = at < text.length() && text.charAt(at) == symbol;
        at += found ? 1 : 0;
        return found;
    }

    private Optional<String> take(Pattern token) {
        skipSpaces();
        Matcher matcher = token.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        at = matcher.end();
        return Optional.of(matcher.group());
    }

    private void skipSpaces() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private IllegalArgumentException expected(String what) {
        return new IllegalArgumentException("expected " + what + " at character " + (at + 1));
    }
}
