/** What a controller shows the outside: its HTTP API, dashboard, metrics and webhook. Start at {@link WebServer}. */
@NullMarked
package dev.plateau.controller.web;

import org.jspecify.annotations.NullMarked;
