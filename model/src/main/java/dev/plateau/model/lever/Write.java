package dev.plateau.model.lever;

/** One parameter's move from one value to another. */
public record Write(Address address, double from, double to) {
    public double change() {
        return to - from;
    }

    public Write undone() {
        return new Write(address, to, from);
    }
}
