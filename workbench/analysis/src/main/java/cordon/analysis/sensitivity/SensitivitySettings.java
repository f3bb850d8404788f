package cordon.analysis.sensitivity;

import cordon.analysis.study.Factor;
import cordon.analysis.study.StudyMetric;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.scenario.format.StudyFormat;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A scenario's {@code sensitivity}. Without any {@code quantities}, it is of the headline metrics. */
public record SensitivitySettings(List<Factor> factors, List<StudyMetric> quantities, int samples) {
    /** Reads and checks the section, without compiling any script. */
    public static SensitivitySettings read(ScenarioFile file) {
        Mapping section = file.yaml().section("sensitivity");
        Problems problems = new Problems();
        problems.check(() -> section.allowOnly(StudyFormat.SENSITIVITY.names(), "sensitivity"));
        List<Factor> factors = problems.attempt(() -> Factor.read(file, "sensitivity"), List.of());
        Set<String> seen = new HashSet<>();
        List<StudyMetric> quantities = problems.attempt(
                () -> Problems.each(section.itemsAt("of"), item -> {
                    Scalar name = item.scalar("a metric");
                    if (!seen.add(name.text())) {
                        throw new InputException(name.location(), "this metric is listed twice", "List it once.");
                    }
                    return StudyMetric.read(name, file.baseline(), List.of());
                }),
                List.of());
        int samples = problems.attempt(() -> StudyFormat.SAMPLES.in(section, 1024), 2);
        if ((double) samples * (factors.size() + 2) * Math.max(quantities.size(), 1) > Limits.SENSITIVITY_VALUES
                || 2.0 * samples * file.baseline().replicates() > Integer.MAX_VALUE) {
            problems.error(
                    section.at("samples"),
                    "this design has more than " + Wording.count(Limits.SENSITIVITY_VALUES, "value")
                            + ", or too many replicates",
                    "Take fewer samples, metrics or replicates.");
        }
        problems.throwIfErrors();
        return new SensitivitySettings(factors, quantities, samples);
    }
}
