package dev.vane.converter.build;

/** Arc keys that can be read many times, in chunks. */
interface Arcs {
    long chunkCount();

    void read(int lane, long chunk, KeyBatch batch);

    void discardFrom(long chunk);

    static Arcs of(EdgeSource edges) {
        return new Arcs() {
            @Override
            public long chunkCount() {
                return edges.chunkCount();
            }

            @Override
            public void read(int lane, long chunk, KeyBatch batch) {
                edges.read(lane, chunk, batch);
            }

            @Override
            public void discardFrom(long chunk) {
                edges.discardFrom(chunk);
            }
        };
    }

    static Arcs of(Spool keys) {
        return new Arcs() {
            @Override
            public long chunkCount() {
                return keys.chunkCount();
            }

            @Override
            public void read(int lane, long chunk, KeyBatch batch) {
                batch.arcs(keys.chunk(lane, chunk));
            }

            @Override
            public void discardFrom(long chunk) {
                keys.discardFrom(chunk);
            }
        };
    }
}
