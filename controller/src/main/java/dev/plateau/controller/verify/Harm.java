package dev.plateau.controller.verify;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.plugin.HarmCheck;
import dev.plateau.plugin.PluginException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Harm that followed the last move, on a cell that it moved, a neighbour of one, or a cell whose relations it shifted.
 *
 * @param finding names the check that found it
 * @param suspects the moved cells that were harmed, or that border a harmed cell that did not move; and any harmed
 *     far end of a relation, whose relations then stay as they are
 */
public record Harm(Ruling finding, List<String> suspects) {
    /**
     * Plateau's own checks go first, so that no plug-in delays their rollback.
     *
     * @throws PluginException if a plug-in failed, and no other check found harm
     */
    public static Optional<Harm> find(DomainSnapshot domain, PluginCalls plugins) {
        Policy.Verify limits = domain.policy().verify();
        Map<String, String[]> findings = new LinkedHashMap<>();
        findings.put("traffic-loss", nearTheMove(new TrafficLoss(limits.maxTrafficLoss()), domain));
        findings.put("coverage-loss", nearTheMove(new CoverageDecline(limits.maxCoverageLoss()), domain));
        findings.put("kpi-decline", findings(new KpiDecline(limits.kpis(), limits.minKpiEvents()), domain));
        findings.put("load-rise", nearTheMove(new LoadRise(limits.maxLoadRise()), domain));
        Optional<Harm> harm = of(domain, findings).or(() -> LateCheck.of(domain));
        PluginException failure = null;
        for (String name : domain.watched().isEmpty() ? List.<String>of() : plugins.names(HarmCheck.class)) {
            try {
                harm = harm.or(() -> of(
                        domain,
                        Map.of(
                                name,
                                plugins.ask(
                                        name,
                                        HarmCheck.class,
                                        "harm",
                                        String[].class,
                                        check -> findings(check, domain)))));
            } catch (PluginException e) {
                failure = e;
            }
        }
        if (harm.isEmpty() && failure != null) {
            throw failure;
        }
        return harm;
    }

    /** A relation between cells that share no border hands over too few users to show in anything but KPIs. */
    private static String[] nearTheMove(HarmCheck check, DomainSnapshot domain) {
        return domain.watched().stream()
                .map(cell -> domain.isNearAMove(cell) ? check.harm(cell, domain).orElse(null) : null)
                .toArray(String[]::new);
    }

    /** For each watched cell, what went wrong, or null. */
    private static String[] findings(HarmCheck check, DomainSnapshot domain) {
        return domain.watched().stream()
                .map(cell -> check.harm(cell, domain).orElse(null))
                .toArray(String[]::new);
    }

    private static Optional<Harm> of(DomainSnapshot domain, Map<String, String[]> findings) {
        List<ObservedCell> harmed = IntStream.range(0, domain.watched().size())
                .filter(place -> findings.values().stream().anyMatch(found -> found[place] != null))
                .mapToObj(domain.watched()::get)
                .toList();
        if (harmed.isEmpty()) {
            return Optional.empty();
        }
        int first = domain.watched().indexOf(harmed.get(0));
        Map.Entry<String, String[]> check = findings.entrySet().stream()
                .filter(found -> found.getValue()[first] != null)
                .findFirst()
                .orElseThrow();
        String reason = "The last move harmed " + CellLists.of(harmed) + " ("
                + harmed.get(0).name() + ": " + check.getValue()[first] + ").";
        return Optional.of(new Harm(
                new Ruling(check.getKey(), false, reason),
                harmed.stream()
                        .flatMap(cell -> cell.awaitsVerification() || !domain.isNearAMove(cell)
                                ? Stream.of(cell)
                                : domain.neighbours(cell).stream().filter(ObservedCell::awaitsVerification))
                        .map(ObservedCell::name)
                        .distinct()
                        .toList()));
    }
}
