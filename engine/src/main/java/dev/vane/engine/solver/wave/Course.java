package dev.vane.engine.solver.wave;

/** The order in which a {@link Front} passes the vertices. Neighbours should be near each other in it. */
interface Course {
    /** Puts the next vertices into the array, and returns their number. That is 0 at the end. */
    int next(int[] vertices);

    /** Whether going on costs next to nothing, so that a front may skip a hard part and try again later. */
    boolean isFree();

    /** Ascending ids, which read the file in order. */
    static Course byIds(int vertexCount) {
        return new Course() {
            private int passed;

            @Override
            public int next(int[] vertices) {
                int count = Math.min(vertices.length, vertexCount - passed);
                for (int index = 0; index < count; index++) {
                    vertices[index] = passed + index;
                }
                passed += count;
                return count;
            }

            @Override
            public boolean isFree() {
                return true;
            }
        };
    }
}
