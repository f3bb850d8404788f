package cordon.engine.intervention.script;

import cordon.engine.common.problem.Location;
import cordon.engine.io.table.TypedTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import groovy.lang.GroovyObject;
import groovy.lang.MetaClass;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/** A row of a table as a script sees it: {@code row.start} or {@code row['First day']}. A misspelt column is an error, not null. */
public final class TableRow extends AbstractMap<String, @Nullable Object> implements GroovyObject {
    private final TypedTable table;
    private final int row;
    private final ScriptContext context;
    private MetaClass metaClass = InvokerHelper.getMetaClass(TableRow.class);

    private TableRow(TypedTable table, int row, ScriptContext context) {
        this.table = table;
        this.row = row;
        this.context = context;
    }

    /** Returns what a script's {@code table} gives. Groovy puts named arguments first, in a map. */
    static List<TableRow> allOf(@Nullable Object[] arguments, ScriptContext context) {
        if (context.block() != ScriptContext.Block.TOP) {
            throw new ScriptException(
                    "table cannot be used inside a block or a condition",
                    "Read it once above, as in def rows = table('plan.csv'), and use rows here.");
        }
        Location at = context.here();
        Map<@Nullable Object, @Nullable Object> keys = new LinkedHashMap<>();
        for (Object argument : arguments) {
            if (argument instanceof Map<?, ?> options) {
                keys.putAll(options);
            } else if (!(argument instanceof CharSequence) || keys.put("file", argument) != null) {
                throw new ScriptException(
                        "table takes a file's name, and options by name",
                        "For example: table('plan.xlsx', sheet: 'Tiers')");
            }
        }
        TypedTable table =
                context.scenario.scriptFiles().tables().read((Mapping) node(keys, at), at, context.collector::warn);
        return IntStream.range(0, table.size())
                .mapToObj(row -> new TableRow(table, row, context))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static Node node(@Nullable Object value, Location at) {
        if (value instanceof Map<?, ?> map) {
            return new Mapping(
                    map.entrySet().stream()
                            .map(entry -> new Mapping.Entry(
                                    new Scalar(String.valueOf(entry.getKey()), true, at), node(entry.getValue(), at)))
                            .toList(),
                    at);
        }
        return value instanceof Collection<?> items
                ? new Sequence(items.stream().map(item -> node(item, at)).toList(), at)
                : new Scalar(String.valueOf(value), !(value instanceof Number), at);
    }

    @Override
    public @Nullable Object get(@Nullable Object column) {
        context.lastRow = this;
        Object cell = table.cell(row, String.valueOf(column), context::here);
        table.warnings().forEach(context.collector::warn);
        // A whole number can then count days in a range, or index a list.
        return cell instanceof Double number && number == (double) number.longValue()
                ? ScriptArithmetic.whole(number.longValue())
                : cell;
    }

    Location location() {
        return table.at(row);
    }

    @Override
    public boolean containsKey(@Nullable Object column) {
        return table.has(String.valueOf(column));
    }

    @Override
    public Set<String> keySet() {
        return new LinkedHashSet<>(table.columns());
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        table.columns().stream().filter(column -> !column.isEmpty()).forEach(column -> cells.put(column, get(column)));
        return Collections.unmodifiableMap(cells).entrySet();
    }

    @Override
    public @Nullable Object getProperty(String column) {
        return get(column);
    }

    @Override
    public void setProperty(String column, @Nullable Object value) {
        put(column, value);
    }

    @Override
    public @Nullable Object put(String column, @Nullable Object value) {
        throw new ScriptException(
                "a script cannot change a table's row", "Copy the value to a variable, and change that.");
    }

    @Override
    public MetaClass getMetaClass() {
        return metaClass;
    }

    @Override
    public void setMetaClass(MetaClass other) {
        metaClass = other;
    }
}
