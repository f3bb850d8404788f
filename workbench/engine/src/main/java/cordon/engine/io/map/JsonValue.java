package cordon.engine.io.map;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.SourceText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A value in a map's file, with the line on which it begins.
 *
 * @param content a map or a list of these, a {@code double[]} for a list of numbers, the text of any other value, or null
 */
record JsonValue(@Nullable Object content, int line) {
    static JsonValue read(SourceText source) {
        try (JsonParser json = new JsonFactory().createParser(source.text())) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw notAMap(source, 1, "it must begin with {");
            }
            JsonValue root = next(json);
            if (json.nextToken() != null) {
                throw notAMap(
                        source,
                        json.currentTokenLocation().getLineNr(),
                        "more follows its end, and all features must be in one FeatureCollection");
            }
            return root;
        } catch (JsonProcessingException e) {
            throw notAMap(
                            source,
                            e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
                            e.getOriginalMessage().replaceFirst("(?s)(:| \\().*", ""))
                    .causedBy(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static InputException notAMap(SourceText source, int line, String reason) {
        return new InputException(
                source.at(Math.max(1, Math.min(line, source.lineCount()))),
                "this is not GeoJSON or TopoJSON: " + reason,
                "Export the map again in one of those formats, as with mapshaper or QGIS.");
    }

    /** Returns a member, which is null if there is none. */
    JsonValue get(String name) {
        return members().getOrDefault(name, new JsonValue(null, line));
    }

    @SuppressWarnings("unchecked") // Only next makes a map.
    Map<String, JsonValue> members() {
        return content instanceof Map ? (Map<String, JsonValue>) content : Map.of();
    }

    @SuppressWarnings("unchecked") // Only next makes a list.
    List<JsonValue> items() {
        return content instanceof List ? (List<JsonValue>) content : List.of();
    }

    /** Returns whether this is a list, and not one of numbers. */
    boolean isList() {
        return content instanceof List;
    }

    /** Returns the numbers of a list that has nothing else, or none. */
    double[] numbers() {
        return content instanceof double[] numbers ? numbers : new double[0];
    }

    /** Returns a single value as text, or an empty one. */
    String text() {
        return content instanceof String text ? text : "";
    }

    private static JsonValue next(JsonParser json) throws IOException {
        int line = json.currentTokenLocation().getLineNr();
        if (json.currentToken() == JsonToken.START_OBJECT) {
            Map<String, JsonValue> members = new LinkedHashMap<>();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String name = json.currentName();
                json.nextToken();
                members.put(name, next(json));
            }
            return new JsonValue(members, line);
        }
        if (json.currentToken() != JsonToken.START_ARRAY) {
            // Tools that keep codes as real numbers write 98 as 98.0.
            String text = json.currentToken().isNumeric() ? json.getText().replaceFirst("\\.0+$", "") : json.getText();
            return new JsonValue(json.currentToken() == JsonToken.VALUE_NULL ? null : text, line);
        }
        DoubleStream.Builder numbers = DoubleStream.builder();
        List<JsonValue> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            if (json.currentToken().isNumeric()) {
                numbers.add(json.getDoubleValue());
            } else {
                items.add(next(json));
            }
        }
        double[] all = numbers.build().toArray();
        return new JsonValue(all.length == 0 ? items : items.isEmpty() ? all : "", line);
    }
}
