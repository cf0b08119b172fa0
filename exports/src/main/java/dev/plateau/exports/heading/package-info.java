/** Finds a table's columns under the headings that people and tools give them. Internal to the O1 adapter. */
@NullMarked
package dev.plateau.exports.heading;

import org.jspecify.annotations.NullMarked;
