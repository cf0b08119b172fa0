package dev.plateau.controller.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.operate.DomainView;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Proposal}.
 *
 * @param changes null in a list of proposals
 */
public record ProposalDocument(
        long number,
        Instant createdAt,
        Proposal.Status status,
        @Nullable String actor,
        String detail,
        Purpose purpose,
        double peakBefore,
        double peakAfter,
        int cellsChanged,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<ChangeDocument> changes) {
    public static ProposalDocument brief(Proposal proposal) {
        return of(proposal, null);
    }

    public static ProposalDocument whole(Proposal proposal, DomainView view) {
        return of(proposal, ChangeDocument.of(proposal.changes(), view, proposal.cycle()));
    }

    private static ProposalDocument of(Proposal proposal, @Nullable List<ChangeDocument> changes) {
        return new ProposalDocument(
                proposal.cycle(),
                proposal.createdAt(),
                proposal.status(),
                proposal.actor(),
                proposal.detail(),
                proposal.purpose(),
                proposal.peakBefore(),
                proposal.peakAfter(),
                Change.cellsOf(proposal.changes()).size(),
                changes);
    }
}
