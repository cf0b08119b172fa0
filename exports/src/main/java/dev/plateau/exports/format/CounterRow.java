package dev.plateau.exports.format;

import dev.plateau.exports.network.DistinguishedName;
import java.util.Map;

/**
 * Counters of one object over one interval.
 *
 * @param values by counter name, in the file's order: a number, a comma-separated histogram, or empty if missing
 */
public record CounterRow(DistinguishedName object, TimeSpan interval, boolean suspect, Map<String, String> values) {}
