package dev.plateau.adapter.o1.output;

/** Sets an attribute to {@code to}, provided that it still holds {@code from}. */
public record AttributeChange(ObjectAddress target, AttributeValue from, AttributeValue to) {}
