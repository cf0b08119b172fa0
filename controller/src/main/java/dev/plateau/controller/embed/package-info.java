/** The supported way to run a controller inside another program. */
@NullMarked
package dev.plateau.controller.embed;

import org.jspecify.annotations.NullMarked;
