package dev.plateau.adapter.sdk;

/** The vendor's code gave something that the contract forbids. The message is safe to show a client. */
final class ContractBreach extends RuntimeException {
    ContractBreach(String message) {
        super(message);
    }
}
