package dev.plateau.sim.radio;

/** Decides which carrier serves someone who could be served on several. */
@FunctionalInterface
public interface CarrierChoice {
    /** For a network whose users each know one carrier. */
    CarrierChoice NONE = (links, conditions) -> {};

    /** Takes the link that would serve each user, and marks the users that are not chosen. */
    void choose(int[] links, Conditions conditions);
}
