package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;
import static dev.plateau.cli.report.Text.several;

import dev.plateau.cli.report.Text;
import dev.plateau.model.Feasibility;
import dev.plateau.solver.planning.BindingLimit;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.GainRange;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;

/** The words and phrases that the summary, the JSON and the report share. */
final class Findings {
    private Findings() {}

    /** A summary opens with its warnings, so a person at a terminal does not need them twice. */
    @SuppressWarnings("SystemConsoleNull")
    static void warn(PrintWriter err, List<String> warnings, boolean json) {
        if (json || System.console() == null) {
            warnings.forEach(warning -> err.println("warning: " + Text.safe(warning)));
        }
    }

    static boolean isAboutThePeak(Cost cost) {
        return cost.name().equals(Cost.peak().name())
                || cost.name().equals(Cost.leastChange().name());
    }

    /** A number as a person would type it. */
    static String plain(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, MathContext.DECIMAL32)
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(value);
    }

    /** As in "Mon 2026-12-14 18:00", in the periods' own time. */
    static String time(OffsetDateTime start) {
        String day = start.getDayOfWeek().name();
        return day.charAt(0) + day.substring(1, 3).toLowerCase(Locale.ROOT) + " " + start.toLocalDate() + " "
                + start.toLocalTime();
    }

    static String infeasible(Feasibility feasibility) {
        double radius = feasibility.spectralRadius();
        return format(
                "No powers can serve this demand. It must fall by more than %.1f%% (divide it by %.4g) for the loads to be"
                        + " finite. The cause is interference among %s.",
                100 * (1 - 1 / radius), radius, several(feasibility.causes().size(), "cell"));
    }

    static String range(GainRange.Range range) {
        return Double.isFinite(range.low() + range.high())
                ? format("%+.0f%% to %+.0f%%", 100 * range.low(), 100 * range.high())
                : "not known";
    }

    static String binding(BindingLimit limit, CaseModel model) {
        List<Integer> cells = limit.cells();
        return limit.name()
                + (cells.isEmpty()
                        ? ""
                        : cells.size() == 1
                                ? " (" + model.name(cells.get(0)) + ")"
                                : format(" (%,d cells, such as %s)", cells.size(), model.name(cells.get(0))));
    }
}
