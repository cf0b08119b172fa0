/** A radio network and the coupling between its cells' loads. Nothing here reads or writes files. */
@NullMarked
package dev.plateau.model;

import org.jspecify.annotations.NullMarked;
