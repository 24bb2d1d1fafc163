package dev.vane.spark.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.col;

import dev.vane.converter.table.guess.NamedColumns;
import dev.vane.engine.error.JobException;
import dev.vane.spark.cluster.SparkFailures;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A column of a Parquet file, from its footer. Spark would refuse the whole file for one column of a type that it lacks, so it is
 * told only of those that are needed.
 *
 * @param path its name, after those of the groups that it lies in
 * @param type what Spark is to read it as, or null if that could say nothing about ids
 * @param declared the type as the file has it
 */
record Field(List<String> path, @Nullable DataType type, String declared) implements Serializable {
    /** A file's columns, and whether it has rows. */
    record Layout(List<Field> fields, boolean hasRows) {}

    static Layout layoutOf(TableFile file, Configuration hadoop) {
        try (ParquetFileReader reader = ParquetFileReader.open(HadoopInputFile.fromPath(file.path(), hadoop))) {
            List<Field> fields = new ArrayList<>();
            collect(reader.getFileMetaData().getSchema(), List.of(), fields);
            return new Layout(fields, reader.getRecordCount() > 0);
        } catch (FileNotFoundException gone) {
            throw JobException.io(file.label(), "read", gone);
        } catch (IOException | RuntimeException failure) {
            throw JobException.badInput(
                    file.label() + ": Spark cannot read this as Parquet: " + SparkFailures.summary(failure));
        }
    }

    private static void collect(GroupType group, List<String> above, List<Field> fields) {
        for (Type field : group.getFields()) {
            List<String> path =
                    Stream.concat(above.stream(), Stream.of(field.getName())).toList();
            LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();
            if (field.isRepetition(Type.Repetition.REPEATED) || (!field.isPrimitive() && meaning != null)) {
                fields.add(new Field(path, null, "list or map"));
            } else if (field.isPrimitive()) {
                PrimitiveType leaf = field.asPrimitiveType();
                String declared = String.valueOf(meaning != null ? meaning : leaf.getPrimitiveTypeName());
                fields.add(new Field(path, typeOf(leaf, meaning), declared.toLowerCase(Locale.ROOT)));
            } else {
                collect(field.asGroupType(), path, fields);
            }
        }
    }

    private static @Nullable DataType typeOf(PrimitiveType leaf, @Nullable LogicalTypeAnnotation meaning) {
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return decimal.getPrecision() <= DecimalType.MAX_PRECISION()
                    ? DataTypes.createDecimalType(decimal.getPrecision(), decimal.getScale())
                    : null;
        } else if (meaning instanceof IntLogicalTypeAnnotation integer
                && !integer.isSigned()
                && integer.getBitWidth() >= Integer.SIZE) {
            return integer.getBitWidth() == Integer.SIZE ? DataTypes.LongType : DataTypes.createDecimalType(20, 0);
        } else if (meaning != null
                && !(meaning instanceof IntLogicalTypeAnnotation)
                && !meaning.equals(LogicalTypeAnnotation.stringType())
                && !meaning.equals(LogicalTypeAnnotation.enumType())) {
            return null;
        }
        return switch (leaf.getPrimitiveTypeName()) {
            case INT32 -> DataTypes.IntegerType;
            case INT64 -> DataTypes.LongType;
            case FLOAT -> DataTypes.FloatType;
            case DOUBLE -> DataTypes.DoubleType;
            case BINARY, FIXED_LEN_BYTE_ARRAY -> DataTypes.BinaryType;
            case BOOLEAN, INT96 -> null;
        };
    }

    /** Has these fields, which must have types, and no others. */
    static StructType schemaOf(List<Field> fields) {
        return schemaOf(fields, 0);
    }

    private static StructType schemaOf(List<Field> fields, int depth) {
        StructType schema = new StructType();
        for (String name :
                fields.stream().map(field -> field.path.get(depth)).distinct().toList()) {
            List<Field> below = fields.stream()
                    .filter(field -> field.path.get(depth).equals(name))
                    .toList();
            schema = schema.add(
                    name, below.get(0).path.size() == depth + 1 ? below.get(0).type : schemaOf(below, depth + 1));
        }
        return schema;
    }

    String name() {
        return String.join(".", path);
    }

    Column column() {
        return col(
                path.stream().map(name -> "`" + name.replace("`", "``") + "`").collect(Collectors.joining(".")));
    }

    boolean holdsIds() {
        return isInteger()
                || (type instanceof DecimalType decimal && decimal.scale() == 0)
                || type instanceof BinaryType;
    }

    boolean isInteger() {
        return type instanceof IntegralType;
    }

    Column ids() {
        return column().cast(isInteger() ? DataTypes.LongType : DataTypes.StringType);
    }

    /** As a sample has it. */
    String spelled(@Nullable Object cell) {
        if (cell instanceof Double || cell instanceof Float) {
            return NamedColumns.spelled(((Number) cell).doubleValue());
        } else if (!holdsIds()) {
            return cell == null ? "" : NamedColumns.NO_ID;
        }
        return new String(
                cell instanceof byte[] bytes
                        ? bytes
                        : Objects.toString(cell, "").getBytes(UTF_8),
                ISO_8859_1);
    }
}
