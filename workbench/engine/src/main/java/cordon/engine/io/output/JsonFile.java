package cordon.engine.io.output;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes and reads maps, lists, numbers and texts as JSON. A number that is not finite becomes null. */
public final class JsonFile {
    private static final JsonFactory FACTORY = new JsonFactory();

    private JsonFile() {}

    public static void write(Path file, Map<String, ?> content) throws IOException {
        write(Files.newOutputStream(file), content);
    }

    /** Writes UTF-8, and closes the stream. */
    public static void write(OutputStream out, Object content) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter()
                    .withObjectIndenter(new com.fasterxml.jackson.core.util.DefaultIndenter("  ", "\n")));
            value(json, content);
            json.writeRaw('\n');
        }
    }

    /** Returns the maps, lists, texts, flags and doubles of a file. A null is left out of a map, and is an empty text in a list. */
    public static Object read(byte[] bytes, String name) {
        try (JsonParser json = FACTORY.createParser(bytes)) {
            Object content = json.nextToken() == null ? null : tree(json);
            if (content == null || json.nextToken() != null) {
                throw new InputException(Location.of(name), "this is not JSON: it must hold one value", "");
            }
            return content;
        } catch (IOException e) {
            boolean placed = e instanceof JsonProcessingException fault && fault.getLocation() != null;
            throw new InputException(
                            new Location(
                                    name,
                                    placed
                                            ? Math.max(
                                                    0,
                                                    ((JsonProcessingException) e)
                                                            .getLocation()
                                                            .getLineNr())
                                            : 0,
                                    0,
                                    0,
                                    ""),
                            "this is not JSON: "
                                    + String.valueOf(
                                                    e instanceof JsonProcessingException fault
                                                            ? fault.getOriginalMessage()
                                                            : e.getMessage())
                                            .replaceFirst("(?s)(:| \\().*", ""),
                            "")
                    .causedBy(e);
        }
    }

    private static Object tree(JsonParser json) throws IOException {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Object> map = new LinkedHashMap<>();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String key = json.currentName();
                if (json.nextToken() != JsonToken.VALUE_NULL) {
                    map.put(key, tree(json));
                }
            }
            return map;
        }
        if (json.currentToken() == JsonToken.START_ARRAY) {
            List<Object> list = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                list.add(tree(json));
            }
            return list;
        }
        return json.currentToken().isNumeric()
                ? (Object) json.getDoubleValue()
                : json.currentToken().isBoolean()
                        ? (Object) json.getBooleanValue()
                        : json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText();
    }

    /** Returns the one value, or the texts in the list, under a top-level key. There are none if the file lacks it. */
    public static List<String> texts(Path file, String key) throws IOException {
        List<String> texts = new ArrayList<>();
        try (JsonParser json = FACTORY.createParser(Files.newInputStream(file))) {
            for (json.nextToken(); json.nextToken() == JsonToken.FIELD_NAME; json.skipChildren()) {
                boolean wanted = key.equals(json.currentName());
                if (json.nextToken() == JsonToken.START_ARRAY && wanted) {
                    while (json.nextToken() == JsonToken.VALUE_STRING) {
                        texts.add(json.getText());
                    }
                } else if (wanted && json.currentToken().isScalarValue()) {
                    texts.add(json.getText());
                }
            }
        } catch (JacksonException notJson) {
            return List.of();
        }
        return texts;
    }

    private static void value(JsonGenerator json, Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                value(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                value(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Double number) {
            json.writeNumber(Double.isFinite(number) ? CsvWriter.spell(number) : "null");
        } else if (value instanceof Number || value instanceof Boolean) {
            json.writeRawValue(value.toString());
        } else {
            json.writeString(value.toString());
        }
    }
}
