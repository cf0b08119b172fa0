/** Reads the adapter's YAML file and the secrets that it points to. Internal to the O1 adapter. */
@NullMarked
package dev.plateau.adapter.o1.config;

import org.jspecify.annotations.NullMarked;
