/** The immutable values that deciding, the store and the API share. */
@NullMarked
package dev.plateau.controller.domain;

import org.jspecify.annotations.NullMarked;
