package dev.plateau.cli.trial;

import dev.plateau.cli.Words;
import dev.plateau.solver.Objective;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The controller's policy in a trial or the demo, as the keys of its configuration file. */
public final class TrialPolicy {
    private final Map<String, Object> goal = new HashMap<>();
    private final Map<String, Object> limits = new HashMap<>();

    private final Map<String, Object> outlook = new HashMap<>();

    private final List<String> levers = new ArrayList<>();

    private TrialPolicy() {}

    /** The least change for the last period alone, with no edge budget and a fine dead band. */
    public static TrialPolicy reactive() {
        TrialPolicy policy = new TrialPolicy().objective(Objective.LEAST_CHANGE);
        policy.limits.putAll(Map.of("min_sinr_db", "off", "dead_band_db", 0.1));
        policy.outlook.put("enabled", false);
        return policy;
    }

    /** That of a configuration which sets none. */
    public static TrialPolicy live() {
        return new TrialPolicy();
    }

    /** The lowest peak, at any load, with no limit but the step cap and the cells' own. */
    public static TrialPolicy unrestricted() {
        TrialPolicy policy = reactive().objective(Objective.PEAK);
        policy.goal.put("trigger_load", "off");
        policy.limits.putAll(Map.of(
                "max_from_baseline_db", "off", "min_rsrp_dbm", "off", "dead_band_db", 0, "max_reversals", "off"));
        return policy;
    }

    public TrialPolicy objective(Objective value) {
        goal.put("objective", Words.of(value));
        return this;
    }

    public TrialPolicy targetPeak(double value) {
        goal.put("target_peak", value);
        return objective(Objective.LEAST_CHANGE);
    }

    /** As the key {@code levers}. */
    public TrialPolicy levers(List<String> names) {
        levers.addAll(names);
        return this;
    }

    public TrialPolicy maxStepDb(double value) {
        limits.put("max_step_db", value);
        return this;
    }

    public TrialPolicy maxOffsetDb(double value) {
        limits.put("max_offset_db", value);
        return this;
    }

    public TrialPolicy maxFromBaselineDb(double value) {
        limits.put("max_from_baseline_db", value);
        return this;
    }

    public Map<String, Object> keys(double noiseFigureDb) {
        return Map.of(
                "goal",
                goal,
                "levers",
                levers,
                "limits",
                limits,
                "outlook",
                outlook,
                "model",
                Map.of("noise_figure_db", noiseFigureDb));
    }
}
