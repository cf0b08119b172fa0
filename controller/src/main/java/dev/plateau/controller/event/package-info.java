/** What a domain tells people: events, their way to listeners and the webhook, and the audit record. */
@NullMarked
package dev.plateau.controller.event;

import org.jspecify.annotations.NullMarked;
