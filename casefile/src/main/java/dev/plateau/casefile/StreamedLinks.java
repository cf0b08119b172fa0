package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Names;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the long form on many threads without keeping its rows, on the bet that each sample's rows lie together. A
 * block's samples go straight to the network, but for its first and last, which may go on in the next block and are
 * joined at the end. The bet is lost when any other sample shows up in two blocks.
 */
final class StreamedLinks {
    private final RowPerLink form;
    private final SampleCollector collector;
    private final LongConsumer progress;
    private final FingerprintSet seen = new FingerprintSet();
    private final List<Remainder> remainders = new ArrayList<>();
    private final Queue<Workspace> idleWorkspaces = new ConcurrentLinkedQueue<>();

    private StreamedLinks(RowPerLink form, SampleCollector collector, LongConsumer progress) {
        this.form = form;
        this.collector = collector;
        this.progress = progress;
    }

    /** Returns false if the bet was lost; what the collector then holds is of no use. */
    static boolean read(Table table, RowPerLink form, SampleCollector collector, int threads, LongConsumer progress) {
        StreamedLinks reading = new StreamedLinks(form, collector, progress);
        try {
            table.readInParallel(threads, block -> {
                SampleCollector.Part part = collector.newPart();
                Remainder remainder = new Remainder();
                reading.remainders.add(remainder);
                return row -> reading.readBlock(row, part, remainder);
            });
            reading.joinRemainders();
            return true;
        } catch (ScatteredException e) {
            return false;
        }
    }

    private void readBlock(Row row, SampleCollector.Part part, Remainder remainder) {
        Workspace idle = idleWorkspaces.poll();
        Workspace space = idle != null ? idle : new Workspace(new Names(), new Links(), form.newAssembler(collector));
        Names samples = space.samples();
        Links links = space.links();
        samples.clear();
        links.size = 0;
        boolean more = true;
        while (more) {
            more = form.readSome(row, samples, links);
        }
        if (links.size > 0) {
            assemble(space, part, remainder);
        }
        part.batch().seal();
        idleWorkspaces.add(space);
        progress.accept(row.line());
    }

    private void assemble(Workspace space, SampleCollector.Part part, Remainder remainder) {
        Links links = space.links();
        int first = links.samples[0];
        int last = links.samples[links.size - 1];
        links.sortBySample(space.samples().size());
        long[] fingerprints = new long[space.samples().size()];
        int complete = 0;
        for (int from = 0, to; from < links.size; from = to) {
            to = links.endOfSample(from);
            int sample = links.samples[from];
            if (sample == first || sample == last) {
                remainder.keep(space.samples().name(sample), links, from, to);
                continue;
            }
            fingerprints[complete++] = space.samples().fingerprint(sample);
            try {
                if (remainder.fault == null) {
                    space.assembler().add(links, from, to, part);
                }
            } catch (BadInputException e) {
                remainder.fault = e;
            }
        }
        requireUnseen(fingerprints, complete);
    }

    private void joinRemainders() {
        Names samples = new Names();
        Links links = new Links();
        for (Remainder remainder : remainders) {
            for (int link = 0; link < remainder.links.size; link++) {
                links.add(samples.add(remainder.names.get(remainder.links.samples[link])), remainder.links, link);
            }
        }
        long[] fingerprints = new long[samples.size()];
        for (int sample = 0; sample < fingerprints.length; sample++) {
            fingerprints[sample] = samples.fingerprint(sample);
        }
        requireUnseen(fingerprints, fingerprints.length);
        for (Remainder remainder : remainders) {
            if (remainder.fault != null) {
                throw remainder.fault;
            }
        }
        form.assembleAll(links, samples.size(), collector);
    }

    /** Two names with one fingerprint cost time, but never give a wrong answer. */
    private void requireUnseen(long[] fingerprints, int count) {
        if (!seen.addAllNew(fingerprints, count)) {
            throw new ScatteredException();
        }
    }

    /** One thread's buffers, used again for block after block. */
    private record Workspace(Names samples, Links links, SampleAssembler assembler) {}

    /** What a block leaves for the end. */
    private static final class Remainder {
        final List<String> names = new ArrayList<>();
        final Links links = new Links();
        /** A sample that lacks its serving row is a fault only once the bet is won. */
        @Nullable
        BadInputException fault;

        void keep(String name, Links source, int from, int to) {
            for (int link = from; link < to; link++) {
                links.add(names.size(), source, link);
            }
            names.add(name);
        }
    }

    private static final class ScatteredException extends RuntimeException {}
}
