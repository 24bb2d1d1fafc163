package dev.vane.cli.commands;

import dev.vane.cli.console.Durations;
import dev.vane.cli.console.Sizes;
import dev.vane.cli.options.OptionGroup;
import dev.vane.converter.export.ExportKind;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Reads a correct, ordinary command line without picocli, which takes longer to start than all the rest of a small run.
 *
 * <p>It has no list of options: {@code --skip-existing} sets the field {@code skipExisting} of the command or of one of its
 * {@link OptionGroup}s. It declines whatever it does not fully understand, so picocli words all help and every error.
 */
final class QuickParser {
    private record Slot(Object owner, Field field) {}

    private final Map<String, Slot> slots = new HashMap<>();

    private QuickParser() {}

    /** The words follow the command's name. After a refusal the command is half filled, and must be thrown away. */
    static boolean fill(Subcommand command, List<String> words) {
        try {
            QuickParser parser = new QuickParser();
            parser.collect(command, command.getClass());
            parser.collect(command, Subcommand.class);
            return parser.read(words, command.form());
        } catch (ReflectiveOperationException | RuntimeException notUnderstood) {
            return false;
        }
    }

    private void collect(Object owner, Class<?> type) throws IllegalAccessException {
        for (Field field : type.getDeclaredFields()) {
            field.setAccessible(true);
            if (OptionGroup.class.isAssignableFrom(field.getType())) {
                collect(field.get(owner), field.getType());
            } else if (!Modifier.isStatic(field.getModifiers())) {
                slots.put(flagOf(field.getName()), new Slot(owner, field));
            }
        }
    }

    private static String flagOf(String field) {
        StringBuilder flag = new StringBuilder("--");
        for (int at = 0; at < field.length(); at++) {
            flag.append(Character.isUpperCase(field.charAt(at)) ? "-" : "")
                    .append(Character.toLowerCase(field.charAt(at)));
        }
        return flag.toString();
    }

    private boolean read(List<String> words, Subcommand.Form form) throws IllegalAccessException {
        Deque<Slot> places = new ArrayDeque<>();
        for (String field : form.files()) {
            places.add(slots.remove(flagOf(field)));
        }
        slots.remove("--help");
        boolean hasFile = false;
        boolean hasRequired = form.required() == null;
        boolean onlyFiles = false;
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            if (onlyFiles || !word.startsWith("-")) {
                set(places.element().field().getType() == List.class ? places.element() : places.remove(), word);
                hasFile = true;
            } else if (word.equals("--")) {
                onlyFiles = true;
            } else {
                hasRequired |= readOption(word, rest).equals(form.required());
            }
        }
        return hasFile && hasRequired;
    }

    /** Returns the option's long name. */
    private String readOption(String word, Iterator<String> rest) throws IllegalAccessException {
        int equals = word.indexOf('=');
        String flag = word.equals("-o") ? "--output" : equals < 0 ? word : word.substring(0, equals);
        Slot slot = Objects.requireNonNull(slots.get(flag));
        if (equals < 0 && slot.field().getType() == boolean.class) {
            slot.field().set(slot.owner(), true);
        } else {
            set(slot, equals < 0 ? rest.next() : word.substring(equals + 1));
        }
        return flag;
    }

    private static void set(Slot slot, String word) throws IllegalAccessException {
        if (word.isEmpty() || word.startsWith("-")) {
            throw new IllegalArgumentException(word);
        }
        Field field = slot.field();
        if (field.getType() == List.class) {
            @SuppressWarnings("unchecked")
            List<Object> values = (List<Object>) field.get(slot.owner());
            values.add(field.getName().equals("accept") ? word : Path.of(word));
        } else {
            field.set(slot.owner(), valueOf(word, field));
        }
    }

    private static Object valueOf(String word, Field field) {
        Class<?> type = field.getType();
        if (type == Path.class) {
            return Path.of(word);
        } else if (type == Integer.class) {
            return Integer.valueOf(word);
        } else if (type == Long.class) {
            return field.getName().equals("memory") ? new Sizes().convert(word) : Long.valueOf(word);
        } else if (type == Duration.class) {
            return new Durations().convert(word);
        }
        // Setting a field of any other type fails.
        return type == ExportKind.class ? ExportKind.named(word) : word;
    }
}
