package dev.vane.converter.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.input.Cursor;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/**
 * A column of a Parquet schema that holds values, not further columns.
 *
 * @param width the bytes of a value, or 0 if each has its own length
 * @param scale the decimals of a {@link Meaning#FRACTION}
 * @param depth the definition level of a value that is not null
 */
record Leaf(String name, Meaning meaning, Type type, int width, int scale, int depth) {
    private static final int UUID_BYTES = 16;

    /** How a value becomes an id. */
    enum Meaning {
        SIGNED,
        UNSIGNED,
        BIG_ENDIAN,
        FLOAT,
        TEXT,
        /** Some writers do not mark their text, so these are text where they can be, and else hexadecimal. */
        BYTES,
        UUID,
        /** A decimal, which is no id but may be a weight. */
        FRACTION,
        NONE
    }

    /** The schema lists its tree depth first. Fields of a struct get names such as edge.src. */
    static List<Leaf> allOf(List<SchemaElement> schema) {
        List<Leaf> leaves = new ArrayList<>();
        Iterator<SchemaElement> elements = schema.iterator();
        collect(elements, elements.next().getNum_children(), "", 0, false, leaves);
        return leaves;
    }

    private static void collect(
            Iterator<SchemaElement> elements, int count, String prefix, int depth, boolean inList, List<Leaf> leaves) {
        for (int child = 0; child < count; child++) {
            SchemaElement element = elements.next();
            String name = prefix + element.getName();
            int level = depth + (element.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
            boolean repeated = inList || element.getRepetition_type() == FieldRepetitionType.REPEATED;
            if (element.getNum_children() > 0 || !element.isSetType()) {
                collect(elements, element.getNum_children(), name + ".", level, repeated, leaves);
            } else {
                leaves.add(new Leaf(
                        name,
                        repeated ? Meaning.NONE : meaningOf(element),
                        element.getType(),
                        widthOf(element),
                        scaleOf(element),
                        level));
            }
        }
    }

    private static int widthOf(SchemaElement element) {
        return switch (element.getType()) {
            case INT32, FLOAT -> Integer.BYTES;
            case INT64, DOUBLE -> Long.BYTES;
            case FIXED_LEN_BYTE_ARRAY -> element.getType_length();
            default -> 0;
        };
    }

    private static int scaleOf(SchemaElement element) {
        return element.isSetLogicalType() && element.getLogicalType().isSetDECIMAL()
                ? element.getLogicalType().getDECIMAL().getScale()
                : element.getConverted_type() == ConvertedType.DECIMAL ? element.getScale() : 0;
    }

    boolean mayBeId() {
        return meaning != Meaning.NONE && meaning != Meaning.FRACTION;
    }

    private static Meaning meaningOf(SchemaElement element) {
        if (scaleOf(element) != 0) {
            return Meaning.FRACTION;
        }
        LogicalType logical = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
        String old = element.isSetConverted_type() ? element.getConverted_type().name() : "";
        boolean plain = !element.isSetLogicalType() && old.isEmpty();
        boolean wholeDecimal = logical.isSetDECIMAL()
                ? logical.getDECIMAL().getScale() == 0
                : old.equals("DECIMAL") && element.getScale() == 0;
        boolean unsigned = logical.isSetINTEGER() ? !logical.getINTEGER().isIsSigned() : old.startsWith("UINT_");
        // A column of nothing but nulls has no type.
        boolean signed =
                plain || logical.isSetUNKNOWN() || wholeDecimal || logical.isSetINTEGER() || old.startsWith("INT_");
        boolean text = logical.isSetSTRING() || logical.isSetENUM() || old.equals("UTF8") || old.equals("ENUM");
        return switch (element.getType()) {
            case INT32, INT64 -> unsigned ? Meaning.UNSIGNED : signed ? Meaning.SIGNED : Meaning.NONE;
            case FLOAT, DOUBLE -> Meaning.FLOAT;
            case BYTE_ARRAY ->
                wholeDecimal ? Meaning.BIG_ENDIAN : text ? Meaning.TEXT : plain ? Meaning.BYTES : Meaning.NONE;
            case FIXED_LEN_BYTE_ARRAY ->
                wholeDecimal && element.getType_length() > 0
                        ? Meaning.BIG_ENDIAN
                        : logical.isSetUUID() && element.getType_length() == UUID_BYTES
                                ? Meaning.UUID
                                : plain && element.getType_length() > 0 ? Meaning.BYTES : Meaning.NONE;
            default -> Meaning.NONE;
        };
    }

    boolean holdsBytes() {
        return type == Type.BYTE_ARRAY || type == Type.FIXED_LEN_BYTE_ARRAY;
    }

    String quoted() {
        return Cursor.quote(new String(name.getBytes(UTF_8), ISO_8859_1));
    }
}
