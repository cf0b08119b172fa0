/** Whole sites: where samples are, and what they hear of a sector's other carriers. Internal, and may change in any release. */
@NullMarked
package dev.plateau.model.site;

import org.jspecify.annotations.NullMarked;
