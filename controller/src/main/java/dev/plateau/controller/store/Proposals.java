package dev.plateau.controller.store;

import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Purpose;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jspecify.annotations.Nullable;

/** The proposals of one domain. At most one is live, that is, open or approved. */
public final class Proposals {
    static final String LIVE = "status IN ('OPEN', 'APPROVED')";

    private final Handle handle;
    private final String domain;

    Proposals(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    private record Move(Purpose purpose, List<Change> changes) {}

    /** A proposal with its move still encoded. */
    public record Row(
            long cycle,
            Instant createdAt,
            Proposal.Status status,
            @Nullable String actor,
            String detail,
            double peakBefore,
            double peakAfter,
            byte[] changes) {
        Proposal decoded() {
            Move move = Cbor.decode(changes, Move.class);
            return new Proposal(
                    cycle, createdAt, status, actor, detail, peakBefore, peakAfter, move.purpose(), move.changes());
        }
    }

    public void add(Proposal proposal) {
        handle.createUpdate("""
                        INSERT INTO proposals (domain, cycle, created_at, status, detail, peak_before, peak_after, changes)
                        VALUES (:domain, :cycle, :createdAt, :status, :detail, :peakBefore, :peakAfter, :move)""")
                .bindMethods(proposal)
                .bind("domain", domain)
                .bind("move", Cbor.encode(new Move(proposal.purpose(), proposal.changes())))
                .execute();
    }

    public Optional<Proposal> live() {
        return select(LIVE, domain).stream().findFirst();
    }

    /** The number of the approved proposal, or 0: cheap enough to ask several times a second. */
    public long approvedNumber() {
        return handle.select(
                        "SELECT coalesce(max(cycle), 0) FROM proposals WHERE domain = ? AND status = 'APPROVED'",
                        domain)
                .mapTo(long.class)
                .one();
    }

    public Optional<Proposal> find(long cycle) {
        return select("cycle = ?", domain, cycle).stream().findFirst();
    }

    /** The proposals of the cycles before {@code before}, newest first. */
    public List<Proposal> before(long before, int limit) {
        return select("cycle < ? ORDER BY cycle DESC LIMIT ?", domain, before, limit);
    }

    /** The newest that someone has approved or rejected, from this cycle on. */
    public Optional<Proposal> lastAnswered(long firstCycle) {
        return select("actor IS NOT NULL AND cycle >= ? ORDER BY cycle DESC LIMIT 1", domain, firstCycle).stream()
                .findFirst();
    }

    /** Accepts an open proposal, and says whether it was open. */
    public boolean approve(long cycle, String actor) {
        return handle.execute(
                        "UPDATE proposals SET status = 'APPROVED', actor = ? WHERE domain = ? AND cycle = ? AND status = 'OPEN'",
                        actor,
                        domain,
                        cycle)
                > 0;
    }

    /** Turns down a live proposal, and says whether it was live. */
    public boolean reject(long cycle, String actor) {
        return handle.execute(
                        "UPDATE proposals SET status = 'REJECTED', actor = ? WHERE domain = ? AND cycle = ? AND "
                                + LIVE,
                        actor,
                        domain,
                        cycle)
                > 0;
    }

    /** Claims an approved proposal for writing, and says whether it was still approved. */
    public boolean markWritten(long cycle) {
        return handle.execute(
                        "UPDATE proposals SET status = 'WRITTEN' WHERE domain = ? AND cycle = ? AND status = 'APPROVED'",
                        domain,
                        cycle)
                > 0;
    }

    /** Gives the live proposal the figures of the newest period. */
    public void refresh(double peakBefore, double peakAfter) {
        handle.execute(
                "UPDATE proposals SET peak_before = ?, peak_after = ? WHERE domain = ? AND " + LIVE,
                peakBefore,
                peakAfter,
                domain);
    }

    /** Makes the live proposal, if there is one, stale. */
    public void withdraw(String why) {
        handle.execute("UPDATE proposals SET status = 'STALE', detail = ? WHERE domain = ? AND " + LIVE, why, domain);
    }

    private List<Proposal> select(String condition, Object... values) {
        return handle.select("SELECT * FROM proposals WHERE domain = ? AND " + condition, values)
                .map(ConstructorMapper.of(Row.class))
                .map(Row::decoded)
                .list();
    }
}
