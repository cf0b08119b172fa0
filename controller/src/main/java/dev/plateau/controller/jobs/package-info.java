/**
 * Plans that are asked for over HTTP. Each runs in a process of its own, so that its memory, its collector and its
 * failures cannot touch the loop. Internal to the controller.
 */
@NullMarked
package dev.plateau.controller.jobs;

import org.jspecify.annotations.NullMarked;
