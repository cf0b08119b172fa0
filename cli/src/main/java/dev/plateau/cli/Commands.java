package dev.plateau.cli;

import dev.plateau.casefile.table.Spelling;
import java.util.List;
import java.util.Optional;

/** The table of commands. They are named by text so that a run loads only the one that it needs. */
final class Commands {
    private record Entry(String name, String className, String purpose) {}

    private record Group(String title, List<Entry> entries) {
        Group(String title, Entry... entries) {
            this(title, List.of(entries));
        }
    }

    private static final List<Group> GROUPS = List.of(
            new Group(
                    "Plan from files",
                    new Entry("solve", "solve.SolveCommand", "Find the settings that relieve the busiest cells"),
                    new Entry(
                            "evaluate", "solve.EvaluateCommand", "Give the loads at the present settings or a plan's"),
                    new Entry("assess", "assess.AssessCommand", "Measure what a change did, from the counters"),
                    new Entry("scenario", "scenario.ScenarioCommand", "Write a synthetic network as a case"),
                    new Entry("import", "o1.ImportCommand", "Make a case from 3GPP performance and measurement files")),
            new Group(
                    "Run the closed loop",
                    new Entry("demo", "loop.DemoCommand", "Watch the controller cure a simulated network"),
                    new Entry("trial", "trial.TrialCommand", "Try the controller on a case, in virtual time"),
                    new Entry("run", "loop.RunCommand", "Run the controller"),
                    new Entry("learn", "loop.LearnCommand", "Teach a domain its usual week from a case"),
                    new Entry("history", "loop.HistoryCommand", "List past cycles and what they changed"),
                    new Entry("replay", "loop.ReplayCommand", "Decide a past cycle again from its record"),
                    new Entry("restore", "loop.RestoreCommand", "Put cells back to their baseline settings"),
                    new Entry("store", "store.StoreCommand", "Back up or copy the controller's store")),
            new Group(
                    "Operate a running controller",
                    new Entry("status", "operate.StatusCommand", "Show each domain's state"),
                    new Entry("approve", "operate.ApproveCommand", "Accept a proposal"),
                    new Entry("reject", "operate.RejectCommand", "Turn a proposal down"),
                    new Entry("pause", "operate.PauseCommand", "Stop writing to the network"),
                    new Entry("resume", "operate.ResumeCommand", "Go on after a pause"),
                    new Entry("exclude", "operate.ExcludeCommand", "Keep the controller off a cell"),
                    new Entry("release", "operate.ReleaseCommand", "Hand a cell back to the controller"),
                    new Entry(
                            "calendar",
                            "operate.CalendarCommand",
                            "Schedule freezes, exclusions, events and approvals"),
                    new Entry("mode", "operate.ModeCommand", "Switch between shadow, approve and auto"),
                    new Entry("check", "operate.CheckCommand", "Check a configuration, and show what it would change"),
                    new Entry("reload", "operate.ReloadCommand", "Apply a changed configuration"),
                    new Entry("token", "operate.TokenCommand", "Make an access token"),
                    new Entry("completion", "operate.CompletionCommand", "Print a shell completion script")),
            new Group(
                    "Connect a network",
                    new Entry("adapter", "o1.AdapterCommand", "Serve a real network to the controller"),
                    new Entry("sim", "ran.SimCommand", "Serve a simulated network to the controller"),
                    new Entry("conformance", "ran.ConformanceCommand", "Check an adapter against the contract")));

    private Commands() {}

    static List<String> names() {
        return GROUPS.stream()
                .flatMap(group -> group.entries().stream())
                .map(Entry::name)
                .toList();
    }

    /** A new instance of the picocli command of this name. */
    static Optional<Object> create(String name) {
        for (Group group : GROUPS) {
            for (Entry entry : group.entries()) {
                if (entry.name().equals(name)) {
                    return Optional.of(instantiate(entry));
                }
            }
        }
        return Optional.empty();
    }

    static String unknown(String name) {
        return "there is no command " + Spelling.quote(name) + Spelling.didYouMean(name, names())
                + "\nRun \"plateau --help\" for the list.";
    }

    static String usage() {
        StringBuilder text = new StringBuilder("Usage: plateau COMMAND [OPTIONS]\n");
        text.append(
                "Finds and applies the settings that relieve congestion and save energy in an LTE or NR network.\n");
        for (Group group : GROUPS) {
            text.append('\n').append(group.title()).append(":\n");
            for (Entry entry : group.entries()) {
                text.append(String.format("  %-12s %s\n", entry.name(), entry.purpose()));
            }
        }
        return text + "\n\"plateau COMMAND --help\" describes a command; \"plateau --version\" gives the version.\n";
    }

    private static Object instantiate(Entry entry) {
        try {
            return Class.forName("dev.plateau.cli." + entry.className())
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof OutOfMemoryError exhausted) {
                throw exhausted;
            }
            throw new IllegalStateException("cannot load the command " + entry.name(), e);
        }
    }
}
