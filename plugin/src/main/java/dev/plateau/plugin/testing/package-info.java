/** A kit for testing plug-ins without a controller. It needs no test framework. */
@NullMarked
package dev.plateau.plugin.testing;

import org.jspecify.annotations.NullMarked;
