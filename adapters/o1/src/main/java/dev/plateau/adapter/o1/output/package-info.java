/** The ways to read and set a cell's knob. Internal to the O1 adapter. */
@NullMarked
package dev.plateau.adapter.o1.output;

import org.jspecify.annotations.NullMarked;
