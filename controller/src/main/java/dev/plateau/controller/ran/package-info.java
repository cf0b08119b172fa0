/** Calls adapters. */
@NullMarked
package dev.plateau.controller.ran;

import org.jspecify.annotations.NullMarked;
