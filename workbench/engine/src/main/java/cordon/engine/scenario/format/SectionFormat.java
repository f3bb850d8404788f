package cordon.engine.scenario.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys that a mapping may have. */
public record SectionFormat(List<Key> keys) {
    static SectionFormat of(Key... keys) {
        return new SectionFormat(List.of(keys));
    }

    public List<String> names() {
        return keys.stream().map(Key::name).toList();
    }

    SectionFormat and(Key... more) {
        return new SectionFormat(Stream.concat(keys.stream(), Stream.of(more)).toList());
    }

    ValueSchema shape(String... required) {
        Map<String, Object> properties = new LinkedHashMap<>();
        keys.forEach(key -> properties.put(
                key.name(), key.shape().with("description", key.help()).schema()));
        ValueSchema shape = ValueSchema.of("type", required.length == 0 ? List.of("object", "null") : "object")
                .with("properties", properties)
                .with("additionalProperties", false);
        return required.length == 0 ? shape : shape.with("required", List.of(required));
    }
}
