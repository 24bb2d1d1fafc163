package dev.vane;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every line of signatures.txt is a promise: add lines, but never change or remove one. */
class SignaturesTest {
    @Test
    void thePublicSignaturesAreThePromisedOnes() throws IOException, ClassNotFoundException {
        List<String> found = new ArrayList<>();
        for (String file :
                Path.of("target/classes/dev/vane").toFile().list((folder, name) -> name.endsWith(".class"))) {
            Class<?> type = Class.forName("dev.vane." + file.replace(".class", ""));
            if (Modifier.isPublic(type.getModifiers())) {
                found.add(type.toGenericString());
                Stream.of(type.getGenericInterfaces())
                        .forEach(face -> found.add(type.getName() + " implements " + face.getTypeName()));
                Stream.of(type.getFields()).map(Field::toGenericString).forEach(found::add);
                Stream.<Executable>concat(Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods()))
                        .filter(member -> Modifier.isPublic(member.getModifiers()))
                        .forEach(member -> found.add(member.toGenericString()));
            }
        }
        found.replaceAll(line -> line.replace("synchronized ", "").replace("dev.vane.", ""));
        assertThat(found)
                .containsExactlyInAnyOrderElementsOf(
                        Files.readAllLines(Path.of("src/test/resources/dev/vane/signatures.txt")));
    }
}
