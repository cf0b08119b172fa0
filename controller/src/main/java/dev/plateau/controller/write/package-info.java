/** Carries recorded writes of any parameter to the adapters, and reads them back. */
@NullMarked
package dev.plateau.controller.write;

import org.jspecify.annotations.NullMarked;
