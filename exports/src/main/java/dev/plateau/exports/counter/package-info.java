/** Formulas that turn a vendor's counters into load, traffic and KPIs. Internal to the O1 adapter. */
@NullMarked
package dev.plateau.exports.counter;

import org.jspecify.annotations.NullMarked;
