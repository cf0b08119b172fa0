package dev.plateau.controller.verify;

import dev.plateau.controller.domain.DomainMemory;
import java.time.Instant;
import java.util.Map;

/**
 * One period, kept until the same hour of the next day of its kind. A lever that moves once a day may move at night and do
 * harm at noon, which only the noon before it can show.
 *
 * @param values by lever id and cell, those of the slow levers
 * @param harmedHours by cell, for how many hours running it had by then been worse off than on the like hours before
 */
public record LikeHour(
        Instant start,
        Map<String, DomainMemory.Entry> cells,
        Map<String, Map<String, Double>> values,
        Map<String, Integer> harmedHours) {}
