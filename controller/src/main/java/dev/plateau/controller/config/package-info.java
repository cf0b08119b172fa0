/** Reads and checks {@code plateau.yaml}. */
@NullMarked
package dev.plateau.controller.config;

import org.jspecify.annotations.NullMarked;
