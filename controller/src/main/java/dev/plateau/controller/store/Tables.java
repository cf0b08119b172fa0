package dev.plateau.controller.store;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.OnOffDays;
import dev.plateau.controller.config.StoreConfig;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** The store's tables, on one connection. */
public final class Tables {
    final Handle handle;
    final Database database;

    private final List<Runnable> afterCommit;

    Tables(Handle handle, Database database, List<Runnable> afterCommit) {
        this.afterCommit = afterCommit;
        this.handle = handle;
        this.database = database;
    }

    /** Runs the action once this transaction is durable, and never if it fails. */
    public void afterCommit(Runnable action) {
        afterCommit.add(action);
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

    public StoredSettings settings(String domain) {
        return new StoredSettings(handle, domain);
    }

    /** For cells that pass from one domain to another. */
    public Handover handover(String from, DomainConfig to) {
        return new Handover(this, from, to);
    }

    public Proposals proposals(String domain) {
        return new Proposals(handle, domain);
    }

    public ReplayParts replayParts(String domain) {
        return new ReplayParts(handle, domain);
    }

    public MeasuredHours measuredHours(String domain, OnOffDays days) {
        return new MeasuredHours(handle, domain, days);
    }

    public LikeHours likeHours(String domain) {
        return new LikeHours(handle, domain);
    }

    public Energy energy(String domain) {
        return new Energy(handle, domain);
    }

    /** The domains that have baselines, configured or not. */
    public List<String> domainsWithCells() {
        return handle.createQuery("SELECT DISTINCT domain FROM cells ORDER BY domain")
                .mapTo(String.class)
                .list();
    }

    public Calendar calendar(String domain) {
        return new Calendar(handle, domain);
    }

    public Outbox outbox() {
        return new Outbox(handle, database);
    }

    public Audit audit() {
        return new Audit(handle);
    }

    public Retention retention(StoreConfig config) {
        return new Retention(handle, config);
    }
}
