package dev.vane.spark.output;

/** The format of the result's part files. */
public enum TableKind {
    PARQUET,
    TSV
}
