/** Streaming readers of the files that networks export. They know nothing of cells. Internal to the O1 adapter. */
@NullMarked
package dev.plateau.exports.format;

import org.jspecify.annotations.NullMarked;
