/** What both ends of the adapter contract need beside the generated classes of {@code dev.plateau.ran.v1}. */
@NullMarked
package dev.plateau.proto;

import org.jspecify.annotations.NullMarked;
