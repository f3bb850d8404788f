package cordon.app;

import cordon.engine.common.problem.Problem;
import java.util.List;
import java.util.Map;

/**
 * What a task found.
 *
 * @param warnings all that {@code run.json} lists
 * @param record the content of {@code run.json}
 */
public record TaskOutput<R>(R results, List<Problem> warnings, Map<String, Object> record) {}
