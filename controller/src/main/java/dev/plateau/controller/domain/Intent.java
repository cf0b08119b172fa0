package dev.plateau.controller.domain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A write that has yet to be recorded.
 *
 * @param group the planned writes of one cycle that share it land together, or are undone together
 */
public record Intent(Setting setting, double from, double to, int group) {
    /** A write that needs no other to land. */
    public static Intent of(Setting setting, double to) {
        return new Intent(setting, setting.value(), to, 0);
    }

    /** The moves of levers among these, without the relations that carry them out. */
    public static List<Change> changesOf(List<Intent> intents) {
        return intents.stream()
                .filter(intent -> !intent.setting.isOfRelation())
                .map(intent -> new Change(intent.setting.lever(), intent.setting.cell(), intent.from, intent.to))
                .toList();
    }

    /** Numbers these groups, and joins those that set one lever on a common cell: a part of such a move can be worse than none. */
    public static List<Intent> together(List<List<Intent>> groups) {
        int[] leaders = IntStream.range(0, groups.size()).toArray();
        Map<List<String>, Integer> firstGroups = new HashMap<>();
        for (int group = 0; group < leaders.length; group++) {
            for (Intent intent : groups.get(group)) {
                Integer earlier =
                        firstGroups.putIfAbsent(List.of(intent.setting.lever(), intent.setting.cell()), group);
                if (earlier != null) {
                    leaders[leaderOf(group, leaders)] = leaderOf(earlier, leaders);
                }
            }
        }
        return IntStream.range(0, leaders.length)
                .boxed()
                .flatMap(group -> groups.get(group).stream()
                        .map(intent -> new Intent(intent.setting, intent.from, intent.to, leaderOf(group, leaders))))
                .toList();
    }

    private static int leaderOf(int group, int[] leaders) {
        int leader = group;
        while (leaders[leader] != leader) {
            leader = leaders[leader];
        }
        leaders[group] = leader;
        return leader;
    }
}
