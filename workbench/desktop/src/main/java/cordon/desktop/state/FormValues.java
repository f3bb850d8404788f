package cordon.desktop.state;

import cordon.desktop.state.FormModel.Grid;
import cordon.desktop.state.FormModel.Row;
import cordon.engine.common.problem.Wording;
import cordon.sdk.Range;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The values that a form's rows show, and the ranges of its sliders, by address. */
final class FormValues {
    static final int MOST_GROUPS = 20;

    final Map<List<String>, String> texts = new LinkedHashMap<>();
    final Map<List<String>, Range> ranges = new HashMap<>();

    String of(List<String> address) {
        return texts.getOrDefault(address, "");
    }

    List<String> number(double value, String... address) {
        texts.put(List.of(address), Wording.number(value));
        return List.of(address);
    }

    Row grid(
            String label,
            String help,
            List<String> rows,
            List<String> columns,
            BiFunction<Integer, Integer, List<String>> cell,
            boolean heat,
            boolean editable) {
        List<String> shownRows = rows.stream().limit(heat ? MOST_GROUPS : 50).toList();
        List<String> shown = columns.stream().limit(MOST_GROUPS).toList();
        return new Grid(
                label,
                help + (shown.size() < columns.size() ? " Only the first " + MOST_GROUPS + " groups are shown." : ""),
                shownRows,
                shown,
                IntStream.range(0, shownRows.size())
                        .mapToObj(r -> IntStream.range(0, shown.size())
                                .mapToObj(c -> cell.apply(r, c))
                                .toList())
                        .toList(),
                heat,
                editable);
    }
}
