package dev.plateau.plugin;

import org.jspecify.annotations.Nullable;

/** Where a cell is, as far as its adapter knows. */
public record Place(
        @Nullable Double eastM,
        @Nullable Double northM,
        @Nullable Double latitudeDeg,
        @Nullable Double longitudeDeg,
        @Nullable Double azimuthDeg) {
    public static final Place UNKNOWN = new Place(null, null, null, null, null);
}
