package dev.plateau.sim.radio;

import dev.plateau.model.Decibels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The interfering gains of a run of users, as a row for each cell that any of them hears. Adding up rows is a loop that
 * the JIT compiler vectorises, which adding up each user's links is not.
 */
final class GainBlock {
    static final int MAX_USERS = 1_024;

    /** A block ends before its rows, with their zeros, would take this many times the room of its links. */
    private static final int MAX_PADDING = 6;

    final int firstUser;
    final int userCount;
    private final Users users;
    private final int[] rowCells;
    private final float[][] rows;
    private final int[] silencedLinks;

    private GainBlock(Users users, int firstUser, int endUser, int[] rowCells, int[] rowOfCell) {
        this.users = users;
        this.firstUser = firstUser;
        this.userCount = endUser - firstUser;
        this.rowCells = rowCells;
        rows = new float[rowCells.length][userCount];
        silencedLinks = new int[userCount];
        for (int row = 0; row < rowCells.length; row++) {
            rowOfCell[rowCells[row]] = row;
        }
        for (int user = firstUser; user < endUser; user++) {
            silencedLinks[user - firstUser] = users.firstLink(user);
            for (int link = users.firstLink(user) + 1; link < users.firstLink(user + 1); link++) {
                rows[rowOfCell[users.cell(link)]][user - firstUser] = Decibels.toGain(users.gainDb(link));
            }
        }
    }

    /** Blocks for all users, each served by its home. */
    static List<GainBlock> cover(Users users) {
        List<GainBlock> blocks = new ArrayList<>();
        int[] lastListener = new int[users.cellCount()];
        int[] rowOfCell = new int[users.cellCount()];
        Arrays.fill(lastListener, -1);
        for (int home = 0; home < users.cellCount(); home++) {
            for (int first = users.firstUser(home); first < users.firstUser(home + 1); ) {
                IntStream.Builder heard = IntStream.builder();
                int limit = Math.min(users.firstUser(home + 1), first + MAX_USERS);
                int end = gather(users, first, limit, lastListener, heard);
                blocks.add(
                        new GainBlock(users, first, end, heard.build().sorted().toArray(), rowOfCell));
                first = end;
            }
        }
        return blocks;
    }

    /** Collects the cells that a block starting at {@code first} hears, and returns where the block ends. */
    private static int gather(Users users, int first, int limit, int[] lastListener, IntStream.Builder heard) {
        long rowCount = 0;
        int user = first;
        while (user < limit
                && rowCount * (user - first) <= MAX_PADDING * (long) (users.firstLink(user) - users.firstLink(first))) {
            for (int link = users.firstLink(user); link < users.firstLink(user + 1); link++) {
                if (lastListener[users.cell(link)] < first) {
                    heard.add(users.cell(link));
                    rowCount++;
                }
                lastListener[users.cell(link)] = user;
            }
            user++;
        }
        return user;
    }

    /** Takes each user's serving link out of its interference, and puts its former one back. */
    void serveBy(int[] servingLinks) {
        for (int n = 0; n < userCount; n++) {
            int link = servingLinks[firstUser + n];
            if (link >= 0 && link != silencedLinks[n]) {
                rowOf(silencedLinks[n])[n] = Decibels.toGain(users.gainDb(silencedLinks[n]));
                rowOf(link)[n] = 0;
                silencedLinks[n] = link;
            }
        }
    }

    /** Writes each user's interference to the start of {@code sumsMw}, given what each cell radiates in a block. */
    void interference(float[] radiatedMw, float[] sumsMw) {
        Arrays.fill(sumsMw, 0, userCount, 0);
        int row = 0;
        for (; row + 1 < rows.length; row += 2) {
            addRows(radiatedMw[rowCells[row]], rows[row], radiatedMw[rowCells[row + 1]], rows[row + 1], sumsMw);
        }
        if (row < rows.length) {
            addRows(radiatedMw[rowCells[row]], rows[row], 0, rows[row], sumsMw);
        }
    }

    private static void addRows(float oneMw, float[] oneGains, float otherMw, float[] otherGains, float[] sumsMw) {
        for (int n = 0; n < oneGains.length; n++) {
            sumsMw[n] += oneMw * oneGains[n] + otherMw * otherGains[n];
        }
    }

    private float[] rowOf(int link) {
        return rows[Arrays.binarySearch(rowCells, users.cell(link))];
    }
}
