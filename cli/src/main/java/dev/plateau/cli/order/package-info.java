/** Work orders: a plan as the values that an engineer enters, and those that take it back. */
@NullMarked
package dev.plateau.cli.order;

import org.jspecify.annotations.NullMarked;
