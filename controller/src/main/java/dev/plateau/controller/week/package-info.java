/** Learns a domain's usual week: its traffic by the hour, and a pool of its users' reports. */
@NullMarked
package dev.plateau.controller.week;

import org.jspecify.annotations.NullMarked;
