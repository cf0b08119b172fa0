package dev.plateau.casefile;

/** What was left out of the samples because a level was missing. */
final class Omissions {
    long missingLevels;
    long droppedSamples;
    double droppedDemandKbps;
    int firstMissingLine = Integer.MAX_VALUE;
}
