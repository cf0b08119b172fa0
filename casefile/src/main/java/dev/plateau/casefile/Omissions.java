package dev.plateau.casefile;

/** What was left out of a run of samples because a level was missing. */
final class Omissions {
    long missingLevels;
    long droppedSamples;
    double droppedDemandKbps;
    int firstMissingLine = Integer.MAX_VALUE;

    void add(Omissions other) {
        missingLevels += other.missingLevels;
        droppedSamples += other.droppedSamples;
        droppedDemandKbps += other.droppedDemandKbps;
        firstMissingLine = Math.min(firstMissingLine, other.firstMissingLine);
    }
}
