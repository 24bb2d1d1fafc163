package dev.vane.converter.ids;

/** What a header says about the ids in its two columns, from surely one kind of thing to surely two. */
public enum Spaces {
    /** Such as source and target. */
    ONE,
    /** There is no header, or one such as V1 and V2. */
    UNSTATED,
    /** Two words of unknown meaning. */
    UNRELATED,
    /** Such as store_id and supplier_id. */
    PERHAPS_TWO,
    /** Such as user and movie. */
    LIKELY_TWO,
    /** Declared, as by Neo4j. */
    TWO
}
