/** Gathers what files hold into periods, in memory that does not follow their size. Internal to the O1 adapter. */
@NullMarked
package dev.plateau.exports.period;

import org.jspecify.annotations.NullMarked;
