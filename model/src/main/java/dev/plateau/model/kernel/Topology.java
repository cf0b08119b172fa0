package dev.plateau.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Who hears whom, cell by cell, and the connected components that follow from it. Immutable. */
public final class Topology {
    private static final float[] NO_BACKGROUND = {};

    final CellLinks[] links;

    /** Per cell: its samples' neighbours, then the cells that it hears only as background. */
    final int[][] heard;

    /** Per cell: empty, or the background gain of each cell in {@link #heard}. */
    final float[][] backgroundGains;

    /** Empty, or per cell: a factor on what it hears from each cell in {@link #heard}. */
    final float[][] heardScales;

    final List<Component> components = new ArrayList<>();
    final long linkCount;
    final int widestRow;
    private final boolean[] active;

    private Topology(CellLinks[] links, int[][] heard, float[][] backgroundGains, boolean[] active) {
        this.links = links;
        this.heard = heard;
        this.backgroundGains = backgroundGains;
        this.active = active;
        heardScales = new float[0][];
        long total = 0;
        int widest = 0;
        for (int cell = 0; cell < links.length; cell++) {
            total += links[cell].linkCount();
            widest = Math.max(widest, heard[cell].length);
        }
        linkCount = total;
        widestRow = widest;
        findComponents();
    }

    private Topology(Topology other, float[][] heardScales) {
        links = other.links;
        heard = other.heard;
        backgroundGains = other.backgroundGains;
        active = other.active;
        linkCount = other.linkCount;
        widestRow = other.widestRow;
        components.addAll(other.components);
        this.heardScales = heardScales;
    }

    /** The topology of reported links alone. {@code active} marks the cells that have demand. */
    public static Topology of(CellLinks[] links, boolean[] active) {
        int[][] heard = new int[links.length][];
        float[][] backgroundGains = new float[links.length][];
        for (int cell = 0; cell < links.length; cell++) {
            heard[cell] = links[cell].neighbours;
            backgroundGains[cell] = NO_BACKGROUND;
        }
        return new Topology(links, heard, backgroundGains, active);
    }

    public Topology withActive(boolean[] nowActive) {
        return Arrays.equals(active, nowActive) ? this : new Topology(links, heard, backgroundGains, nowActive);
    }

    /** It lasts until the background or the cells with demand change. */
    public Topology withHeardScales(float[][] factors) {
        return new Topology(this, factors);
    }

    /** Replaces the background: every sample of cell i also hears {@code cells[i][m]} at {@code gains[i][m]}. */
    public Topology withBackground(int[][] cells, float[][] gains) {
        int[][] nowHeard = new int[links.length][];
        float[][] nowGains = new float[links.length][];
        int[] slotOf = new int[links.length];
        for (int cell = 0; cell < links.length; cell++) {
            int width = links[cell].neighbours.length;
            int[] row = Arrays.copyOf(links[cell].neighbours, width + cells[cell].length);
            float[] rowGains = new float[row.length];
            for (int slot = 0; slot < width; slot++) {
                slotOf[row[slot]] = slot;
            }
            for (int entry = 0; entry < cells[cell].length; entry++) {
                int other = cells[cell][entry];
                if (gains[cell][entry] == 0) {
                    continue;
                }
                if (slotOf[other] >= width || row[slotOf[other]] != other) {
                    slotOf[other] = width;
                    row[width++] = other;
                }
                rowGains[slotOf[other]] += gains[cell][entry];
            }
            nowHeard[cell] = Arrays.copyOf(row, width);
            nowGains[cell] = Arrays.copyOf(rowGains, width);
        }
        return new Topology(links, nowHeard, nowGains, active);
    }

    public CellLinks links(int cell) {
        return links[cell];
    }

    /** The cells that this cell hears, in the order of its row of the coupling matrix. */
    public int[] heard(int cell) {
        return heard[cell].clone();
    }

    /** The background gain of each cell that this cell hears. */
    public float[] backgroundGains(int cell) {
        return Arrays.copyOf(backgroundGains[cell], heard[cell].length);
    }

    public long linkCount() {
        return linkCount;
    }

    private void findComponents() {
        int[] parent = new int[links.length];
        Arrays.setAll(parent, cell -> cell);
        for (int cell = 0; cell < links.length; cell++) {
            int own = root(parent, cell);
            for (int other : heard[cell]) {
                if (active[other] && parent[other] != own) {
                    int theirs = root(parent, other);
                    parent[Math.max(own, theirs)] = Math.min(own, theirs);
                    own = Math.min(own, theirs);
                }
            }
        }
        int[] sizes = new int[links.length];
        int[] placeOf = new int[links.length];
        for (int cell = 0; cell < links.length; cell++) {
            placeOf[cell] = active[cell] ? sizes[root(parent, cell)]++ : Component.OUTSIDE;
        }
        int[][] members = new int[links.length][];
        for (int cell = 0; cell < links.length; cell++) {
            if (active[cell]) {
                int root = root(parent, cell);
                members[root] = placeOf[cell] == 0 ? new int[sizes[root]] : members[root];
                members[root][placeOf[cell]] = cell;
            }
        }
        for (int root = 0; root < links.length; root++) {
            if (sizes[root] > 0) {
                components.add(new Component(members[root], placeOf, links, heard));
            }
        }
    }

    private static int root(int[] parent, int cell) {
        int at = cell;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
