package dev.plateau.controller.store;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.StoreConfig;
import org.jdbi.v3.core.Handle;

/** The store's tables, on one connection. */
public final class Tables {
    final Handle handle;
    final Database database;

    Tables(Handle handle, Database database) {
        this.handle = handle;
        this.database = database;
    }

    public Leases leases() {
        return new Leases(handle, database);
    }

    public Controls controls(DomainConfig domain) {
        return new Controls(handle, domain);
    }

    public DomainDocuments documents(String domain) {
        return new DomainDocuments(handle, domain);
    }

    public Cells cells(String domain) {
        return new Cells(handle, domain);
    }

    public Holds holds(String domain) {
        return new Holds(handle, domain);
    }

    public Cycles cycles(String domain) {
        return new Cycles(handle, domain);
    }

    public Writes writes(String domain) {
        return new Writes(handle, domain);
    }

    public Proposals proposals(String domain) {
        return new Proposals(handle, domain);
    }

    public ReplayParts replayParts(String domain) {
        return new ReplayParts(handle, domain);
    }

    public Audit audit() {
        return new Audit(handle);
    }

    public Retention retention(StoreConfig config) {
        return new Retention(handle, config);
    }
}
