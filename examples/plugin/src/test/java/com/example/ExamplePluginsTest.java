package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.plateau.plugin.Guard;
import dev.plateau.plugin.PluginOptions;
import dev.plateau.plugin.PowerBound;
import dev.plateau.plugin.testing.FakeCell;
import dev.plateau.plugin.testing.FakeDomain;
import dev.plateau.plugin.testing.PluginCheck;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExamplePluginsTest {
    @Test
    void allCopeWithALiveNetwork() {
        PluginCheck.verify(new GentleCells(), Map.of("max_cut_db", 0.5));
        PluginCheck.verify(new BusyCost(), Map.of());
        PluginCheck.verify(new Boost(), Map.of());
    }

    @Test
    void boundsOnlyTheCellsWithThePrefix() {
        Guard guard = new GentleCells().create(PluginOptions.of(Map.of("prefix", "hospital-")));
        FakeCell hospital = new FakeCell("hospital-1");
        FakeCell park = new FakeCell("park-1");
        FakeDomain domain = FakeDomain.of(hospital, park);

        assertEquals(45, guard.bound(hospital, domain).lowestDbm());
        assertEquals(PowerBound.NONE, guard.bound(park, domain));
    }
}
