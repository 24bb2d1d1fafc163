package dev.vane.spark.input;

import dev.vane.converter.input.Input;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import java.util.function.Consumer;

/** A format that only looks at a file, so that the reading's errors and warnings carry that file's name. */
final class Study extends Format {
    private final Consumer<Source> look;

    private Study(Consumer<Source> look) {
        super("table", "", Trait.TABLE);
        this.look = look;
    }

    static void of(Input input, Reading reading, Consumer<Source> look) {
        reading.read(input, (source, state) -> new Study(look));
    }

    @Override
    public void read(Source source, Reading reading) {
        look.accept(source);
    }
}
