package cordon.engine.io.yaml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CollectionEditsTest {
    private static YamlEditor text(String lines) {
        return new YamlEditor(lines.replace('~', '\n'));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "a: 1~# about b~b: 2  # two~c: 3~|b|a: 1~# about b~c: 3~",
                "a:~  b: 1~  # kept~  c: 2~d: 3~|a|\"  # kept~d: 3~\"",
                "a: {b: 1, c: 2, d: 3}|a.c|a: {b: 1, d: 3}",
                "a: {b: 1, c: 2}|a.c|a: {b: 1}",
                "a: [1,  # one, really~  2]|a.2|a: [1  # one, really~  ]",
                "a:~  b: 1~c: 2|a.b|a: {}~c: 2",
                "a:~- b: 1~  c: 2~- 3~|a.1.b|a:~- c: 2~- 3~",
                "a:~- b: 1~  c: 2~- 3~|a.1|a:~- 3~",
                "a: &x [1]~b: *x~c: 2|b|a: &x [1]~c: 2",
                "a: &x 1~b: [*x, 2, *x]|b.3|a: &x 1~b: [*x, 2]",
                "a: 1|b.c|a: 1"
            })
    void removes(String before, String path, String after) {
        assertThat(text(before).removing(List.of(path.split("\\.", -1))).text())
                .isEqualTo(text(after).text());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a: [1]  # list|a: [1, x]  # list",
                "a:~  - 1  # one~b: 2|a:~  - 1  # one~  - x~b: 2",
                "a: 1|a: [1, x]",
                "a:~b: 2|a: [x]~b: 2",
                "a:~  b: 1~  c: 2~d: 3|a: [{b: 1, c: 2}, x]~d: 3",
                "b: 2|b: 2~a: [x]"
            })
    void appends(String before, String after) {
        assertThat(text(before).appending(List.of("a"), "x").text())
                .isEqualTo(text(after).text());
    }

    @Test
    void writesBlocksBesideTheirNeighboursAndRenamesKeys() {
        assertThat(text("a: 1  # one~z: 2")
                        .withAfter("a", "m", 0)
                        .withLines(List.of("m"), Map.of("rows", List.of(List.of(1), List.of(2))), 2)
                        .renaming(List.of("a"), "b: c")
                        .text())
                .isEqualTo(text("\"b: c\": 1  # one~m:~  rows:~    - [1]~    - [2]~z: 2")
                        .text());
    }
}
