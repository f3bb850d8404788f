package cordon.engine.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys that a mapping may have. */
public record Section(List<Key> keys) {
    static Section of(Key... keys) {
        return new Section(List.of(keys));
    }

    public List<String> names() {
        return keys.stream().map(Key::name).toList();
    }

    Section and(Key... more) {
        return new Section(Stream.concat(keys.stream(), Stream.of(more)).toList());
    }

    Shape shape(String... required) {
        Map<String, Object> properties = new LinkedHashMap<>();
        keys.forEach(key -> properties.put(
                key.name(), key.shape().with("description", key.help()).schema()));
        Shape shape = Shape.of("type", required.length == 0 ? List.of("object", "null") : "object")
                .with("properties", properties)
                .with("additionalProperties", false);
        return required.length == 0 ? shape : shape.with("required", List.of(required));
    }
}
