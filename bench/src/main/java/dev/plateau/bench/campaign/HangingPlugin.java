package dev.plateau.bench.campaign;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.Plugin;
import dev.plateau.plugin.PluginOptions;
import dev.plateau.plugin.Snapshot;
import java.util.concurrent.CountDownLatch;

/** A guard that hangs, as it starts or when it is asked, until the campaign lets it go. {@code restore} finds it too. */
public final class HangingPlugin implements Plugin {
    static final String NAME = "hanging";

    static volatile boolean hangsAsItStarts;
    private static volatile CountDownLatch released = new CountDownLatch(1);

    static void release() {
        CountDownLatch waitedFor = released;
        released = new CountDownLatch(1);
        waitedFor.countDown();
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Guard create(PluginOptions options) {
        CountDownLatch latch = released;
        if (hangsAsItStarts) {
            Uninterruptibles.awaitUninterruptibly(latch);
        }
        return new Guard() {
            @Override
            public Bound bound(Lever lever, CellSnapshot cell, Snapshot domain) {
                Uninterruptibles.awaitUninterruptibly(latch);
                return Bound.NONE;
            }
        };
    }
}
