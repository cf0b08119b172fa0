/** Reads the adapter's YAML file and the secrets that it points to. Internal to the O1 adapter. */
@NullMarked
package dev.plateau.exports.config;

import org.jspecify.annotations.NullMarked;
