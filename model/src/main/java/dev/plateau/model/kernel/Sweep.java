package dev.plateau.model.kernel;

/**
 * The hot loops: they add a cell's samples to the sums of a {@link RowSums}, block by block and stage by stage. An instance
 * holds scratch space, so it serves one thread.
 *
 * <p>Stages are called through an array, which makes the JIT compile each on its own. Inlined together, they would
 * exhaust its budget, and it would box vectors.
 */
abstract class Sweep {
    final RowSums row;
    final Block block = new Block();

    Sweep(RowSums row) {
        this.row = row;
    }

    abstract Runnable[] stages();

    final void run() {
        Runnable[] stages = stages();
        for (block.rewind(row.links); block.advance(); ) {
            for (Runnable stage : stages) {
                stage.run();
            }
        }
    }
}
