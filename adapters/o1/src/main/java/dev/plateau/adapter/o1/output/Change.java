package dev.plateau.adapter.o1.output;

/** Sets a knob to {@code to}, provided that it still holds {@code from}. */
public record Change(KnobAddress target, KnobValue from, KnobValue to) {}
