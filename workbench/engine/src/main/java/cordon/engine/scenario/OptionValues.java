package cordon.engine.scenario;

import static java.util.Objects.requireNonNull;

import cordon.sdk.Description;
import cordon.sdk.Graph;
import cordon.sdk.Option;
import cordon.sdk.Options;
import cordon.sdk.Table;
import java.util.List;
import java.util.Map;

/** The values of a model's options, defaults included. */
public final class OptionValues implements Options {
    private final Description model;
    private final Map<String, Object> values;

    /** Each value must have the type that its kind is asked for with. */
    public OptionValues(Description model, Map<String, Object> values) {
        this.model = model;
        this.values = Map.copyOf(values);
    }

    @Override
    public boolean flag(String name) {
        return (Boolean) value(name, Option.Kind.FLAG);
    }

    @Override
    public int integer(String name) {
        return (Integer) value(name, Option.Kind.INTEGER);
    }

    @Override
    public String choice(String name) {
        return (String) value(name, Option.Kind.CHOICE);
    }

    @Override
    public List<String> labels(String name) {
        return ((List<?>) value(name, Option.Kind.LABELS))
                .stream().map(String.class::cast).toList();
    }

    @Override
    public List<Integer> days(String name) {
        return ((List<?>) value(name, Option.Kind.DAYS))
                .stream().map(Integer.class::cast).toList();
    }

    @Override
    public Table table(String name) {
        return (Table) value(name, Option.Kind.TABLE);
    }

    @Override
    public Graph graph(String name) {
        return (Graph) value(name, Option.Kind.GRAPH);
    }

    /** Returns whether the model declares an option with this one's name and kind. */
    public boolean declares(Option option) {
        return declares(option.name(), option.kind());
    }

    /** Returns whether a replicate's detailed output is asked for. Without {@link Option#log()}, only the first's is. */
    public boolean logs(int replicate) {
        String log = declares(Option.log()) ? choice(Option.log().name()) : "first";
        return log.equals("all") || (log.equals("first") && replicate == 1);
    }

    private boolean declares(String name, Option.Kind kind) {
        return model.options().stream().anyMatch(option -> option.name().equals(name) && option.kind() == kind);
    }

    /** Returns the value of an option of any kind. */
    public Object value(Option option) {
        return value(option.name(), option.kind());
    }

    private Object value(String name, Option.Kind kind) {
        if (!declares(name, kind)) {
            throw new IllegalArgumentException("the model declares no option \"" + name + "\" of the kind " + kind);
        }
        return requireNonNull(values.get(name));
    }
}
