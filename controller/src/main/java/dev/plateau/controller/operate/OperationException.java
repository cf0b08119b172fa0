package dev.plateau.controller.operate;

/** A request that cannot be met. The message is for the person who made it. */
public final class OperationException extends IllegalArgumentException {
    /** Why not. */
    public enum Kind {
        /** There is no such domain, cell, cycle or proposal. */
        NOT_FOUND,
        /** The request makes no sense. */
        INVALID,
        /** It exists, but its state does not allow the action. */
        CONFLICT
    }

    private final Kind kind;

    OperationException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    static OperationException notFound(String what) {
        return new OperationException(Kind.NOT_FOUND, "there is no " + what);
    }

    public Kind kind() {
        return kind;
    }
}
