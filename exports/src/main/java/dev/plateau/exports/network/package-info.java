/** The operator's cells, and how the names and identities in files map to them. Internal to the O1 adapter. */
@NullMarked
package dev.plateau.exports.network;

import org.jspecify.annotations.NullMarked;
