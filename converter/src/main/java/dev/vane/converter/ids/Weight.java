package dev.vane.converter.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Place;
import dev.vane.engine.graph.WeightUnit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The weight of one row: {@code digits} times ten to the {@code exponent}. A parser sets it anew for each row. */
public final class Weight {
    private static final int MOST_DIGITS = 18;
    private static final MathContext FITTING = new MathContext(MOST_DIGITS);
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,9})?");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}(?:([.,' \u00a0\u202f\u2019])\\d{3})(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d*)?");
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3}");
    /** Floats are first tried as whole numbers of so few decimals, as money is. */
    private static final int QUICK_DECIMALS = 9;

    /** Has no zero at its end. */
    long digits;

    int exponent;
    boolean isRounded;

    /** Takes digits with at most one {@code mark} among them, and perhaps an exponent. False for all else, and then it is not set. */
    public boolean parsePlain(byte[] text, int from, int to, char mark) {
        long value = 0;
        int markAt = -1;
        int at = from;
        for (; at < to && (text[at] | ' ') != 'e'; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9 && value < WeightUnit.MAX_TOTAL / 10) {
                value = 10 * value + digit;
            } else if (text[at] == mark && markAt < 0) {
                markAt = at;
            } else {
                return false;
            }
        }
        int decimals = markAt < 0 ? 0 : at - markAt - 1;
        int power = at == to ? 0 : powerIn(text, at + 1, to);
        if (at - from == (markAt < 0 ? 0 : 1) || Math.abs(power - decimals) > WeightUnit.MAX_EXPONENT / 2) {
            return false;
        }
        set(value, power - decimals);
        return true;
    }

    /** For a sign and two digits. Any other text gives one that is too large. */
    private static int powerIn(byte[] text, int from, int to) {
        boolean isUsual = to - from == 3
                && (text[from] == '+' || text[from] == '-')
                && Character.isDigit(text[from + 1])
                && Character.isDigit(text[from + 2]);
        return isUsual
                ? (',' - text[from]) * (10 * (text[from + 1] - '0') + text[from + 2] - '0')
                : 2 * WeightUnit.MAX_EXPONENT;
    }

    /** The point or the comma of a text such as 1,250, where it may stand before decimals or before thousands. Else 0. */
    public static char doubtfulMark(String text) {
        Matcher either = EITHER.matcher(text);
        return either.matches() ? either.group(1).charAt(0) : 0;
    }

    /** The decimal mark that this text shows beyond doubt, or 0. */
    public static char markShownBy(String text) {
        Matcher grouped = GROUPED.matcher(text);
        if (doubtfulMark(text) != 0) {
            return 0;
        } else if (grouped.matches() && ".,".contains(grouped.group(1))) {
            return grouped.group(1).equals(".") ? ',' : '.';
        }
        boolean isNumber =
                grouped.matches() || NUMBER.matcher(text.replace(',', '.')).matches();
        return !isNumber ? 0 : text.contains(",") ? ',' : text.contains(".") ? '.' : 0;
    }

    /** Takes any text. The {@code mark} is the decimal one where the text does not show that. */
    public void parse(String cell, char mark, Place row) {
        String text = cell.strip();
        char own = markShownBy(text) != 0 ? markShownBy(text) : mark;
        String plain =
                (GROUPED.matcher(text).matches() ? text.replaceAll("[^\\d+" + own + "-]", "") : text).replace(own, '.');
        if (NUMBER.matcher(plain).matches()) {
            set(new BigDecimal(plain), row);
        } else if (text.isEmpty()) {
            throw row.error("the weight is empty; give it one, or 0 if the row is no edge");
        } else {
            String cause = text.matches("(?i)[+-]?inf(inity)?") ? " is infinite" : " is no number";
            throw row.error("the weight " + Cursor.quoteText(text) + cause
                    + "; weights are decimals of 0 or more, without a unit");
        }
    }

    /** Takes the word at which the line stands, in a format whose decimal mark is the point. */
    public void read(Cursor line) {
        line.skipBlanks();
        int start = line.position();
        line.skipWord();
        if (!parsePlain(line.bytes(), start, line.position(), '.')) {
            // Fortran writes D for the exponent.
            parse(
                    new String(line.bytes(), start, line.position() - start, UTF_8)
                            .replaceFirst("(?<=[\\d.])[dD](?=[+-]?\\d)", "e"),
                    '.',
                    line);
        }
    }

    public void set(BigDecimal value, Place row) {
        long magnitude = (long) value.precision() - value.scale();
        if (value.signum() < 0) {
            throw row.error("the weight " + value + " is negative; weights must be 0 or more");
        } else if (value.signum() > 0 && magnitude > Double.MAX_EXPONENT * Math.log10(2) + 1) {
            throw row.error("the weight " + value + " is above the limit of 1e308; count in larger units");
        }
        BigDecimal fitted = magnitude < MOST_DIGITS - WeightUnit.MAX_EXPONENT ? BigDecimal.ZERO : value.round(FITTING);
        set(fitted.unscaledValue().longValueExact(), -fitted.scale());
        isRounded = fitted.compareTo(value) != 0;
    }

    public void set(long whole, boolean isUnsigned, Place row) {
        if (whole >= 0 && whole <= WeightUnit.MAX_TOTAL) {
            set(whole, 0);
        } else {
            set(new BigDecimal(isUnsigned ? Long.toUnsignedString(whole) : Long.toString(whole)), row);
        }
    }

    /** A float stands for a short decimal that gives it, so 0.1 is a tenth. */
    public void set(double value, boolean isSingle, Place row) {
        double power = 1;
        for (int decimals = 0;
                decimals <= QUICK_DECIMALS && value >= 0 && value * power < (isSingle ? 0x1p24 : 0x1p53);
                decimals++, power *= 10) {
            double whole = Math.rint(value * power);
            if ((isSingle ? (double) (float) (whole / power) : whole / power) == value) {
                set((long) whole, -decimals);
                return;
            }
        }
        String text = isSingle ? Float.toString((float) value) : Double.toString(value);
        if (Double.isFinite(value)) {
            set(new BigDecimal(text), row);
        } else {
            parse(text, '.', row);
        }
    }

    private void set(long newDigits, int newExponent) {
        digits = newDigits;
        exponent = digits == 0 ? 0 : newExponent;
        isRounded = false;
        for (; digits != 0 && digits % 10 == 0; digits /= 10) {
            exponent++;
        }
    }

    /** What is stored beside the digits. */
    long tag() {
        return 2L * exponent + (isRounded ? 1 : 0);
    }

    public static int exponentIn(long tag) {
        return (int) (tag >> 1);
    }

    public static boolean isRoundedIn(long tag) {
        return (tag & 1) != 0;
    }
}
